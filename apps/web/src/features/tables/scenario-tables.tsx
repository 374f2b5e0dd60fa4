import { holdsPrices, TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { useEffect, useMemo, type ReactNode } from 'react';
import { useSeesPrices, useSession } from '@/lib/session';
import { setParams, useChoice, useParam } from '@/lib/url';
import { PricesWithheld, QueryView, Segmented } from '@/ui';
import { useCheck, useOutline, type Outline } from './hooks';
import { OpenProblems } from './open-problems';
import { resumeSaving } from './open-table';
import { hasSentences } from './sentences/forms';
import { SentenceList } from './sentences/sentence-list';
import { SettingsForm } from './settings-form';
import { TableGrid } from './table-grid';
import { TableList } from './table-list';

const VIEWS = [
  { value: 'sentences', label: 'Sentences' },
  { value: 'grid', label: 'Grid' },
] as const;

function Tables({ outline }: { outline: Outline }): ReactNode {
  const { id } = outline;
  const userId = useSession().user.id;
  const [table] = useChoice('table', TABLE_NAMES);
  const [rowId, column] = [useParam('row'), useParam('column')];
  const [chosen, setView] = useChoice('view', ['sentences', 'grid']);
  const prices = useSeesPrices();
  // A sentence would read a withheld cell as a blank one.
  const isWorded = hasSentences(table) && (prices || !holdsPrices(table));
  const view = rowId ? 'grid' : chosen;
  const check = useCheck(id);
  // The cell leaves the address once it is reached, so that the same link works again.
  const target = useMemo(() => {
    const onArrive = (): void => setParams({ row: null, column: null, view: hasSentences(table) ? 'grid' : null });
    return rowId ? { rowId, column, onArrive } : undefined;
  }, [rowId, column, table]);
  useEffect(() => resumeSaving(userId, id), [userId, id]);

  return (
    <div className="flex gap-x-5 gap-y-3 max-xl:flex-col xl:h-[max(30rem,100dvh-13.25rem)]">
      <TableList outline={outline} check={check} current={table} />
      <section aria-label={TABLES[table].label} className="flex min-w-0 flex-1 flex-col gap-3">
        <div className="flex flex-wrap items-start justify-between gap-x-4 gap-y-2">
          <div className="min-w-0 flex-1 basis-72">
            <h2 className="text-base font-semibold">{TABLES[table].label}</h2>
            <p className="text-muted">{TABLES[table].help}</p>
          </div>
          {check && <OpenProblems scenarioId={id} check={check} />}
          {isWorded && <Segmented label="Show as" value={view} options={VIEWS} onChange={setView} />}
        </div>
        {TABLES[table].confidential && !prices ? (
          <PricesWithheld />
        ) : table === 'settings' ? (
          <SettingsForm outline={outline} />
        ) : isWorded && view === 'sentences' ? (
          <div className="relative min-h-0 xl:overflow-y-auto">
            <SentenceList key={table} outline={outline} table={table} />
          </div>
        ) : (
          <TableGrid scenarioId={id} table={table} target={target} className="min-h-0 max-xl:h-[85dvh] xl:flex-1" />
        )}
      </section>
    </div>
  );
}

/** The list of a scenario's tables, beside the one that `?table=` names. */
export function ScenarioTables({ scenarioId }: { scenarioId: string }): ReactNode {
  return <QueryView query={useOutline(scenarioId)}>{({ scenario }) => <Tables outline={scenario} />}</QueryView>;
}
