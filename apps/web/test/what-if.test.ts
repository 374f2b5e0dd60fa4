import { describe, expect, it } from 'vitest';
import {
  fromParams,
  whatIfInputOf,
  savedSliderValues,
  toParams,
  totalBudgetOf,
  withTotal,
} from '../src/features/what-if/slider-values';

const period = (period, budget, weights, more = {}) => ({
  period,
  budget,
  closed: false,
  rolledIn: 0,
  products: ['Motor', 'Home', '__proto__'].map((product, index) => ({ product, weight: weights[index] })),
  ...more,
});

const periods = [
  period('Q1', 500, [1, 0, 0], { closed: true }),
  period('Q2', 1100, [0.25, 0.25, 0.5], { rolledIn: 100 }),
  period('Q3', 2001, [0.4, 0.2, 0.4]),
];
const saved = savedSliderValues(periods);

describe('what-if sliders', () => {
  it('start at the open periods, before money is rolled in, and ask nothing until one moves', () => {
    expect([...saved.budget]).toEqual([
      ['Q2', 1000],
      ['Q3', 2001],
    ]);
    expect([...saved.weight.values()]).toEqual([1, 0.69, 1.38]);
    expect(whatIfInputOf(periods, saved)).toBeNull();
  });

  it('scale a weight in every period, keeping its proportions', () => {
    const { weights, budgets } = whatIfInputOf(periods, { ...saved, weight: new Map(saved.weight).set('Motor', 2) });
    expect(budgets).toEqual([]);
    expect(weights).toEqual([
      { product: 'Motor', period: 'Q2', weight: expect.closeTo(0.5) },
      { product: 'Motor', period: 'Q3', weight: expect.closeTo(0.8) },
    ]);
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
    expect(fromParams(new URLSearchParams('budget.Q2=-1&budget.Q3=x&budget.Q1=5&weight.Home='), saved)).toEqual(saved);
  });
});
