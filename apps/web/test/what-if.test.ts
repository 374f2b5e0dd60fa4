import { describe, expect, it } from 'vitest';
import {
  fromParams,
  whatIfInputOf,
  savedSliderValues,
  toParams,
  totalBudgetOf,
  withTotal,
} from '../src/features/what-if/slider-values';

const typed = (product, weight, ...periods) => ({ product, weight, periods });
const plan = {
  pots: [],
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
    const params = Object.entries(toParams(moved, saved)).filter(([, value]) => value !== null);
    expect(fromParams(new URLSearchParams(params), saved)).toEqual(moved);
    expect(fromParams(new URLSearchParams('budget.Q2=-1&budget.Q3=x&budget.Q1=5&weight.Motor='), saved)).toEqual(saved);
  });
});
