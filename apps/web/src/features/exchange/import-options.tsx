import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Card, Checkbox } from '@/ui';
import type { ImportInput, Preview } from './preview';

export type Options = Required<Pick<ImportInput, 'mode' | 'addNames' | 'skipOutOfScope'>> &
  Pick<ImportInput, 'clearBlanks' | 'overwriteLaterChanges'>;

interface OptionsProps {
  preview: Preview;
  options: Options;
  onChange: (change: Partial<Options>) => void;
}

/** Only the choices that would make a difference to this file. */
export function ImportOptions({ preview, options, onChange }: OptionsProps): ReactNode {
  const format = useFormat();
  const { absentCount, outOfScopeCount, keptBlankCount, keptChangeCount, tables } = preview;
  const blanks = tables.reduce((sum, { blanked }) => sum + blanked, keptBlankCount);
  const offersOverwrite = keptChangeCount > 0 || !!options.overwriteLaterChanges;
  if (!absentCount && !outOfScopeCount && !blanks && !offersOverwrite) return null;

  return (
    <Card title="Your choices">
      <div className="grid gap-3">
        {blanks > 0 && (
          <Checkbox
            label={`Keep the scenario's value where the file's cell is blank: ${format.count(blanks, 'cell')}`}
            checked={keptBlankCount === blanks}
            onChange={({ target }) => onChange({ clearBlanks: !target.checked })}
          />
        )}
        {absentCount > 0 && (
          <Checkbox
            label={`Also remove what the file leaves out of these tables: ${format.count(absentCount, 'row')}`}
            checked={options.mode === 'REPLACE'}
            onChange={({ target }) => onChange({ mode: target.checked ? 'REPLACE' : 'MERGE' })}
          />
        )}
        {offersOverwrite && (
          <Checkbox
            label="Take every value from the file, and so undo what has changed since the export"
            checked={!!options.overwriteLaterChanges}
            onChange={({ target }) => onChange({ overwriteLaterChanges: target.checked })}
          />
        )}
        {outOfScopeCount > 0 && (
          <Checkbox
            label={`Leave out the ${format.count(outOfScopeCount, 'change')} that your teams do not cover`}
            checked={!!options.skipOutOfScope}
            onChange={({ target }) => onChange({ skipOutOfScope: target.checked })}
          />
        )}
      </div>
    </Card>
  );
}
