import { holdsPrices, TABLE_NAMES, TABLES, type TableName } from '@reachplan/model/tables';
import { Equal } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { EmptyState, isLong, Pager, QueryView } from '@/ui';
import { toApiName } from '../tables/table-names';
import { ChangeTable } from './change-table';

const CountsQuery = graphql(`
  query DiffCounts($from: VersionInput!, $to: VersionInput!) {
    diff(from: $from, to: $to, followRenames: true) {
      tables {
        table
        added
        changed
        removed
      }
    }
  }
`);

const ChangesQuery = graphql(`
  query DiffChanges($from: VersionInput!, $to: VersionInput!, $table: TableName!, $first: Int!, $offset: Int!) {
    diff(from: $from, to: $to, followRenames: true) {
      changes(table: $table, first: $first, offset: $offset) {
        before
        after
        closedAgain
      }
    }
  }
`);

export interface ScenarioRevision {
  scenarioId: string;
  revision: number;
}

export interface ChangeCounts {
  added: number;
  changed: number;
  removed: number;
}

/** "3 rows changed, 1 added". */
export function useCountsInWords(): (counts: ChangeCounts) => string {
  const format = useFormat();
  return ({ added, changed, removed }) =>
    Object.entries({ changed, added, removed })
      .filter(([, count]) => count > 0)
      .map(([verb, count], index) => `${index === 0 ? format.count(count, 'row') : format.number(count)} ${verb}`)
      .join(', ');
}

export const CHANGES_PER_PAGE = 25;

interface SectionProps {
  table: TableName;
  counts: ChangeCounts;
  /** How many of the changes can be shown, if not all. */
  listed?: number;
  open: boolean;
  /** One page of the changes. */
  children: (offset: number) => ReactNode;
}

/** One table's changes under a heading that folds them away. They are drawn only while it is open. */
export function ChangeSection({ table, counts, listed, open: openAtFirst, children }: SectionProps): ReactNode {
  const inWords = useCountsInWords();
  const [open, setOpen] = useState(openAtFirst);
  const [offset, setOffset] = useState(0);
  const total = counts.added + counts.changed + counts.removed;
  return (
    <details open={open} onToggle={({ currentTarget }) => setOpen(currentTarget.open)} className="border-t">
      <summary className="px-4 py-3 -outline-offset-2 sm:px-5">
        <span className="mr-2 ml-1 font-semibold">{TABLES[table].label}</span>{' '}
        <span className="text-muted">
          {inWords(counts)}
          {listed !== undefined && listed < total && `. The first ${listed} are listed.`}
        </span>
      </summary>
      {open && children(offset)}
      <Pager offset={offset} pageSize={CHANGES_PER_PAGE} total={listed ?? total} onChange={setOffset} />
    </details>
  );
}

interface DiffProps {
  from: ScenarioRevision;
  to: ScenarioRevision;
}

function Page({ table, ...page }: DiffProps & { table: TableName; offset: number }): ReactNode {
  const query = useQuery({
    query: ChangesQuery,
    variables: { ...page, table: toApiName(table), first: CHANGES_PER_PAGE },
  });
  return <QueryView query={query}>{({ diff }) => <ChangeTable table={table} changes={diff.changes} />}</QueryView>;
}

const OPEN_AT_FIRST = 3;

/** What turns one version into another, table by table. It goes in a `flush` card. */
export function DiffView({ from, to, foldLong }: DiffProps & { foldLong?: boolean }): ReactNode {
  const prices = useSeesPrices();

  return (
    <QueryView query={useQuery({ query: CountsQuery, variables: { from, to } })}>
      {({ diff }) => {
        if (diff.tables.length === 0) return <EmptyState icon={Equal} title="The tables are the same" />;
        return TABLE_NAMES.flatMap((table) =>
          diff.tables.filter((counts) => counts.table === toApiName(table)).map((counts) => ({ table, counts })),
        ).map(({ table, counts }, index) =>
          !prices && TABLES[table].confidential ? (
            <p key={table} className="border-t px-4 py-3 text-muted sm:px-5">
              <span className="mr-2 font-semibold text-ink">{TABLES[table].label}</span> It differs, and is
              confidential.
            </p>
          ) : (
            <ChangeSection
              key={JSON.stringify([table, from, to])}
              table={table}
              counts={counts}
              open={
                index < OPEN_AT_FIRST &&
                table !== 'baseline' &&
                !(foldLong && isLong(counts.added + counts.changed + counts.removed))
              }
            >
              {(offset) => (
                <>
                  {!prices && holdsPrices(table) && (
                    <p className="px-4 pb-3 text-muted sm:px-5">
                      Prices are confidential, so a row may have changed in a column that is left out.
                    </p>
                  )}
                  <Page from={from} to={to} table={table} offset={offset} />
                </>
              )}
            </ChangeSection>
          ),
        );
      }}
    </QueryView>
  );
}
