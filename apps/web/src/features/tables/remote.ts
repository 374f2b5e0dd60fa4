import type { TableName } from '@reachplan/model/tables';
import { Client, fetchExchange, type AnyVariables, type DocumentInput } from 'urql';
import { errorCode, errorMessage, errorProblems } from '@/lib/errors';
import { graphql } from '@/lib/graphql';
import type { Remote, Snapshot } from './state/saver';
import type { SavedRow } from './state/types';
import { toApiName } from './table-names';

const RowsQuery = graphql(`
  query TableRows($id: ID!, $table: TableName!, $revision: Int, $after: String, $rowIds: [ID!]) {
    scenario(id: $id) {
      rows(table: $table, revision: $revision, after: $after, rowIds: $rowIds, first: 10000) {
        revision
        next
        rows
        rowIds
        positions
        locks
      }
    }
  }
`);

const RevisionQuery = graphql(`
  query LatestRevision($id: ID!) {
    scenario(id: $id) {
      revision
    }
  }
`);

const ChangesQuery = graphql(`
  query TableChanges($id: ID!, $table: TableName!, $from: Int!, $to: Int!, $first: Int!) {
    diff(from: { scenarioId: $id, revision: $from }, to: { scenarioId: $id, revision: $to }) {
      changes(table: $table, first: $first) {
        rowId
      }
      periods: changes(table: PERIODS, first: 1) {
        rowId
      }
      groups: changes(table: GROUPS, first: 1) {
        rowId
      }
    }
  }
`);

const EditMutation = graphql(`
  mutation EditTable($id: ID!, $baseRevision: Int!, $edits: [EditInput!]!, $summary: String) {
    editScenario(scenarioId: $id, baseRevision: $baseRevision, edits: $edits, summary: $summary) {
      revision
    }
  }
`);

/** With this many changes, reading the table again is about as quick. */
const MOST_CHANGES = 5000;
const PATIENCE_MS = 120_000;

/** It has no cache, which would hold a large table once for every revision. */
const client = new Client({
  url: '/graphql',
  preferGetMethod: false,
  exchanges: [fetchExchange],
  fetch: (url, options) => fetch(url, { ...options, signal: AbortSignal.timeout(PATIENCE_MS) }),
});

async function ask<Data, Variables extends AnyVariables>(
  query: DocumentInput<Data, Variables>,
  variables: Variables,
): Promise<Data> {
  const { data, error } = await client.query(query, variables);
  if (error || !data) throw new Error(error && errorMessage(error));
  return data;
}

export function createRemote(id: string, name: TableName): Remote {
  const table = toApiName(name);

  /** Every page from `after` on, all at one revision. */
  async function readRows(at?: number, rowIds?: string[], after?: string): Promise<Snapshot> {
    const page = (await ask(RowsQuery, { id, table, revision: at, after, rowIds })).scenario.rows;
    const { revision, next, positions, locks } = page;
    const rows = page.rows.map((cells, index): SavedRow => ({
      cells,
      rowId: page.rowIds[index],
      position: positions[index],
      lock: locks[index],
    }));
    return { revision, rows: next === null ? rows : rows.concat((await readRows(revision, rowIds, next)).rows) };
  }

  return {
    async read(known) {
      if (!known) return readRows();
      const { revision } = (await ask(RevisionQuery, { id })).scenario;
      if (revision === known.revision) return known;
      const { diff } = await ask(ChangesQuery, { id, table, from: known.revision, to: revision, first: MOST_CHANGES });
      // Closing a period locks rows without changing them, and so may taking a period out of a group.
      const mayLock = diff.periods.length > 0 || (name !== 'groups' && diff.groups.length > 0);
      if (diff.changes.length === MOST_CHANGES || mayLock) return readRows();
      if (diff.changes.length === 0) return { revision, rows: known.rows };
      const changed = new Set(diff.changes.map(({ rowId }) => rowId));
      const { rows } = await readRows(revision, [...changed]);
      const unchanged = known.rows.filter(({ rowId }) => !changed.has(rowId));
      return { revision, rows: unchanged.concat(rows).sort((a, b) => a.position - b.position) };
    },

    async save({ baseRevision, summary, edits }) {
      const variables = { id, baseRevision, summary, edits: edits.map((edit) => ({ table, ...edit })) };
      const { error } = await client.mutation(EditMutation, variables);
      if (!error) return 'saved';
      const code = errorCode(error);
      if (code === 'CONFLICT') return 'conflict';
      const refused = code && ['BAD_USER_INPUT', 'FORBIDDEN', 'LIMIT_EXCEEDED', 'NOT_FOUND'].includes(code);
      if (!refused) throw new Error(errorMessage(error));
      const problems = errorProblems(error);
      return problems.length > 0 ? problems : [{ message: errorMessage(error) }];
    },
  };
}
