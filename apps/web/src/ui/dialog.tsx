import clsx from 'clsx';
import { X } from 'lucide-react';
import { useEffect, useId, useRef, useState, type FormEvent, type ReactNode } from 'react';
import { Button } from './button';

const WIDTHS = { md: 'max-w-md', lg: 'max-w-2xl', xl: 'max-w-5xl' };

interface DialogProps {
  title: string;
  description?: ReactNode;
  size?: keyof typeof WIDTHS;
  onClose: () => void;
  footer?: ReactNode;
  children?: ReactNode;
}

/** A modal that is open for as long as it is rendered. */
export function Dialog({ title, description, size = 'md', onClose, footer, children }: DialogProps): ReactNode {
  const ref = useRef<HTMLDialogElement>(null);
  const titleId = useId();

  useEffect(() => {
    const dialog = ref.current;
    const opener = document.activeElement;
    dialog?.showModal();
    dialog?.querySelector<HTMLElement>('input, select, textarea')?.focus();
    return () => {
      dialog?.close();
      if (opener instanceof HTMLElement) opener.focus();
    };
  }, []);

  return (
    <dialog
      ref={ref}
      aria-labelledby={titleId}
      onCancel={(event) => {
        // A file input also fires `cancel`, when its picker is dismissed.
        if (event.target !== event.currentTarget) return;
        event.preventDefault();
        onClose();
      }}
      className={clsx(
        'm-auto w-[calc(100%-2rem)] rounded-2xl bg-white p-5 text-left font-normal whitespace-normal text-ink shadow-float backdrop:bg-night/45 sm:p-6',
        WIDTHS[size],
      )}
    >
      <div className="mb-4 flex items-start justify-between gap-4">
        <div className="min-w-0">
          <h2 id={titleId} className="text-base font-semibold break-words">
            {title}
          </h2>
          {description && <p className="mt-1 text-muted">{description}</p>}
        </div>
        <Button variant="ghost" size="sm" icon={X} aria-label="Close" className="-mt-1 -mr-2" onClick={onClose} />
      </div>
      {children}
      {footer && <DialogFooter>{footer}</DialogFooter>}
    </dialog>
  );
}

function DialogFooter({ children }: { children: ReactNode }): ReactNode {
  return <div className="mt-6 flex flex-wrap justify-end gap-2">{children}</div>;
}

interface FormDialogProps extends Omit<DialogProps, 'footer'> {
  submitLabel: string;
  danger?: boolean;
  disabled?: boolean;
  /** The dialog closes if this gives something truthy. Otherwise it stays, with what was typed. */
  onSubmit: (form: FormData) => unknown;
}

/** Asks for a few fields or, with no children, for confirmation. */
export function FormDialog({
  submitLabel,
  danger,
  disabled,
  onSubmit,
  children,
  ...dialog
}: FormDialogProps): ReactNode {
  const [busy, setBusy] = useState(false);

  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    event.stopPropagation();
    setBusy(true);
    try {
      if (await onSubmit(new FormData(event.currentTarget))) dialog.onClose();
    } finally {
      setBusy(false);
    }
  }

  return (
    <Dialog {...dialog}>
      <form onSubmit={(event) => void submit(event)}>
        <div className="space-y-4">{children}</div>
        <DialogFooter>
          <Button onClick={dialog.onClose}>Cancel</Button>
          <Button type="submit" variant={danger ? 'danger' : 'primary'} busy={busy} disabled={disabled}>
            {submitLabel}
          </Button>
        </DialogFooter>
      </form>
    </Dialog>
  );
}
