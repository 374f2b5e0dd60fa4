import { describe, expect, it } from 'vitest';
import { looseSpans, openPots, totalBudgetOf, withBudgets, withTotal } from '../src/features/what-if/budgets';
import { fromParams, whatIfInputOf, savedSliderValues, toParams } from '../src/features/what-if/slider-values';

const typed = (product, weight, ...periods) => ({ product, weight, periods });
const plan = {
  pots: [],
  totals: { byPeriod: [] },
  campaigns: [],
  periods: [
    { period: 'Q1', closed: true, ownBudget: 500 },
    { period: 'Q2', closed: false, ownBudget: 1000 },
    { period: 'Q3', closed: false, ownBudget: 2001 },
  ],
  typedWeights: [
    typed('Motor', 30, 'Q2', 'Q3'),
    typed('Home', 10, 'Q2'),
    typed('Home', 25, 'Q3'),
    typed('__proto__', 1, 'Q2', 'Q3'),
  ],
};
const saved = savedSliderValues(plan);

describe('what-if sliders', () => {
  it('start at the open periods and the typed weights, and ask nothing until one moves', () => {
    expect([...saved.budget]).toEqual([
      ['Q2', 1000],
      ['Q3', 2001],
    ]);
    expect([...saved.weight.values()]).toEqual([30, 10, 25, 1]);
    expect(whatIfInputOf(plan, saved)).toBeNull();
  });

  it('ask for the weight that was typed, in the periods of its slider', () => {
    const weight = new Map(saved.weight).set('Motor', 2).set('Home in Q3', 7);
    expect(whatIfInputOf(plan, { ...saved, weight })).toEqual({
      budgets: [],
      campaignWeights: [],
      weights: [
        { product: 'Motor', period: 'Q2', weight: 2, asTyped: true },
        { product: 'Motor', period: 'Q3', weight: 2, asTyped: true },
        { product: 'Home', period: 'Q3', weight: 7, asTyped: true },
      ],
    });
  });

  it('share a total exactly, and find the saved budgets again after any detour', () => {
    let budgets = saved.budget;
    for (const total of [1000, 7.77, 2999, 0, 5000, 13]) {
      budgets = withTotal(budgets, saved.budget, total);
      expect(totalBudgetOf(budgets)).toBe(total);
    }
    expect(withTotal(budgets, saved.budget, 3001)).toEqual(saved.budget);
  });

  it("keep a period's own change when the total moves", () => {
    const even = new Map(saved.budget).set('Q3', 1000);
    expect([...withTotal(even, saved.budget, 3000).values()]).toEqual([1500, 1500]);
  });

  it('survive the address bar, which may hold nonsense', () => {
    const moved = { budget: new Map(saved.budget).set('Q2', 0), weight: new Map(saved.weight).set('__proto__', 3) };
    const params = Object.entries(toParams(plan, moved)).filter(([, value]) => value !== null);
    expect(fromParams(plan, new URLSearchParams(params))).toEqual(moved);
    expect(fromParams(plan, new URLSearchParams('budget.Q2=-1&budget.Q3=x&budget.Q1=5&weight.Motor='))).toEqual(saved);
  });
});

describe('the sliders of a year', () => {
  const weeks = Array.from({ length: 52 }, (_, at) => `W${at + 1}`);
  const quarters = [0, 1, 2, 3].map((at) => ({ name: `Q${at + 1}`, periods: weeks.slice(13 * at, 13 * at + 13) }));
  const calendar = { periods: weeks, weekly: true, months: [], quarters };
  // Fifteen weeks are closed, and each spent 100.
  const year = {
    typedWeights: [],
    periods: weeks.map((period, at) => ({ period, closed: at < 15, ownBudget: 100 })),
    totals: { byPeriod: weeks.map((name) => ({ name, spend: 100 })) },
    pots: [
      { pot: 'Year', outermost: true, periods: weeks, budget: 5200 },
      ...quarters.map(({ name, periods }) => ({ pot: name, outermost: false, periods, budget: 1300 })),
    ],
    campaigns: ['W15', 'W16'].map((last) => ({
      campaign: `To ${last}`,
      product: 'Tea',
      typedWeight: 1,
      lastPeriod: last,
    })),
  };
  const start = savedSliderValues(year);
  const move = (budgets, name, amount) => withBudgets(openPots(year), budgets, new Map([[name, amount]]));

  it('are one for each pot and campaign that is not over', () => {
    expect([...start.budget.keys(), ...start.weight.keys()]).toEqual(['Year', 'Q2', 'Q3', 'Q4', 'To W16']);
  });

  it('move the inner pots by what is left of them, and back again', () => {
    const doubled = move(start.budget, 'Year', 8900);
    expect([...doubled.values()]).toEqual([8900, 2400, 2600, 2600]);
    expect(move(move(doubled, 'Year', 0), 'Year', 5200)).toEqual(start.budget);
  });

  it('hold a pot that was put back by hand, in the request and in the address', () => {
    const budget = move(move(move(start.budget, 'Year', 6000), 'Q3', 1300), 'Year', 8900);
    const sliders = { ...start, budget };
    expect(whatIfInputOf(year, sliders)?.budgets).toContainEqual({ period: 'Q3', budget: 1300 });
    const params = Object.entries(toParams(year, sliders)).filter(([, value]) => value !== null);
    expect(Object.fromEntries(params)).toEqual({ 'budget.Year': 8900, 'budget.Q3': 1300 });
    expect(fromParams(year, new URLSearchParams(params))).toEqual(sliders);
  });

  it('gather weekly budgets by the calendar, or else in runs', () => {
    const names = (by) => looseSpans({ ...year, pots: [] }, calendar, by).map(({ name }) => name);
    expect(names('quarters')).toEqual(['Q2 (W16 to W26)', 'Q3', 'Q4']);
    expect(names(null)).toEqual(['W16 to W28', 'W29 to W41', 'W42 to W52']);
    expect(looseSpans(year, calendar, 'quarters')).toEqual([]);
  });
});
