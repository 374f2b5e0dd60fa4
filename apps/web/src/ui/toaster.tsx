import { CircleAlert, CircleCheck, X } from 'lucide-react';
import { useEffect, useRef, useSyncExternalStore, type ReactNode } from 'react';
import { dismissToast, toasts } from '@/lib/toast';

export function Toaster(): ReactNode {
  const shown = useSyncExternalStore(toasts.subscribe, toasts.get, toasts.get);
  const layer = useRef<HTMLDivElement>(null);

  // Showing the layer again lifts it over any dialog opened since.
  useEffect(() => {
    layer.current?.hidePopover();
    layer.current?.showPopover();
  }, [shown]);

  return (
    <div
      ref={layer}
      popover="manual"
      aria-live="polite"
      className="inset-auto right-4 bottom-4 w-[min(24rem,100%-2rem)] space-y-2 overflow-visible bg-transparent print:hidden"
    >
      {shown.map((item) => {
        const Icon = item.failed ? CircleAlert : CircleCheck;
        return (
          <div
            key={item.message}
            role={item.failed ? 'alert' : 'status'}
            className="flex items-start gap-2.5 rounded-xl bg-night px-4 py-3 text-white shadow-float"
          >
            <Icon
              aria-hidden
              className={`mt-0.5 size-4 shrink-0 ${item.failed ? 'text-red-300' : 'text-emerald-300'}`}
            />
            <span className="min-w-0 flex-1 break-words">{item.message}</span>
            <button
              type="button"
              aria-label="Dismiss"
              onClick={() => dismissToast(item)}
              className="-m-1 p-1.5 opacity-70 hover:opacity-100"
            >
              <X aria-hidden className="size-4" />
            </button>
          </div>
        );
      })}
    </div>
  );
}
