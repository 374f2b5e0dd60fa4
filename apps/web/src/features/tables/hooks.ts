import { NamedGroups, type TableName } from '@reachplan/model/tables';
import { useEffect, useMemo, useState, useSyncExternalStore } from 'react';
import { useQuery, type UseQueryResponse } from 'urql';
import { browserLocale } from '@/lib/format';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat, useSession } from '@/lib/session';
import type { Store } from '@/lib/store';
import { sentenceOf } from '../problems/sentence';
import { openTable, watchTable, type OpenTable } from './open-table';
import { Notation } from './state/notation';
import type { Catalogue } from './state/types';

const OutlineQuery = graphql(`
  query ScenarioOutline($id: ID!) {
    scenario(id: $id) {
      id
      canEdit
      lockedAt
      archivedAt
      owner {
        id
      }
      cycle {
        id
        periods {
          id
          name
        }
      }
      groups {
        dimension
        name
        members
      }
      tables {
        table
        rowCount
        editable
      }
    }
  }
`);

const PlacedProblem = graphql(`
  fragment PlacedProblem on Problem {
    table
    row
    rowId
    column
    message
    parts
  }
`);

const CheckQuery = graphql(
  `
    query ScenarioProblems($id: ID!) {
      scenario(id: $id) {
        id
        check {
          revision
          problemCount
          problems {
            ...PlacedProblem
          }
          warnings {
            ...PlacedProblem
          }
        }
      }
    }
  `,
  [PlacedProblem],
);

export type Outline = ResultOf<typeof OutlineQuery>['scenario'];
export type Check = ResultOf<typeof CheckQuery>['scenario']['check'];

export function useOutline(id: string): UseQueryResponse<ResultOf<typeof OutlineQuery>> {
  return useLiveQuery({ query: OutlineQuery, variables: { id } });
}

/** Apart from the outline, since checking a large scenario takes a while. */
export function useCheck(id: string): Check | undefined {
  const format = useFormat();
  const check = useLiveQuery({ query: CheckQuery, variables: { id } })[0].data?.scenario.check;
  return useMemo(() => {
    const worded = (found: Check['problems']) => found.map((one) => ({ ...one, message: sentenceOf(one, format) }));
    return check && { ...check, problems: worded(check.problems), warnings: worded(check.warnings) };
  }, [check, format]);
}

export function useStore<Value>(store: Store<Value>): Value {
  return useSyncExternalStore(store.subscribe, store.get, store.get);
}

/** One part of a store, so that changes to the rest draw nothing. */
export function useSelection<Value, Part>(store: Store<Value>, select: (value: Value) => Part): Part {
  const get = (): Part => select(store.get());
  return useSyncExternalStore(store.subscribe, get, get);
}

export function useNotation(): Notation {
  const { currency } = useSession().firm;
  return useMemo(() => new Notation(browserLocale(), currency), [currency]);
}

/** The same object for as long as the names are the same. */
export function useCatalogue({ cycle }: Outline): Catalogue {
  const { products, segments, media } = useSession().firm;
  const lists = { product: products, segment: segments, medium: media, period: cycle.periods };
  const names = JSON.stringify(Object.entries(lists).map(([kind, items]) => [kind, items.map(({ name }) => name)]));
  return useMemo(() => Object.fromEntries(JSON.parse(names) as [string, string[]][]), [names]);
}

/** The same object for as long as the groups are the same. */
export function useGroups({ groups }: Outline): NamedGroups {
  const text = JSON.stringify(groups);
  return useMemo(() => {
    const rows = (JSON.parse(text) as Outline['groups']).flatMap(({ dimension, name, members }) =>
      members.map((member) => ({ dimension, group: name, member })),
    );
    return new NamedGroups(rows);
  }, [text]);
}

/** The caller gives its component a `key` for the scenario and the table. */
export function useOpenTable(
  scenarioId: string,
  table: TableName,
  catalogue: Catalogue,
  groups?: NamedGroups,
): OpenTable {
  const { user, firm } = useSession();
  const [open] = useState(() => openTable(user.id, scenarioId, table));
  useEffect(() => open.sheet.setCatalogue(catalogue, groups), [open, catalogue, groups]);
  useEffect(() => watchTable(open, firm.id), [open, firm.id]);
  return open;
}

const HintsQuery = graphql(`
  query NameHints($id: ID!) {
    scenario(id: $id) {
      id
      vehicle: names(table: RATES, column: "vehicle")
      slot: names(table: RATES, column: "slot")
      vendor: names(table: RATES, column: "vendor")
      criterion: names(table: PROFILES, column: "criterion")
    }
  }
`);

/** The names that one table defines and others use. */
export function useHints(id: string, table: TableName, wanted: boolean): Catalogue | undefined {
  const pause = !wanted || table === 'rates';
  const found = useQuery({ query: HintsQuery, variables: { id }, pause })[0].data?.scenario;
  return useMemo(
    () => found && { vehicle: found.vehicle, slot: found.slot, vendor: found.vendor, criterion: found.criterion },
    [found],
  );
}
