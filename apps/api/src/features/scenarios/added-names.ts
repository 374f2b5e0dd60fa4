import type { Actor } from '../../access/actor.js';
import { scopeOf } from '../../access/policy.js';
import type { AddedName } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { beginSetUp, lockSetUpExclusive } from '../firms/set-up.js';
import type { Editing } from './commit-changes.js';
import { findScenario } from './find-scenario.js';
import { catalogueAfter } from './groups.js';
import { CURRENT, latest, type Version } from './row-store.js';
import { itemIn, referencesOf, type RowChange } from './rows.js';

/** An item that a revision added to the firm, to the scenario's cycle, or to both. */
export type Addition = Pick<AddedName, 'itemId' | 'toFirm' | 'toCycle'>;

const idsOf = (additions: Addition[], place: 'toFirm' | 'toCycle'): number[] =>
  additions.filter((addition) => addition[place]).map(({ itemId }) => itemId);

export async function recordAddedNames(tx: Tx, version: Version, additions: Addition[]): Promise<void> {
  if (additions.length === 0) return;
  await tx.addedName.createMany({
    data: additions.map(({ itemId, toFirm, toCycle }) => ({ ...version, itemId, toFirm, toCycle })),
  });
}

/**
 * The scenario's names that an undo or a restore may take away or bring back. It comes before the scenario is opened,
 * since a change to the firm's set-up takes its turn first.
 */
export async function holdAddedNames(
  tx: Tx,
  actor: Actor,
  scenarioId: string,
  undoneRevision?: number,
): Promise<AddedName[]> {
  const { firmId } = await findScenario(tx, actor, scenarioId);
  const where = { scenarioId, OR: [{ withdrawn: true }, { revision: undoneRevision ?? 0 }] };
  if ((await tx.addedName.count({ where })) === 0) return [];
  await lockSetUpExclusive(tx, firmId);
  return tx.addedName.findMany({ where });
}

const maySetUp = async ({ tx, member }: Editing): Promise<boolean> => (await scopeOf(tx, member)).everything;

/** Takes the names that an undone revision added out of the cycle and the firm, where nothing else uses them. */
export async function withdrawNames(editing: Editing, actor: Actor, names: AddedName[]): Promise<void> {
  const { tx, scenario } = editing;
  const { firmId, cycleId } = scenario;
  if (names.length === 0 || !(await maySetUp(editing))) return;
  const uses = await tx.$queryRaw<{ id: number; inCycle: boolean }[]>`
    SELECT item_id AS id, bool_or(scenarios.cycle_id = ${cycleId}) AS "inCycle"
    FROM scenarios JOIN scenario_rows ON scenario_id = scenarios.id AND until_revision = ${CURRENT},
      unnest(ARRAY[period_id, segment_id, medium_id, product_id, second_id]) item_id
    WHERE scenarios.firm_id = ${firmId} AND item_id = ANY(${names.map(({ itemId }) => itemId)}::int[])
    GROUP BY item_id`;
  await beginSetUp(tx, actor, firmId);

  let leaving = idsOf(names, 'toCycle').filter((id) => !uses.some((use) => use.id === id && use.inCycle));
  // A cycle needs a period.
  if ((await tx.cyclePeriod.count({ where: { cycleId, periodId: { notIn: leaving } } })) === 0) leaving = [];
  await tx.cyclePeriod.deleteMany({ where: { cycleId, periodId: { in: leaving } } });

  const unused = idsOf(names, 'toFirm').filter((id) => !uses.some((use) => use.id === id));
  const deleted = await tx.catalogueItem.updateManyAndReturn({
    where: { id: { in: unused }, deletedAt: null, teams: { none: {} }, cycles: { none: {} } },
    data: { deletedAt: new Date() },
  });
  await tx.addedName.updateMany({
    where: {
      scenarioId: scenario.id,
      revision: names[0].revision,
      itemId: { in: [...leaving, ...deleted.map(({ id }) => id)] },
    },
    data: { withdrawn: true },
  });
}

/** Brings back the withdrawn names that the changes need, so that an undo can itself be undone. */
export async function reinstateNames(
  editing: Editing,
  actor: Actor,
  names: AddedName[],
  changes: RowChange[],
): Promise<{ editing: Editing; reinstated: Addition[] }> {
  const { tx, scenario } = editing;
  const withdrawn = new Map(names.filter((name) => name.withdrawn).map((name) => [name.itemId, name]));
  if (withdrawn.size === 0) return { editing, reinstated: [] };
  const { catalogue } = await catalogueAfter(tx, editing.catalogue, latest(scenario), changes);
  const needed = new Set<AddedName>();
  for (const { table, after } of changes) {
    for (const reference of after ? referencesOf(table, after) : []) {
      const name = withdrawn.get(itemIn(catalogue, after ?? {}, reference)?.id ?? 0);
      if (name) needed.add(name);
    }
  }
  const reinstated = [...needed];
  if (reinstated.length === 0 || !(await maySetUp(editing))) return { editing, reinstated: [] };

  const itemIds = reinstated.map(({ itemId }) => itemId);
  await beginSetUp(tx, actor, scenario.firmId);
  await tx.catalogueItem.updateMany({ where: { id: { in: itemIds } }, data: { deletedAt: null } });
  await tx.cyclePeriod.createMany({
    data: idsOf(reinstated, 'toCycle').map((periodId) => ({ cycleId: scenario.cycleId, periodId })),
    skipDuplicates: true,
  });
  await tx.addedName.updateMany({
    where: { scenarioId: scenario.id, itemId: { in: itemIds } },
    data: { withdrawn: false },
  });
  return { editing: { ...editing, catalogue: await loadCatalogue(tx, scenario.firmId) }, reinstated };
}
