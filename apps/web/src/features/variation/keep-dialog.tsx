import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { href } from '@/lib/url';
import { FormDialog, formText, TextField } from '@/ui';

interface KeepDialogProps {
  title: string;
  description: string;
  label: string;
  suggestion: string;
  /** Starts the solve that stores it. */
  onKeep: (name: string) => Promise<{ job: { id: string; scenario: { id: string } } } | undefined>;
  onClose: () => void;
}

/** Asks for a name, keeps a variation under it, and goes to wait for its plan. */
export function KeepDialog({ label, suggestion, onKeep, ...dialog }: KeepDialogProps): ReactNode {
  const router = useRouter();

  async function keep(form: FormData): Promise<boolean> {
    const kept = await onKeep(formText(form, 'name'));
    if (kept) router.push(href('/scenario', { id: kept.job.scenario.id, job: kept.job.id }));
    return !!kept;
  }

  return (
    <FormDialog {...dialog} submitLabel="Save and solve" onSubmit={keep}>
      <TextField required name="name" label={label} defaultValue={suggestion} />
    </FormDialog>
  );
}
