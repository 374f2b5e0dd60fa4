import { columnsOf, regionsOf } from '@reachplan/model/tables';
import { useEffect, useEffectEvent, useState, type ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { toast } from '@/lib/toast';
import { Checkbox, Loading, Notice, Segmented } from '@/ui';
import { ImportFlow } from '../exchange/import-flow';
import { uploadFiles, type Upload } from '../exchange/transfer';
import { useGroups, type Outline } from '../tables/hooks';
import { TableGrid } from '../tables/table-grid';
import { Hitches, KeyedBlank, useKeyedTable } from './keyed-table';
import { takeFocus } from './take-focus';
import { isUntidy } from './untidy-paste';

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
  const { firm } = useSession();
  const [pasted, setPasted] = useState<Upload>();
  const hidden = whole ? [] : SELDOM.filter((column) => rates.lines.every(({ cells }) => cells[column] == null));

  function choose(next: typeof way, upload?: Upload): void {
    setWay(next);
    setPasted(upload);
  }

  const importPaste = useEffectEvent((event: ClipboardEvent) => {
    const text = event.clipboardData?.getData('text/plain') ?? '';
    const shown = columnsOf('rates').filter(({ name }) => !hidden.includes(name));
    if (!isUntidy(text, shown)) return;
    event.preventDefault();
    event.stopPropagation();
    uploadFiles(firm.id, [new File([text], 'Rates.tsv')], () => {}).then(
      (upload) => choose('import', upload),
      ({ message }: Error) => toast.error(message),
    );
  });
  useEffect(() => {
    // It must hear of a paste before the grid does.
    const stop = new AbortController();
    addEventListener('paste', (event) => importPaste(event), { capture: true, signal: stop.signal });
    return () => stop.abort();
  }, []);

  if (!rates.loaded || !people.loaded) return <Loading />;
  const segments = rates.lines.map(({ cells }) => cells.segment).filter((name) => typeof name === 'string');
  const regions = regionsOf(segments, groups);

  return (
    <div className="space-y-3">
      <div className="flex flex-wrap items-center justify-between gap-3">
        <Segmented label="How to enter it" value={way} options={WAYS} onChange={(next) => choose(next)} />
        {way === 'type' && (
          <Checkbox
            label="Show the columns for weeks, regions and slots"
            checked={whole}
            onChange={({ target }) => setWhole(target.checked)}
          />
        )}
      </div>
      {pasted && (
        <div ref={takeFocus} tabIndex={-1} className="outline-none">
          <Notice>
            What you pasted has a layout of its own, so it is read as a file. Check it below, and import it.
          </Notice>
        </div>
      )}
      {way === 'type' ? (
        <TableGrid
          scenarioId={outline.id}
          table="rates"
          fixed={Object.fromEntries(hidden.map((column) => [column, null]))}
        />
      ) : (
        <ImportFlow
          key={pasted?.id}
          uploaded={pasted}
          addNames={rates.lines.length === 0}
          destination={{ scenarioId: outline.id }}
          cycleId={outline.cycle.id}
          onDone={({ revision }) => {
            toast.success(revision ? 'The rate card is imported.' : 'That changed nothing.');
            choose('type');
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
