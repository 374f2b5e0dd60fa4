import { createStore } from './store';

interface Toast {
  message: string;
  failed: boolean;
}

export const toasts = createStore<Toast[]>([]);

export function dismissToast(toast: Toast): void {
  toasts.set(toasts.get().filter((other) => other !== toast));
}

function show(toast: Toast): void {
  toasts.set([...toasts.get().filter(({ message }) => message !== toast.message), toast].slice(-3));
  setTimeout(() => dismissToast(toast), toast.failed ? 12_000 : 5_000);
}

export const toast = {
  success: (message: string): void => show({ message, failed: false }),
  error: (message: string): void => show({ message, failed: true }),
};
