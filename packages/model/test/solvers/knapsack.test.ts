import { describe, expect, it, vi } from 'vitest';
import { relaxMilp, solveMilp } from '../../src/solvers/index.js';
import { dense, exactly, holds, seeded, sum } from './models.js';

vi.mock('highs', () => {
  throw new Error('A knapsack must not load HiGHS.');
});

const knapsack = (items, capacity) =>
  dense(
    items.map(({ profit, count }) => [-profit, 0, count]),
    [{ values: items.map(({ weight }) => weight), upper: capacity, exact: true }],
  );

/** The textbook table over every capacity. */
function mostProfit(items, capacity) {
  const best = new Float64Array(capacity + 1);
  for (const { weight, profit, count } of items) {
    for (let copy = 0; copy < Math.min(count, capacity / weight); copy++) {
      for (let room = capacity; room >= weight; room--) best[room] = Math.max(best[room], best[room - weight] + profit);
    }
  }
  return best[capacity];
}

const PROFITS = {
  uncorrelated: (_, random) => 1 + 1000 * random,
  'weakly correlated': (weight, random) => weight * (1 + 0.1 * random),
  'strongly correlated': (weight) => weight + 100,
  'inversely correlated': (weight) => weight - 90,
  'one cost per thousand': (weight) => weight * 3.7,
};

describe.each(Object.entries(PROFITS))('%s rate cards', (_, profitOf) => {
  function card(seed, size, heaviest, counts) {
    const { next, whole } = seeded(seed);
    return Array.from({ length: size }, () => {
      const weight = whole(100, heaviest);
      return { weight, profit: profitOf(weight, next()), count: counts[whole(0, counts.length - 1)] };
    });
  }

  it('have the optimum of the textbook table', async () => {
    for (let seed = 0; seed < 25; seed++) {
      const items = card(seed, 60, 1500, seed % 5 ? [1, 1, 2, 7] : [1, 3, Infinity]);
      const capacity = 50 + 811 * seed;
      const result = await solveMilp(knapsack(items, capacity), exactly);
      expect(result).toMatchObject({ status: 'optimal', method: 'knapsack' });
      expect(-result.objective, `seed ${seed}`).toBeCloseTo(mostProfit(items, capacity), 5);
    }
  });

  it('reach the default gap at 10,000 items', async () => {
    const items = card(1, 10_000, 100_000, [1]);
    for (const share of [0.0005, 0.01, 0.5]) {
      const milp = knapsack(items, Math.round(share * sum(items, ({ weight }) => weight)));
      const result = await solveMilp(milp, { ...exactly, gap: 1e-4 });
      expect(result).toMatchObject({ status: 'optimal', method: 'knapsack' });
      expect(holds(milp, result.values)).toBe(true);
      expect(result.objective - result.bound).toBeLessThanOrEqual(-1e-4 * result.objective);
    }
  });
});

describe('the knapsack shape', () => {
  it('covers a target at the least cost, with no upper limits', async () => {
    const milp = dense(
      [
        [10, 0, Infinity],
        [7, 1, Infinity],
        [3, 0, 1],
      ],
      [{ values: [5.5, 3.5, 1], lower: 24 }],
    );
    expect(await solveMilp(milp, exactly)).toMatchObject({ objective: 47, values: Float64Array.of(4, 1, 0) });
  });

  it('takes free items, leaves useless ones and ignores a row with no limits', async () => {
    const columns = [
      [-1, 0, 4],
      [0, 1, 9],
      [2, 0, 9],
      [-3, 0, Infinity],
    ];
    const milp = dense(columns, [{ values: [0, 1, 1, 2], upper: 8, exact: true }, { values: [1, 1, 1, 1] }]);
    expect((await solveMilp(milp, exactly)).values).toEqual(Float64Array.of(4, 1, 0, 3));
  });

  it('still gives a plan and a true bound after the deadline', async () => {
    const items = [
      { weight: 5, profit: 6, count: 3 },
      { weight: 4, profit: 4, count: 3 },
    ];
    const result = await solveMilp(knapsack(items, 13), { ...exactly, deadline: 0 });
    expect(result.objective).toBeLessThanOrEqual(-12);
    expect(result.bound).toBeLessThanOrEqual(-14);
  });

  it('is relaxed with the rate of the item that the next unit would buy', async () => {
    const milp = dense(
      [
        [-6, 0, 2],
        [-4, 0, 3],
        [-1, 1, 5],
      ],
      [{ values: [3, 4, 2], upper: 10, exact: true }],
      1,
    );
    const relaxation = await relaxMilp(milp, Infinity);
    expect(relaxation.objective).toBeCloseTo(-14);
    expect([...relaxation.rowDuals]).toEqual([-1]);
    expect([...relaxation.reducedCosts]).toEqual([-3, 0, 1]);
    expect(await relaxMilp(dense([[-1, 2, 3]], [{ values: [1], upper: 1 }]), Infinity)).toBeNull();
  });
});

it('a relaxation with a rule and no upper bounds needs no HiGHS either', async () => {
  const columns = [
    [-6, 0, Infinity],
    [-4, 0, Infinity],
  ];
  const relaxation = await relaxMilp(
    dense(columns, [
      { values: [3, 4], upper: 20 },
      { values: [1, 0], upper: 2 },
    ]),
    Infinity,
  );
  expect(relaxation.objective).toBeCloseTo(-26);
  expect([...relaxation.rowDuals]).toEqual([expect.closeTo(-1), expect.closeTo(-3)]);
});
