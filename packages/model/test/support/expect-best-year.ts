import { expect } from 'vitest';
import { isPlan } from '../../src/index.js';
import { compareScores } from './enumeration.js';
import { expectFigures, insertionsIn } from './expect-best.js';
import { expectNear, expectTotalsAgree } from './scenarios.js';

/** How far from the best a search on an S-shaped measure may end. */
const SEARCH_GAP = 0.005;
/** Solvers and fitted curves keep about this many digits. */
const DIGITS = 1e-6;
/** The gap of a result that promises nothing. */
const NO_BOUND = 1e6;

const keyOf = (plan) => plan.flatMap(({ insertions }) => insertions).join();

function isSShaped({ campaigns, formulas }) {
  const steep = formulas.tables.response_curves.some(({ slope }) => slope > 1);
  return campaigns.some(({ measure, frequency }) => (measure === 'response' ? steep : frequency > 1));
}

function expectGoals(result, year, allowed, gap) {
  const computed = !['max_reach', 'min_cost'].includes(year.formulas.settings.objective);
  year.campaigns.forEach(({ campaign, target }, index) => {
    const { goal } = result.campaigns[index];
    if (target !== undefined || !computed) return expect(goal).toBe(target ?? null);
    const most = allowed.reduce((most, { values }) => Math.max(most, values[index]), -Infinity);
    const room = DIGITS * Math.abs(most) + 1e-12;
    expect(goal, `the goal of ${campaign}`).toBeLessThanOrEqual(most + room);
    expect(goal + gap * Math.abs(goal), `the goal of ${campaign}`).toBeGreaterThanOrEqual(most - room);
  });
}

function expectYearFigures(result, year, { plan, values }) {
  plan.forEach((outcome) => expectFigures(result, outcome));
  for (const period of year.open) expectNear(result.periods[period.index].budget, year.budgetOf([period]));
  if (year.past.length === 0) expectNear(result.totalBudget, year.budgetOf(year.open));
  year.campaigns.forEach((campaign, index) => {
    const shown = result.campaigns[index];
    const shares = year.reachByFrequency(campaign, plan, 10);
    expect(shown.campaign).toBe(campaign.campaign);
    expectNear(shown.value, values[index], DIGITS);
    expectNear(shown.spend, year.spendOf(campaign, plan));
    if (!shares) return expect(shown.reachByFrequency).toBeNull();
    expectNear(shown.grps, year.totalOf(campaign, 'grps', plan));
    shares.forEach((share, times) => expectNear(shown.reachByFrequency[times], share, DIGITS));
  });
  expectTotalsAgree(result);
}

/** Stage by stage, no plan that is as good so far is better by more than the gap. With no gap, none is cheaper either. */
function expectNoneBetter(chosen, plans, stagesOf, gap) {
  const own = stagesOf(chosen);
  let rivals = plans.map((one) => ({ ...one, stages: stagesOf(one) }));
  let attained = 0;
  own.forEach(({ value, attained: here }, stage) => {
    attained = Math.max(attained, here);
    const best = rivals.reduce((a, b) => (b.stages[stage].value < a.stages[stage].value ? b : a));
    const room = gap * attained + DIGITS * Math.max(1, Math.abs(value));
    const says = `stage ${stage + 1} of ${keyOf(chosen.plan)} against ${keyOf(best.plan)}`;
    expect(value, says).toBeLessThanOrEqual(best.stages[stage].value + room);
    rivals = rivals.filter(({ stages }) => compareScores([stages[stage].value], [value]) <= 0);
    // A stage that stopped within its gap holds later ones to its own value, which need not be this plan's.
    if (gap > 0) rivals = rivals.filter(({ stages }) => stages[stage].value <= best.stages[stage].value + 1e-12);
    if (gap > 0) rivals.push({ ...chosen, stages: own });
  });
  if (gap > 0) return;
  const cheapest = rivals.reduce((a, b) => (b.spend < a.spend ? b : a));
  expect(chosen.spend, `${keyOf(cheapest.plan)} is as good`).toBeLessThanOrEqual(cheapest.spend + 1e-9);
}

/**
 * Holds a result to every plan of a `YearEnumeration`. `optimal` must be within the gap that
 * was asked for. Only an S-shaped measure may end as `feasible`, and then within 0.5%, unless `unproven` allows any
 * result a distance of its own. A reported gap must always be a true bound.
 */
export function expectBestYear(result, year, { unproven = undefined } = {}) {
  const { allowed, plans } = year;
  if (plans.length === 0) return expect(result.status, JSON.stringify(result.problems)).toBe('infeasible');
  expect(isPlan(result), `${keyOf(plans[0].plan)} is a plan, but: ${JSON.stringify(result.problems)}`).toBe(true);
  const key = year.formulas.periods.flatMap((period) => insertionsIn(result, period)).join();
  const chosen = plans.find(({ plan }) => keyOf(plan) === key);
  expect(chosen, `${key} keeps every limit`).toBeDefined();
  expectYearFigures(result, year, chosen);

  const distance = unproven ?? (isSShaped(year) ? SEARCH_GAP : undefined);
  if (distance === undefined) expect(result.status).toBe('optimal');
  const asked = result.settings.gap;
  const gap = result.status === 'optimal' ? asked : Math.max(asked, Math.min(distance, result.gap));
  if (gap >= NO_BOUND) return;
  expectGoals(result, year, allowed, gap);
  const goals = result.campaigns.map(({ goal }) => goal);
  const stagesOf = (one) => year.stages(one, goals);
  // With min_cost, the objective leaves out what closed periods spent.
  if (year.past.length === 0 || result.settings.objective !== 'min_cost') {
    expectNear(result.objective, stagesOf(chosen)[0].value, DIGITS);
  }
  expectNoneBetter(chosen, plans, stagesOf, gap);
}
