import clsx from 'clsx';
import { ChevronDown } from 'lucide-react';
import { useId, type ComponentProps, type ReactNode } from 'react';

interface FieldProps {
  label: string;
  /** Keeps the label for screen readers only. */
  hideLabel?: boolean;
  hint?: ReactNode;
  error?: ReactNode;
  /** Goes on the wrapper, to set the width. */
  className?: string;
}

interface ControlProps {
  id: string;
  'aria-describedby': string | undefined;
  'aria-invalid': true | undefined;
}

type Control = (props: ControlProps) => ReactNode;

/** A label, hint and error around any control. */
export function Field({
  label,
  hideLabel,
  hint,
  error,
  className,
  children,
}: FieldProps & { children: Control }): ReactNode {
  const id = useId();
  const note = error || hint;
  return (
    <div className={className}>
      <label htmlFor={id} className={hideLabel ? 'sr-only' : 'mb-1.5 block text-[0.8125rem] font-medium text-soft'}>
        {label}
      </label>
      {children({ id, 'aria-describedby': note ? `${id}-note` : undefined, 'aria-invalid': error ? true : undefined })}
      {note && (
        <p id={`${id}-note`} className={clsx('mt-1.5 text-xs', error ? 'text-bad' : 'text-muted')}>
          {note}
        </p>
      )}
    </div>
  );
}

function split<Props extends FieldProps>(props: Props): [FieldProps, Omit<Props, keyof FieldProps>] {
  const { label, hideLabel, hint, error, className, ...rest } = props;
  return [{ label, hideLabel, hint, error, className }, rest];
}

export function TextField(props: FieldProps & ComponentProps<'input'>): ReactNode {
  const [field, rest] = split(props);
  return <Field {...field}>{(control) => <input className="control" {...control} {...rest} />}</Field>;
}

export function TextArea(props: FieldProps & ComponentProps<'textarea'>): ReactNode {
  const [field, rest] = split(props);
  return (
    <Field {...field}>{(control) => <textarea rows={3} className="control block" {...control} {...rest} />}</Field>
  );
}

export function Select(props: FieldProps & ComponentProps<'select'>): ReactNode {
  const [field, rest] = split(props);
  return (
    <Field {...field}>
      {(control) => (
        <div className="relative">
          <select className="control appearance-none truncate pr-8" {...control} {...rest} />
          <ChevronDown aria-hidden className="pointer-events-none absolute top-2.5 right-2.5 size-4 text-muted" />
        </div>
      )}
    </Field>
  );
}

export function Checkbox({ label, className, ...rest }: ComponentProps<'input'> & { label: ReactNode }): ReactNode {
  return (
    <label className={clsx('inline-flex min-h-6 items-center gap-2', className)}>
      <input type="checkbox" className="size-4 shrink-0" {...rest} />
      {label}
    </label>
  );
}

/** What was typed in a form's field, without outer spaces. */
export function formText(form: FormData, name: string): string {
  const value = form.get(name);
  return typeof value === 'string' ? value.trim() : '';
}
