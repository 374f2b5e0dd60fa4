import type { Correction } from '@reachplan/files/mapping';
import { groupBy } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useFormat, useSession } from '@/lib/session';
import { Button, Card, Checkbox, Select, Table } from '@/ui';
import type { Preview } from './preview';

type UnknownName = Preview['unknownNames'][number];

const KINDS = {
  product: { label: 'Product', list: 'products' },
  segment: { label: 'Segment', list: 'segments' },
  period: { label: 'Period', list: 'periods' },
  medium: { label: 'Medium', list: 'media' },
} as const;
const SHOWN_ROWS = 12;

const kindOf = ({ kind }: UnknownName): keyof typeof KINDS => kind as keyof typeof KINDS;
const correction = (name: UnknownName, to: string): Correction => ({ dimension: kindOf(name), from: name.name, to });

/** "“rates”, rows 6, 7, 8". */
function placesOf({ cells, cellCount }: UnknownName): string {
  const shown = cells.slice(0, SHOWN_ROWS);
  const places = [...groupBy(shown, ({ sheet }) => sheet)].map(([sheet, own]) => {
    const rows = [...new Set(own.map(({ row }) => row))];
    return `“${sheet}”, ${rows.length > 1 ? 'rows' : 'row'} ${rows.join(', ')}`;
  });
  return places.join('; ') + (cellCount > shown.length ? ' and more' : '');
}

interface NamesProps {
  preview: Preview;
  corrections: Correction[];
  addNames: boolean;
  onCorrections: (corrections: Correction[]) => void;
  onAddNames: (addNames: boolean) => void;
}

/** The file's names that the firm lacks. Each is either read as one that it has, in every cell, or added. */
export function UnknownNames({ preview, corrections, addNames, onCorrections, onAddNames }: NamesProps): ReactNode {
  const format = useFormat();
  const { firm } = useSession();
  const { unknownNames, periodsOutsideCycle } = preview;
  if (unknownNames.length + periodsOutsideCycle.length + corrections.length === 0) return null;
  const likely = unknownNames.filter(({ similarTo }) => similarTo);
  const addable = unknownNames.some(({ canBeAdded }) => canBeAdded);
  const joining = `${periodsOutsideCycle.join(', ')} to the planning cycle`;
  const correct = (more: Correction[]): void => onCorrections([...corrections, ...more]);

  return (
    <Card
      flush
      title={unknownNames.length > 0 ? 'Names that the firm does not have' : 'Names'}
      actions={
        likely.length > 0 && (
          <Button
            variant="primary"
            onClick={() => correct(likely.map((name) => correction(name, name.similarTo ?? '')))}
          >
            Correct{' '}
            {format.count(
              likely.reduce((sum, { cellCount }) => sum + cellCount, 0),
              'cell',
            )}{' '}
            as suggested
          </Button>
        )
      }
    >
      {unknownNames.length > 0 && (
        <Table
          fold
          label="Names that the firm does not have"
          rows={[...likely, ...unknownNames.filter(({ similarTo }) => !similarTo)]}
          rowKey={({ kind, name }) => `${kind} ${name}`}
          columns={[
            { header: 'Kind', secondary: true, cell: (name) => KINDS[kindOf(name)].label },
            {
              header: 'In the file',
              cell: ({ name, similarTo }) => (
                <>
                  <span className="font-medium">{name}</span>
                  {similarTo && <span className="block text-[0.8125rem] text-warn">Did you mean “{similarTo}”?</span>}
                </>
              ),
            },
            { header: 'Cells', numeric: true, cell: ({ cellCount }) => format.number(cellCount) },
            { header: 'Where', secondary: true, cell: (name) => <span className="text-muted">{placesOf(name)}</span> },
            {
              header: 'Read it as',
              cell: (name) => (
                <Select
                  label={`Read ${name.name} as`}
                  hideLabel
                  className="min-w-32"
                  value=""
                  onChange={({ target }) => correct([correction(name, target.value)])}
                >
                  <option value="">{name.canBeAdded && firm.canSetUp ? 'A new name' : 'Choose…'}</option>
                  {firm[KINDS[kindOf(name)].list].map((known) => (
                    <option key={known.name}>{known.name}</option>
                  ))}
                </Select>
              ),
            },
          ]}
        />
      )}
      <div className="grid gap-2 border-t p-4 empty:hidden sm:px-5">
        {corrections.map((made) => (
          <p key={`${made.dimension} ${made.from}`}>
            “{made.from}” is read as “{made.to}”.{' '}
            <button
              type="button"
              className="link"
              onClick={() => onCorrections(corrections.filter((other) => other !== made))}
            >
              Leave as written
            </button>
          </p>
        ))}
        {firm.canSetUp && (addable || periodsOutsideCycle.length > 0) && (
          <Checkbox
            className="font-medium"
            label={
              addable
                ? `Add the new names to the firm${periodsOutsideCycle.length > 0 ? `, and ${joining}` : ''}`
                : `Add ${joining}`
            }
            checked={addNames}
            onChange={({ target }) => onAddNames(target.checked)}
          />
        )}
        {!firm.canSetUp && addable && <p className="text-muted">If a name really is new, ask an admin to add it.</p>}
      </div>
    </Card>
  );
}
