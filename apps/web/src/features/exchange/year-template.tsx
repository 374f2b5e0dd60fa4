import { useState, type ReactNode } from 'react';
import { fetchAndSave } from '@/lib/download';
import { href } from '@/lib/url';
import { FormDialog, formText, TextField } from '@/ui';

/** Offers the template with a year's weeks, months and quarters filled in. */
export function YearTemplate({ firmId }: { firmId: string }): ReactNode {
  const [asking, setAsking] = useState(false);
  const download = (form: FormData): Promise<boolean> =>
    fetchAndSave(
      href(`/files/firms/${firmId}/template.xlsx`, { start: formText(form, 'start'), weeks: formText(form, 'weeks') }),
    );
  return (
    <>
      <p className="mt-1 text-muted">
        Planning by the week?{' '}
        <button type="button" className="link" onClick={() => setAsking(true)}>
          Start a year of weeks
        </button>
        , with its months and quarters filled in.
      </p>
      {asking && (
        <FormDialog
          title="Start a year of weeks"
          description="A week belongs to the month that holds most of its days."
          submitLabel="Download"
          onClose={() => setAsking(false)}
          onSubmit={download}
        >
          <TextField required type="date" name="start" label="First day of the first week" />
          <TextField required type="number" name="weeks" label="Weeks" min={1} defaultValue={52} />
        </FormDialog>
      )}
    </>
  );
}
