import { expect } from 'vitest';
import { isPlan } from '../../src/index.js';
import { compareScores, Enumeration } from './enumeration.js';
import { expectNear, expectTotalsAgree, sum } from './scenarios.js';
import { attainsLessThanNothing, moneyMoved, staysWithin } from './trading-formulas.js';

export function insertionsIn(result, { cells }) {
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

/** The plans that are close enough to the best, from the one that moves the least money. */
function byLeastChange(plans, settings) {
  return plans
    .filter(({ stages }) => staysWithin(settings, stages, plans[0].stages, 1e-12))
    .map(({ plan, score }) => ({ plan, score: [moneyMoved(plan), ...score] }))
    .sort((a, b) => compareScores(a.score, b.score));
}

/** The result is among the allowed plans, none is better or as good and cheaper, and it has nothing to spare. */
function expectBest(result, allowed, { tables, settings }) {
  const plans = tables.baseline.length > 0 ? byLeastChange(allowed, settings) : allowed;
  const keyOf = (insertions) => insertions.flat().join();
  const scores = new Map(plans.map(({ plan, score }) => [keyOf(plan.map(({ insertions }) => insertions)), score]));
  const chosen = plans[0].plan.flatMap(({ period }) => insertionsIn(result, period));
  const score = scores.get(keyOf(chosen));
  const best = keyOf(plans[0].plan.map(({ insertions }) => insertions));
  expect(score, `${chosen} keeps every limit and stays close enough, as ${best} does`).toBeDefined();
  if (tables.baseline.length > 0 && attainsLessThanNothing(allowed[0].stages)) return;
  expect(compareScores(score, plans[0].score), `${chosen}: ${score} against ${best}: ${plans[0].score}`).toBe(0);
  const cells = plans[0].plan.flatMap(({ period }) => period.cells);
  chosen.forEach((count, cell) => {
    if (count <= Math.max(cells[cell].booking.booked, cells[cell].baseline)) return;
    const fewer = scores.get(keyOf(chosen.with(cell, count - 1)));
    if (fewer) expect(compareScores(fewer, score), 'one insertion fewer is worse').toBeGreaterThan(0);
  });
}

export function expectChanges(result, outcomes, { tables }) {
  if (tables.baseline.length === 0) return expect(result).toMatchObject({ changes: [], moneyMoved: null });
  const described = ({ period, vehicle, product }, from, to) => `${period} ${vehicle} ${product}: ${from} to ${to}`;
  const changes = outcomes
    .flatMap(({ period, lines }) => (period.closed ? [] : lines))
    .filter(({ cell, insertions }) => insertions !== cell.baseline)
    .map(({ cell, insertions }) => described(cell, cell.baseline, insertions));
  expect(result.changes.map((change) => described(change, change.from, change.to)).sort()).toEqual(changes.sort());
  expectNear(result.moneyMoved, moneyMoved(outcomes));
}

export function expectFigures(result, outcome, credit = 0) {
  const figures = result.periods[outcome.period.index];
  const adjusted = (kind) =>
    sum(result.adjustments, (one) => (one.period === figures.period && one.kind === kind ? one.spend : 0));
  expectNear(adjusted('cancel_fee'), outcome.fees);
  expectNear(adjusted('deal_credit'), -credit);
  expectNear(figures.spend, outcome.spend - credit);
  figures.products.forEach(({ reach, netReach }, index) => {
    expectNear(reach, outcome.reach[index]);
    expectNear(netReach ?? 0, outcome.people[index]);
  });
}

/** Follows the result period by period. Where there is none, it follows the best plan until one has no plan either. */
export function expectBestByPeriod(result, formulas) {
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
        expectBest(result, joint, formulas);
      }
      insertions = insertionsIn(result, period);
    } else {
      const { goals, plans } = enumeration.nextPeriod(past, budget);
      if (plans.length === 0) return expect(result.status).toBe('infeasible');
      if (found) {
        expectNear(result.periods[period.index].budget, budget);
        expectGoals(result, period, goals);
        expectBest(result, plans, formulas);
      }
      insertions = found ? insertionsIn(result, period) : plans[0].plan[0].insertions;
    }
    past.push(formulas.outcome(period, insertions, past.at(-1), period.closed));
    if (found) expectFigures(result, past.at(-1));
  }
  expect(result.status).toBe('optimal');
  expectChanges(result, past, formulas);
  expectTotalsAgree(result);
}
