import { regionsOf } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { toast } from '@/lib/toast';
import { Checkbox, Loading, Segmented } from '@/ui';
import { ImportFlow } from '../exchange/import-flow';
import { useGroups, type Outline } from '../tables/hooks';
import { TableGrid } from '../tables/table-grid';
import { Hitches, KeyedBlank, useKeyedTable } from './keyed-table';

const WAYS = [
  { value: 'type', label: 'Type or paste' },
  { value: 'import', label: 'Import a file' },
] as const;

/** These are out of sight until a row uses them. */
const SELDOM = ['period', 'segment', 'slot', 'impact', 'note'];

export function RatesStep({ outline }: { outline: Outline }): ReactNode {
  const [way, setWay] = useState<'type' | 'import'>('type');
  const [whole, setWhole] = useState(false);
  const rates = useKeyedTable(outline, 'rates');
  const people = useKeyedTable(outline, 'populations');
  const groups = useGroups(outline);
  if (!rates.loaded || !people.loaded) return <Loading />;
  const hidden = whole ? [] : SELDOM.filter((column) => rates.lines.every(({ cells }) => cells[column] == null));
  const segments = rates.lines.map(({ cells }) => cells.segment).filter((name) => typeof name === 'string');
  const regions = regionsOf(segments, groups);

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Segmented label="How to enter it" value={way} options={WAYS} onChange={setWay} />
        {way === 'type' && (
          <Checkbox
            label="Show the columns for weeks, regions and slots"
            checked={whole}
            onChange={({ target }) => setWhole(target.checked)}
          />
        )}
      </div>
      {way === 'type' ? (
        <TableGrid
          scenarioId={outline.id}
          table="rates"
          fixed={Object.fromEntries(hidden.map((column) => [column, null]))}
        />
      ) : (
        <ImportFlow
          destination={{ scenarioId: outline.id }}
          cycleId={outline.cycle.id}
          onDone={({ revision }, { filename }) => {
            toast.success(revision ? `Imported ${filename}.` : `${filename} changed nothing.`);
            setWay('type');
          }}
        />
      )}
      {regions.length > 0 && (
        <section aria-label="Regions">
          <p className="font-medium">The rate card has regions. How many of the market&apos;s people live in each?</p>
          <ul className="sm:columns-2">
            {regions.map((segment) => (
              <li key={segment} className="leading-9">
                {segment} has{' '}
                <KeyedBlank table={people} at={{ segment }} column="universe" label={`People in ${segment}`} /> people.
              </li>
            ))}
          </ul>
          <Hitches tables={[people]} />
        </section>
      )}
    </div>
  );
}
