import type { ReactNode } from 'react';
import { Checkbox } from '@/ui';

export interface Option {
  id: string;
  name: string;
}

interface CheckListProps {
  label: string;
  hint?: string;
  /** The form's field, which gets the id of each ticked option. */
  name: string;
  options: readonly Option[];
  initial?: readonly string[];
}

export function CheckList({ label, hint, name, options, initial = [] }: CheckListProps): ReactNode {
  return (
    <fieldset className="min-w-0">
      <legend className="mb-1.5 text-[0.8125rem] font-medium text-soft">{label}</legend>
      <div className="flex max-h-40 flex-col overflow-y-auto rounded-lg border px-3 py-2 wrap-anywhere">
        {options.map((option) => (
          <Checkbox
            key={option.id}
            className="shrink-0"
            name={name}
            value={option.id}
            label={option.name}
            defaultChecked={initial.includes(option.id)}
          />
        ))}
        {options.length === 0 && <p className="text-muted">There are none yet.</p>}
      </div>
      {hint && <p className="mt-1.5 text-xs text-muted">{hint}</p>}
    </fieldset>
  );
}

export function ticked<Id extends string>(form: FormData, name: string): Id[] {
  return form.getAll(name) as Id[];
}
