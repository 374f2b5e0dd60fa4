import { expect, test } from 'vitest';
import { checkedPlan } from '../src/planning/candidate.js';
import { setLevels } from '../src/planning/goal-levels.js';
import { Ledger } from '../src/planning/ledger.js';
import { recordActuals } from '../src/planning/plan-scenario.js';
import { Run } from '../src/planning/run.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { expectNear, tablesOf } from './support/scenarios.js';

const TABLES = tablesOf({
  periods: 'period,closed|T1,yes|T2,|T3,',
  budgets: 'budget|100',
  rates: 'segment,vehicle,audience,unit_rate|North,A,300,70|South,B,200,40',
  actuals: 'period,vehicle,insertions|T1,A,1',
  populations: 'population|1000',
  retention: 'retention|0.5',
  bounds: 'max|2',
  settings: 'key,value|planning,joint|retention_mode,carry_over|gap,0',
});
const [NORTH, SOUTH] = [new Set([0]), new Set([1])];

/** The open periods, with one goal over all three periods in place of their own. */
function horizonWith(measure, segments) {
  const ledger = new Ledger(readScenario(TABLES, {}).scenario, 0);
  recordActuals(ledger);
  const horizon = ledger.remainingPeriods();
  const goals = [{ ...horizon.goals[0], measure, filter: [null, segments, null, null, null, new Set([0])] }];
  return { ...horizon, goals, goalGroups: [{ name: 'the year', goals, reachWeight: 1 }] };
}

// An insertion in T1 counts 1.75 times with what carries over, and one in T2 1.5 times. T2 and T3 may spend 200.
test.each([
  ['exposures', 'everywhere', null, 1.75 * 300 + 1.5 * (300 + 2 * 200) + 200],
  ['exposures', 'in the North', NORTH, 1.75 * 300 + 1.5 * 600],
  ['exposures', 'in the South', SOUTH, 1.5 * 400 + 400],
  ['net', 'everywhere', null, 1000 * (1 - 0.7 ** 2) + 1000 * (1 - 0.8 ** 3)],
  ['net', 'in the North', NORTH, 1000 * (1 - 0.7 ** 3)],
])('a goal of %s %s spans closed and open periods', async (measure, _, segments, most) => {
  const horizon = horizonWith(measure, segments);
  const { status, levels } = await setLevels(new Run(performance.now() + 60_000), horizon);
  expect(status).toBe('optimal');
  expectNear(levels[0], most);
  const nothingMore = checkedPlan(horizon, [new Float64Array(2), new Float64Array(2)]);
  expectNear(nothingMore.values[0], segments === SOUTH ? 0 : measure === 'net' ? 300 : 1.75 * 300);
});
