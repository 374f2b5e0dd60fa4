import { yearFault, yearTables } from '@reachplan/files';
import type { Row, TableName } from '@reachplan/model';
import { BRIEF_SETTINGS, YEAR_POT } from '@reachplan/model/tables';
import type { Actor } from '../../access/actor.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Batch } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { type Catalogue, loadCatalogue } from '../firms/catalogue.js';
import { addItems } from '../firms/edit-catalogue.js';
import { addCycle } from '../firms/edit-cycles.js';
import { beginSetUp } from '../firms/set-up.js';
import { commitChanges, knowingGroups } from '../scenarios/commit-changes.js';
import { addScenario } from '../scenarios/create-scenario.js';
import { checkRow, rowIdOf } from '../scenarios/rows.js';

export interface NewBrief {
  firmId: string;
  name: string;
  start: string;
  weeks: number;
  pot: number;
}

/** The first revision of a scenario says how it began. */
const BEGINNING = { number: 1, kind: 'CREATE', summary: 'Started from a brief' } as const;

export const areBriefs: Batch<string, boolean> = async (db, ids) => {
  const where = { scenarioId: { in: [...ids] }, ...BEGINNING };
  const found = new Set((await db.revision.findMany({ where })).map(({ scenarioId }) => scenarioId));
  return ids.map((id) => found.has(id));
};

/** Plans follow the firm's order of periods, in which new names come last. */
function staysInOrder(catalogue: Catalogue, names: string[]): boolean {
  const present = new Set(catalogue.list('period'));
  const positions = names.map((name) => {
    const item = catalogue.find('period', name);
    return item && present.has(item) ? item.position : Infinity;
  });
  return positions.every((position, at) => at === 0 || position >= positions[at - 1]);
}

/** Last year's W01 serves again, since dates belong to the scenario. Weeks that are out of order get names of their own. */
async function addWeeks(tx: Tx, actor: Actor, { firmId, start }: NewBrief, weeks: string[]) {
  const before = await loadCatalogue(tx, firmId);
  const names = ['', ` (${start})`]
    .map((ending) => weeks.map((week) => week + ending))
    .find((candidates) => staysInOrder(before, candidates));
  if (!names) throw badInput("The firm's weeks are out of order. Put them in order in Set-up, and try again.");
  const missing = names.filter((name) => before.find('period', name)?.deletedAt !== null);
  const added = await addItems(tx, actor, firmId, 'period', missing);
  const items = names.map((name) => added[missing.indexOf(name)] ?? before.find('period', name));
  return new Map(weeks.map((week, at) => [week, items[at]]));
}

/** A year's weeks, its cycle and a shared scenario with its calendar and pot: all of them, or nothing. */
export function startBrief({ db, actor }: Caller, input: NewBrief): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    await beginSetUp(tx, actor, input.firmId);
    const fault = yearFault(input) ?? (input.pot > 0 ? undefined : 'The pot must be more than 0.');
    if (fault) throw badInput(fault);
    const year = yearTables(input);
    const plainNames = year.periods.rows.map(({ period }) => String(period));
    const weeks = await addWeeks(tx, actor, input, plainNames);
    const named = (week: unknown) => weeks.get(String(week))?.name;
    const periodIds = [...weeks.values()].map(({ id }) => String(id));
    const cycle = await addCycle(tx, actor, input.firmId, input.name, periodIds);
    const tables: [TableName, Row[]][] = [
      ['periods', year.periods.rows.map((row) => ({ ...row, period: named(row.period) }))],
      ['groups', year.groups.rows.map((row) => ({ ...row, member: named(row.member) }))],
      ['budgets', [{ period: YEAR_POT, budget: input.pot }]],
      ['settings', BRIEF_SETTINGS],
    ];
    const empty = await addScenario(tx, actor, { cycleId: cycle.id, name: input.name });
    const editing = await knowingGroups(empty, year.groups.rows);
    const changes = tables.flatMap(([table, rows]) =>
      rows.map((cells) => {
        const { row, problems } = checkRow(editing.catalogue, table, cells);
        if (problems.length > 0) throw badInput(problems);
        return { table, rowId: rowIdOf(editing.catalogue, table, row), before: null, after: row };
      }),
    );
    return commitChanges(editing, changes, BEGINNING.kind, BEGINNING.summary);
  });
}
