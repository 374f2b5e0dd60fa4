import { describe, expect, test } from 'vitest';
import { evaluate, isPlan, solve } from '../src/index.js';
import { compareScores, Enumeration } from './support/enumeration.js';
import { Formulas } from './support/formulas.js';
import { randomScenario, seeded } from './support/random-scenario.js';
import { expectNear, expectTotalsAgree, tablesOf } from './support/scenarios.js';

/** For a longer search, such as SEEDS=1000-5000. */
const [FIRST, LAST] = (process.env.SEEDS ?? '0-180').split('-').map(Number);

function insertionsIn(result, { cells }) {
  const lineOf = (cell) =>
    result.lines.find((line) => ['period', 'vehicle', 'product'].every((key) => line[key] === cell[key]));
  return cells.map((cell) => lineOf(cell)?.insertions ?? 0);
}

function expectGoals(result, period, goals) {
  result.periods[period.index].products.forEach(({ goal }, index) => {
    if (goals[index] === null) expect(goal).toBeNull();
    else expectNear(goal, goals[index]);
  });
}

/** The result is among the allowed plans, none is better or as good and cheaper, and it has nothing to spare. */
function expectBest(result, plans) {
  const keyOf = (insertions) => insertions.flat().join();
  const scores = new Map(plans.map(({ plan, score }) => [keyOf(plan.map(({ insertions }) => insertions)), score]));
  const chosen = plans[0].plan.flatMap(({ period }) => insertionsIn(result, period));
  const score = scores.get(keyOf(chosen));
  expect(score, 'the plan keeps every limit').toBeDefined();
  expect(compareScores(score, plans[0].score), `${score} against ${plans[0].score}`).toBe(0);
  chosen.forEach((count, cell) => {
    const fewer = scores.get(keyOf(chosen.with(cell, count - 1)));
    if (fewer) expect(compareScores(fewer, score), 'one insertion fewer is worse').toBeGreaterThan(0);
  });
}

function expectFigures(result, outcome) {
  const figures = result.periods[outcome.period.index];
  expectNear(figures.spend, outcome.spend);
  figures.products.forEach(({ reach, netReach }, index) => {
    expectNear(reach, outcome.reach[index]);
    expectNear(netReach ?? 0, outcome.people[index]);
  });
}

/** Follows the result period by period. Where there is none, it follows the best plan until one has no plan either. */
function checkAgainstEveryPlan(result, formulas) {
  const enumeration = new Enumeration(formulas);
  const found = isPlan(result);
  const past = [];
  let joint;
  for (const period of formulas.periods) {
    let insertions = period.cells.map(({ actual }) => actual);
    const budget = Math.max(0, enumeration.available(past));
    if (period.closed) {
      if (found) expectGoals(result, period, enumeration.nextPeriod(past, budget).goals);
    } else if (formulas.settings.planning === 'joint') {
      if (!joint) {
        const open = formulas.periods.slice(past.length);
        const goals =
          enumeration.rollingGoals(past) ?? open.map(({ aims }) => aims.map(({ target }) => target ?? null));
        joint = enumeration.jointPlans(past, goals);
        expect(found).toBe(joint.length > 0);
        if (!found) return;
        open.forEach((one, offset) => expectGoals(result, one, goals[offset]));
        expectBest(result, joint);
      }
      insertions = insertionsIn(result, period);
    } else {
      const { goals, plans } = enumeration.nextPeriod(past, budget);
      if (plans.length === 0) return expect(result.status).toBe('infeasible');
      if (found) {
        expectNear(result.periods[period.index].budget, budget);
        expectGoals(result, period, goals);
        expectBest(result, plans);
      }
      insertions = found ? insertionsIn(result, period) : plans[0].plan[0].insertions;
    }
    past.push(formulas.outcome(period, insertions, past.at(-1), period.closed));
    if (found) expectFigures(result, past.at(-1));
  }
  expect(result.status).toBe('optimal');
  expectTotalsAgree(result);
}

describe('tiny scenarios that mix every feature', () => {
  // 1286 starts its search from a plan that is nearly the best, which tests the pruning.
  const seeds = [...Array.from({ length: LAST - FIRST }, (_, index) => FIRST + index), 1286];

  test.each(seeds)('seed %i gets the best of all its plans', async (seed) => {
    const { tables, settings } = randomScenario(seed);
    const solver = seed % 4 === 0 ? 'highs' : 'auto';
    const result = await solve(tablesOf(tables), { settings: { ...settings, gap: 0, solver } });
    expect(result.status, JSON.stringify(result.problems)).not.toBe('invalid');
    checkAgainstEveryPlan(result, new Formulas(tables, settings));
    if (!isPlan(result))
      expect(result.problems[0].message).toMatch(/which is [\d,.]+( \w+)? (over|short)|no whole number/i);
  });

  test.each(seeds.filter((seed) => seed % 3 === 0))('seed %i is unmoved by the order of its rows', async (seed) => {
    const { tables, settings } = randomScenario(seed);
    const { shuffle } = seeded(seed);
    const shuffled = Object.entries(tables).map(([name, rows]) => [name, name === 'periods' ? rows : shuffle(rows)]);
    const first = await solve(tablesOf(tables), { settings });
    const second = await evaluate(tablesOf(Object.fromEntries(shuffled)), first.lines, { settings });
    const linesOf = ({ lines }) => lines.map((line) => JSON.stringify(line)).sort();
    expect(second.optimum.status).toBe(first.status);
    expect(linesOf(second.optimum)).toEqual(linesOf(first));
    if (!isPlan(first)) return;
    expect(second.broken).toEqual([]);
    expect(second.typed.totalReach).toBe(first.totalReach);
  });
});
