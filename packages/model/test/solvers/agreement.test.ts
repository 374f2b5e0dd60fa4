import { describe, expect, it } from 'vitest';
import { relaxWithHighs } from '../../src/solvers/highs/index.js';
import { relaxMilp, solveMilp } from '../../src/solvers/index.js';
import { scale, unscaledRelaxation } from '../../src/solvers/scale.js';
import { enumerate, exactly, holds, planModel, seeded, seeds, sum, tinyModel } from './models.js';

async function expectOptimum(milp, solver, seed) {
  const optimum = enumerate(milp);
  const result = await solveMilp(milp, { ...exactly, solver });
  expect(result.status, `seed ${seed}`).toBe(optimum === Infinity ? 'infeasible' : 'optimal');
  if (result.status !== 'optimal') return null;
  const size = sum(milp.columns.cost, Math.abs);
  expect(holds(milp, result.values), `seed ${seed}`).toBe(true);
  expect(Math.abs(result.objective - optimum), `seed ${seed}`).toBeLessThanOrEqual(1e-9 * size);
  expect(result.bound - optimum, `seed ${seed}`).toBeLessThanOrEqual(1e-9 * size);
  return result.method;
}

describe('against trying every point', () => {
  it.each([
    [1, 'knapsack'],
    [2, 'core'],
    [4, 'core'],
  ])('the automatic choice finds the optimum under %i rows', async (rows, method) => {
    const methods = new Set();
    for (const seed of seeds(400)) methods.add(await expectOptimum(tinyModel(seed, rows), 'auto', seed));
    expect(methods).toContain(method);
  });

  it.each([1, 3])('HiGHS finds the optimum under %i rows', async (rows) => {
    for (const seed of seeds(120)) await expectOptimum(tinyModel(seed, rows), 'highs', seed);
  });
});

describe('from a start and at any gap', () => {
  it.each([
    [0, 12],
    [0, 80],
    [2, 14],
    [2, 45],
  ])('the bound is true and the gap is kept, with %i rules and %i lines', async (rules, lines) => {
    for (const seed of seeds(rules ? 12 : 150)) {
      const milp = planModel(rules ? seed : 2 * seed, lines, { rules });
      const optimum = await solveMilp(milp, exactly);
      if (optimum.status !== 'optimal') continue;
      // The optimum of a slightly different objective is a good start, but seldom the best.
      const { next } = seeded(seed);
      const cost = milp.columns.cost.map((value) => value * (1 + 0.05 * next()));
      const near = await solveMilp({ ...milp, columns: { ...milp.columns, cost } }, { ...exactly, gap: 0.01 });
      for (const gap of [0, 1e-3, 0.03]) {
        const { objective, bound } = await solveMilp(milp, { ...exactly, gap, start: near.values });
        const noise = 1e-9 * Math.abs(objective);
        expect(bound, `seed ${seed}`).toBeLessThanOrEqual(optimum.objective + noise);
        expect(objective - bound, `seed ${seed}`).toBeLessThanOrEqual(gap * Math.abs(objective) + noise);
      }
    }
  });
});

describe('against HiGHS', () => {
  it.each([
    [0, 60],
    [3, 24],
  ])('plans with %i rules and %i lines have the same optimum', async (rules, lines) => {
    for (const seed of seeds(6)) {
      const milp = planModel(rules ? seed : 2 * seed, lines, { rules });
      const [ours, theirs] = [await solveMilp(milp, exactly), await solveMilp(milp, { ...exactly, solver: 'highs' })];
      expect(ours.status, `seed ${seed}`).toBe(theirs.status);
      if (ours.status !== 'optimal') continue;
      expect(holds(milp, ours.values)).toBe(true);
      expect(ours.objective / theirs.objective, `seed ${seed}`).toBeCloseTo(1, 8);
    }
  });

  it('a wider gap is kept, and its bound is true', async () => {
    for (const seed of seeds(4)) {
      const milp = planModel(seed, 200, { rules: 5 });
      const ours = await solveMilp(milp, { ...exactly, gap: 1e-3 });
      const theirs = await solveMilp(milp, { ...exactly, gap: 1e-3, solver: 'highs' });
      expect(holds(milp, ours.values)).toBe(true);
      expect(ours.objective - ours.bound).toBeLessThanOrEqual(1e-3 * Math.abs(ours.objective));
      expect(ours.bound).toBeLessThanOrEqual(theirs.objective);
      expect(theirs.bound).toBeLessThanOrEqual(ours.objective);
    }
  });

  it.each([0, 12])('relaxations with %i rules have the same optimum and duals', async (rules) => {
    for (const seed of seeds(20)) {
      const milp = planModel(seed, 300, { rules });
      const scaled = scale(milp);
      const theirs = unscaledRelaxation(scaled, milp.offset, await relaxWithHighs(scaled.milp, Infinity));
      const ours = await relaxMilp(milp, Infinity);
      expect(ours.objective / theirs.objective, `seed ${seed}`).toBeCloseTo(1, 9);
      expect(ours.rowDuals[0] / theirs.rowDuals[0], `seed ${seed}`).toBeCloseTo(1, 6);
      const cheapest = ours.values.findIndex((value, c) => value === 0 && ours.reducedCosts[c] > 0);
      if (rules === 0) expect(ours.reducedCosts[cheapest] / theirs.reducedCosts[cheapest]).toBeCloseTo(1, 5);
    }
  });
});
