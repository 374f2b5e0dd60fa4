import { type Buy, type Row, SETTINGS } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { TaskTools } from '../../platform/threads/task.js';
import { type Catalogue, loadCatalogue } from '../firms/catalogue.js';
import { readPlans } from '../plans/read-plan.js';
import { catalogueAt } from '../scenarios/groups.js';
import { latest, readRows } from '../scenarios/row-store.js';
import { approvedPlanIds, findBaseline, readStanding, type Standing } from './baseline.js';

/** Where a re-plan of a scenario would start from. */
export interface ReplanStart {
  asOf: string | null;
  firstOpenDay: string | null;
  stayWithin: number;
  hasOwnBaseline: boolean;
  pins: Buy[];
}

export interface Start extends ReplanStart {
  standing: Standing;
  settings: Row[];
  recordId: string | undefined;
}

const STAY_WITHIN = SETTINGS.find(({ name }) => name === 'stay_within')?.default;

export async function readStart(db: Tx, catalogue: Catalogue, scenario: Scenario): Promise<Start> {
  const standing = await readStanding(db, catalogue, latest(scenario));
  const settings = (await readRows(db, catalogue, latest(scenario), { table: 'settings' })).map(({ row }) => row);
  const setting = (name: string) => settings.find(({ key }) => key === name)?.value;
  const approved = await approvedPlanIds(db, scenario.cycleId);
  const record = (await readPlans(db, approved.slice(0, 1))).at(0);
  const starts = standing.periods.flatMap(({ start, closed }) => (start && !closed ? [String(start)] : []));
  return {
    standing,
    settings,
    recordId: record?.id,
    asOf: setting('as_of')?.toString() ?? null,
    firstOpenDay: starts.sort().at(0) ?? null,
    stayWithin: Number(setting('stay_within') ?? STAY_WITHIN),
    hasOwnBaseline: standing.rows.length > 0 && !(await findBaseline(db, approved, standing)),
    pins: record?.pins.filter(({ period }) => standing.isOpen(period)) ?? [],
  };
}

export async function describeStart({ db }: TaskTools, scenario: Scenario): Promise<ReplanStart> {
  const catalogue = await catalogueAt(db, await loadCatalogue(db, scenario.firmId), latest(scenario));
  const { asOf, firstOpenDay, stayWithin, hasOwnBaseline, pins } = await readStart(db, catalogue, scenario);
  return { asOf, firstOpenDay, stayWithin, hasOwnBaseline, pins };
}

/** The planning date to offer on a given day. It never goes back, which would undo deadlines that have passed. */
export function usualDate({ asOf, firstOpenDay }: ReplanStart, today: string): string {
  return [asOf, firstOpenDay].reduce<string>((date, other) => (other !== null && other > date ? other : date), today);
}
