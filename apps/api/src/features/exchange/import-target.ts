import { NamedGroups, nameKey, type Problem, type Tables, type Warning } from '@reachplan/model';
import type { Actor } from '../../access/actor.js';
import { authorise, authoriseSetUp, scopeOf } from '../../access/policy.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, notFound } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import { type Catalogue, CATALOGUE_KINDS, loadCatalogue } from '../firms/catalogue.js';
import { addItems } from '../firms/edit-catalogue.js';
import { addCycle, findCycle } from '../firms/edit-cycles.js';
import { beginSetUp } from '../firms/set-up.js';
import type { Addition } from '../scenarios/added-names.js';
import { type Editing, knowingGroups, openScenario } from '../scenarios/commit-changes.js';
import { addScenario } from '../scenarios/create-scenario.js';
import { type FileName, findNewNames, namesIn, type NewName } from './new-names.js';
import { findUnknownNames, type UnknownName } from './unknown-names.js';

interface ScenarioToCreate {
  name: string;
  cycleId?: string | null;
  cycleName?: string | null;
}

/** Where an import goes: exactly one of these. */
export interface Destination {
  scenarioId?: string | null;
  newScenario?: ScenarioToCreate | null;
}

export interface Target {
  firmId: string;
  /** Absent for a new scenario. */
  editing?: Editing;
  /** Absent for a new cycle. */
  cycleId?: string;
  maySetUp: boolean;
}

/** What a file needs that the firm has not set up. */
export interface SetUpNeeds {
  names: NewName[];
  /** The same names and those that the file cannot add, each with its cells. */
  unknown: UnknownName[];
  /** Periods that the firm has, and the planning cycle lacks. */
  periods: FileName[];
  /** Every period that the file defines. */
  allPeriods: FileName[];
}

/** Checks that the actor may import there, before any file is read. */
export async function findTarget(
  db: Tx,
  actor: Actor,
  firmId: string,
  { scenarioId, newScenario }: Destination,
): Promise<Target> {
  if (scenarioId && !newScenario) {
    const editing = await openScenario(db, actor, scenarioId, { preview: true });
    if (editing.scenario.firmId !== firmId) throw notFound('scenario');
    const { everything } = await scopeOf(db, authorise(actor, 'EDIT', firmId));
    return { firmId, editing, cycleId: editing.scenario.cycleId, maySetUp: everything };
  }
  if (scenarioId || !newScenario) throw badInput('Give either a scenarioId or a newScenario.');
  await authoriseSetUp(db, actor, firmId, 'start a shared scenario. Import into a copy of one instead');
  checkName(newScenario.name);
  const { cycleId, cycleName } = newScenario;
  if (!cycleId === !cycleName) throw badInput('A new scenario needs either a cycleId or a cycleName.');
  if (cycleId && (await findCycle(db, actor, cycleId)).firmId !== firmId) throw notFound('planning cycle');
  return { firmId, cycleId: cycleId ?? undefined, maySetUp: true };
}

/** The target, and the firm's names as the file's rows see them: with the scenario's groups and the file's own. */
export async function withFileGroups(
  db: Tx,
  { firmId, editing }: Target,
  tables: Tables,
): Promise<{ editing?: Editing; catalogue: Catalogue }> {
  const catalogue = await loadCatalogue(db, firmId);
  if (!editing) return { catalogue: catalogue.withGroups(new NamedGroups(tables.groups?.rows)) };
  const knowing = await knowingGroups({ ...editing, tx: db, catalogue }, tables.groups?.rows);
  return { editing: knowing, catalogue: knowing.catalogue };
}

