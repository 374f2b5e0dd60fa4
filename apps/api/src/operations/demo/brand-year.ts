import { readScenario } from '@reachplan/files';
import type { Row } from '@reachplan/model';
import { closeThrough } from '../../features/delivery/close-through.js';
import { recordDelivery } from '../../features/delivery/record-delivery.js';
import { bookPlan } from '../../features/orders/book-plan.js';
import { prepareReplan } from '../../features/replans/start-replan.js';
import { commentOnPlan } from '../../features/reviews/comments.js';
import { approvePlan, submitPlan } from '../../features/reviews/review-plan.js';
import { openScenario } from '../../features/scenarios/commit-changes.js';
import { copyScenario } from '../../features/scenarios/create-scenario.js';
import { applyEdits } from '../../features/scenarios/edit-scenario.js';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { productPath } from '../../platform/product-path.js';
import { moveToYear } from './move-year.js';
import { addTeams, asCaller, type People } from './people.js';
import { addFirstScenario, addPlan } from './scenarios.js';

const QUARTER = 13;
const INVENTED = 'The brand, its vendors and all its figures are invented.';

async function approveAndBook(tx: Tx, { planner, approver }: People, scenario: Scenario, weeks: readonly Row[]) {
  const { id: planId } = await addPlan(tx, planner, scenario, 'Annual plan');
  const note = 'Six campaigns with TV in bursts, and video and social always on.';
  await submitPlan(asCaller(tx, planner), planId, { note });
  await approvePlan(asCaller(tx, approver), planId, { note: 'Approved. Book the first half, and review it after Q1.' });
  const periods = weeks.slice(0, 2 * QUARTER).map(({ period }) => String(period));
  await bookPlan(asCaller(tx, planner), { planId, periods });
}

/** In a copy, so that the approved plan still matches its own scenario. */
async function closeFirstQuarter(tx: Tx, { planner }: People, year: Scenario, weeks: readonly Row[]) {
  const copy = await copyScenario(tx, planner, {
    scenarioId: year.id,
    name: 'Re-plan after Q1',
    description: `Q1 is closed with TV a little short, and the pot is cut. ${INVENTED}`,
    shared: true,
  });
  const scenarioId = copy.scenario.id;
  const [firstPeriod, lastPeriod] = [weeks[0], weeks[QUARTER - 1]].map(({ period }) => String(period));
  await closeThrough(asCaller(tx, planner), { scenarioId, period: lastPeriod });
  await recordDelivery(asCaller(tx, planner), { scenarioId, firstPeriod, lastPeriod, medium: 'TV', share: 0.94 });
  return scenarioId;
}

async function submitReplan(tx: Tx, { planner, approver }: People, scenarioId: string, weeks: readonly Row[]) {
  const editing = await openScenario(tx, planner, scenarioId);
  const cut = { table: 'budgets', key: { period: 'Year' }, values: { budget: 6_600_000 } } as const;
  await applyEdits(editing, editing.scenario.revision, [cut], 'Cut the pot');
  const asOf = String(weeks[QUARTER].start);
  const { scenario } = await prepareReplan(tx, planner, { scenarioId, baseline: 'plan_of_record', asOf });
  const { id } = await addPlan(tx, planner, scenario, 'Smaller pot');
  const note = 'Finance has cut the pot to £6.6m. This finds the saving with the least change to the approved plan.';
  await submitPlan(asCaller(tx, planner), id, { note });
  await commentOnPlan(asCaller(tx, approver), id, 'TV ran 6% short in Q1. Will the broadcasters make that good?');
}

/** An invented brand's year: approved, booked for the first half, closed for a quarter, and with a re-plan in review. */
export async function addBrandYear(tx: Tx, people: People): Promise<void> {
  // Booking and re-planning count deadlines from today, so the year is always the coming one.
  const year = new Date().getUTCFullYear() + 1;
  const tables = moveToYear((await readScenario(productPath('examples/brand-year'))).tables, year);
  const weeks = tables.periods?.rows ?? [];
  const scenario = await addFirstScenario(tx, people.admin, {
    cycle: String(year),
    name: 'Demo year (invented)',
    description: `A drinks brand's 52 weeks. ${INVENTED}`,
    summary: 'Imported the year',
    tables,
    namesFrom: { product: 'products', segment: 'populations', period: 'periods', medium: 'rates' },
  });
  await addTeams(tx, people, { products: ['Iced Tea'], segments: ['North', 'Midlands'] });
  await approveAndBook(tx, people, scenario, weeks);
  await submitReplan(tx, people, await closeFirstQuarter(tx, people, scenario, weeks), weeks);
}
