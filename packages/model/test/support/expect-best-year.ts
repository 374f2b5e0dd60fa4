import { expect } from 'vitest';
import { isPlan } from '../../src/index.js';
import { compareScores } from './enumeration.js';
import { expectChanges, expectFigures, insertionsIn } from './expect-best.js';
import { expectNear, expectTotalsAgree, messages } from './scenarios.js';
import { attainsLessThanNothing, creditOn, creditPaidIn, moneyMoved, staysWithin } from './trading-formulas.js';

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

function expectDeals(result, deals) {
  expect(result.deals).toHaveLength(deals.length);
  for (const deal of deals) {
    const shown = result.deals.find((one) => one.deal === deal.deal);
    const next = deal.tiers.find(({ from_spend }) => from_spend > deal.spend)?.from_spend;
    expect(shown).toMatchObject({ vendor: deal.vendor, spend: deal.spend, credit: deal.credit });
    expect(shown.creditAtNextTier).toBe(next === undefined ? null : creditOn(deal, next));
    if (next === undefined) expect(shown.toNextTier).toBeNull();
    else expectNear(shown.toNextTier, next - deal.spend);
  }
}

function expectYearFigures(result, year, { plan, values, deals }) {
  plan.forEach((outcome) => expectFigures(result, outcome, creditPaidIn(deals, [outcome.period])));
  expectDeals(result, deals);
  expectChanges(result, plan, year.formulas);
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

/** The plan that has the figures of a result's `freePlan`. */
function freePlanAmong(plans, { totalSpend, moneyMoved: moved, campaigns }) {
  const near = (a, b, digits) => Math.abs(a - b) <= digits * Math.max(1, Math.abs(b));
  return plans.find(
    (one) =>
      near(one.totalSpend, totalSpend, 1e-9) &&
      near(moneyMoved(one.plan), moved, 1e-9) &&
      campaigns.every(({ value }, index) => near(one.values[index], value, DIGITS)),
  );
}

/** The money that a result says any plan must move. `optimal` allows the gap, as a share of the spend or of that money. */
function promisedLeast({ status, moneyMoved: moved, warnings, settings }, { spend }) {
  const said = messages(warnings);
  if (status !== 'optimal' && said.includes('not proven to be the least')) return 0;
  const bound = status !== 'optimal' && /moves less than ([\d,]+(\.\d+)?)/.exec(said)?.[1];
  return bound ? Number(bound.replaceAll(',', '')) - 1e-4 : moved - settings.gap * Math.max(moved, spend);
}

/** No plan that is as close to the best moves less than promised. With no gap, none that moves as little is better. */
function expectLeastChange(result, chosen, free, { plans, formulas }, stagesOf, gap) {
  const best = stagesOf(free);
  const isClose = (one, doubt) => staysWithin(formulas.settings, stagesOf(one), best, doubt);
  expect(isClose(chosen, DIGITS), `${keyOf(chosen.plan)} is close enough to ${keyOf(free.plan)}`).toBe(true);
  if (attainsLessThanNothing(best)) return;
  const close = plans.filter((one) => isClose(one, -DIGITS));
  const least = close.reduce((a, b) => (moneyMoved(b.plan) < moneyMoved(a.plan) ? b : a));
  const moved = moneyMoved(chosen.plan);
  const says = `the money that ${keyOf(chosen.plan)} moves, against ${keyOf(least.plan)}`;
  expect(promisedLeast(result, chosen), says).toBeLessThanOrEqual(moneyMoved(least.plan) + 1e-9);
  if (gap > 0 || result.status !== 'optimal') return;
  expectNoneBetter(chosen, [chosen, ...close.filter(({ plan }) => moneyMoved(plan) <= moved + 1e-9)], stagesOf, 0);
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
  expectNear(result.objective, stagesOf(chosen)[0].value, DIGITS);
  if (year.formulas.tables.baseline.length === 0) return expectNoneBetter(chosen, plans, stagesOf, gap);
  const free = freePlanAmong(plans, result.freePlan);
  expect(free, `${JSON.stringify(result.freePlan)} is that of a plan`).toBeDefined();
  expectNear(result.freePlan.objective, stagesOf(free)[0].value, DIGITS);
  expectNoneBetter(free, plans, stagesOf, gap);
  expectLeastChange(result, chosen, free, year, stagesOf, gap);
}