export async function findNeeds(
  db: Tx,
  { cycleId }: Target,
  catalogue: Catalogue,
  tables: Tables,
): Promise<SetUpNeeds> {
  const names = findNewNames(tables, catalogue);
  const unknown = findUnknownNames(tables, catalogue, names);
  const allPeriods = namesIn(tables, 'period', catalogue.groups);
  if (!cycleId) return { names, unknown, allPeriods, periods: [] };
  const inCycle = await db.catalogueItem.findMany({ where: { cycles: { some: { cycleId } } } });
  const accounted = new Set(
    [...inCycle, ...names.filter(({ kind }) => kind === 'period')].map(({ name }) => nameKey(name)),
  );
  return { names, unknown, allPeriods, periods: allPeriods.filter(({ name }) => !accounted.has(nameKey(name))) };
}

export function setUpProblems(
  target: Target,
  { periods, allPeriods, unknown }: SetUpNeeds,
  addNames: boolean,
): Problem[] {
  if (!target.cycleId && allPeriods.length === 0) {
    return [{ table: 'budgets', message: 'A new planning cycle needs periods, and the file names none.' }];
  }
  if (addNames && target.maySetUp) return [];
  const remedy = target.maySetUp ? 'Correct it, or choose to add new names.' : 'Correct it, or ask an admin to add it.';
  const inEveryCell = unknown
    .filter(({ canBeAdded }) => canBeAdded)
    .flatMap(({ kind, name, similarTo, cells }) => {
      const hint = similarTo ? ` Did you mean "${similarTo}"?` : '';
      return cells.map((cell) => ({ ...cell, message: `The firm has no ${kind} called "${name}".${hint} ${remedy}` }));
    });
  const outsideCycle = periods.map(({ table, row, column, name }) => {
    return { table, row, column, message: `"${name}" is not in the scenario's planning cycle. ${remedy}` };
  });
  return [...outsideCycle, ...inEveryCell];
}

/** In a file the rows give the periods their order, but in the database the firm does. */
export function periodOrderWarnings(tables: Tables, catalogue: Catalogue): Warning[] {
  const table = tables.periods?.rows.length ? 'periods' : 'budgets';
  const positions = namesIn({ [table]: tables[table] }, 'period', catalogue.groups).map(
    ({ name }) => catalogue.find('period', name)?.position ?? 0,
  );
  if (positions.every((position, at) => at === 0 || position > positions[at - 1])) return [];
  return [
    {
      table,
      message:
        "The periods are in another order than the firm's, which is the one that plans follow. Set-up can change it.",
    },
  ];
}

/** Sets up what the file needs, and opens or creates the scenario. */
export async function openTarget(
  tx: Tx,
  actor: Actor,
  target: Target,
  { newScenario }: Destination,
  needs: SetUpNeeds,
  tables: Tables,
): Promise<{ editing: Editing; added: Addition[] }> {
  const { firmId } = target;
  for (const kind of CATALOGUE_KINDS) {
    const names = needs.names.filter((found) => found.kind === kind).map(({ name }) => name);
    if (names.length > 0) await addItems(tx, actor, firmId, kind, names);
  }
  const catalogue = await loadCatalogue(tx, firmId);
  const periodIds = needs.allPeriods.flatMap(({ name }) => catalogue.find('period', name)?.id ?? []);
  const cycleId =
    target.cycleId ?? (await addCycle(tx, actor, firmId, newScenario?.cycleName ?? '', periodIds.map(String))).id;
  if (needs.periods.length > 0 || needs.names.some(({ kind }) => kind === 'period')) {
    await beginSetUp(tx, actor, firmId);
    await tx.cyclePeriod.createMany({
      data: periodIds.map((periodId) => ({ cycleId, periodId })),
      skipDuplicates: true,
    });
  }
  const editing = await (target.editing
    ? openScenario(tx, actor, target.editing.scenario.id)
    : addScenario(tx, actor, { cycleId, name: newScenario?.name ?? '' }));
  const added = [...needs.names, ...needs.periods].flatMap((found) => {
    const item = catalogue.find(found.kind, found.name);
    return item ? [{ itemId: item.id, toFirm: needs.names.includes(found), toCycle: item.kind === 'period' }] : [];
  });
  return { editing: await knowingGroups(editing, tables.groups?.rows), added };
}
