import type { ReactNode } from 'react';
import { useFormat, useSession } from '@/lib/session';
import { Card, Checkbox } from '@/ui';
import type { ImportInput, Preview } from './preview';

export type Options = { [Key in 'mode' | 'addNames' | 'skipOutOfScope']: NonNullable<ImportInput[Key]> };

const KINDS = { product: 'Products', segment: 'Segments', period: 'Periods', medium: 'Media' };
const MAX_NAMES = 30;

function Names({ label, names }: { label: string; names: string[] }): ReactNode {
  const more = names.length > MAX_NAMES ? ` and ${names.length - MAX_NAMES} more` : '';
  return (
    names.length > 0 && (
      <li>
        <span className="text-muted">{label}:</span> {names.slice(0, MAX_NAMES).join(', ') + more}
      </li>
    )
  );
}

/** Only the choices that would make a difference to this file. */
export function ImportOptions({
  preview,
  options,
  onChange,
}: {
  preview: Preview;
  options: Options;
  onChange: (change: Partial<Options>) => void;
}): ReactNode {
  const format = useFormat();
  const { canSetUp } = useSession().firm;
  const { absentCount, outOfScopeCount, newNames, periodsOutsideCycle } = preview;
  const offersNames = canSetUp && newNames.length + periodsOutsideCycle.length > 0;
  if (!absentCount && !outOfScopeCount && !offersNames) return null;

  return (
    <Card title="Your choices">
      <div className="grid gap-3">
        {offersNames && (
          <div>
            <Checkbox
              label="Add these new names to the firm"
              checked={options.addNames}
              onChange={({ target }) => onChange({ addNames: target.checked })}
            />
            <ul className="mt-1 ml-6 space-y-0.5 break-words">
              {Object.entries(KINDS).map(([kind, label]) => (
                <Names
                  key={kind}
                  label={label}
                  names={newNames
                    .filter((found) => found.kind === kind)
                    .map(({ name, similarTo }) => (similarTo ? `${name} (you already have ${similarTo})` : name))}
                />
              ))}
              <Names label="Periods that join the planning cycle" names={periodsOutsideCycle} />
            </ul>
          </div>
        )}
        {absentCount > 0 && (
          <Checkbox
            label={`Also remove what the file leaves out of these tables: ${format.count(absentCount, 'row')}`}
            checked={options.mode === 'REPLACE'}
            onChange={({ target }) => onChange({ mode: target.checked ? 'REPLACE' : 'MERGE' })}
          />
        )}
        {outOfScopeCount > 0 && (
          <Checkbox
            label={`Leave out the ${format.count(outOfScopeCount, 'change')} that your teams do not cover`}
            checked={options.skipOutOfScope}
            onChange={({ target }) => onChange({ skipOutOfScope: target.checked })}
          />
        )}
      </div>
    </Card>
  );
}
