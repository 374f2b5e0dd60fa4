import { expect, it } from 'vitest';
import { solveBlocks } from '../../src/solvers/blocks.js';
import { affordableBounds } from '../../src/solvers/core-bounds.js';
import { solveMilp } from '../../src/solvers/index.js';
import { relax } from '../../src/solvers/relax.js';
import { Search } from '../../src/solvers/search.js';
import { dense, exactly, holds, seeded, seeds, sum } from './models.js';

/** Four vehicles of three lines, each under its own limit, and a budget for all. */
function vehicles(seed) {
  const { next, whole } = seeded(seed);
  const prices = Array.from({ length: 12 }, () => whole(20, 90));
  const limits = [0, 1, 2, 3].map((vehicle) => ({
    values: prices.map((price, line) => (line % 4 === vehicle ? price : 0)),
    ...(next() < 0.7 ? { upper: whole(100, 250) } : { lower: whole(150, 250) }),
    exact: true,
    inBlock: true,
  }));
  const columns = prices.map((price) => [-price * (1 + next()), 0, whole(2, 4)]);
  return dense(columns, [{ values: prices, upper: whole(800, 1000), exact: true }, ...limits]);
}

it('the blocks raise the bound, but never past the optimum, and rule out no optimal point', async () => {
  let raised = 0;
  for (const seed of seeds(40)) {
    const milp = vehicles(seed);
    const optimum = await solveMilp(milp, { ...exactly, solver: 'highs' });
    if (optimum.status !== 'optimal') continue;
    const search = new Search(milp, exactly);
    search.objective = optimum.objective + 0.01;
    const { relaxed, undecided } = await relax(milp, Infinity);
    const blocks = solveBlocks(search, relaxed, undecided);
    if (search.bound > relaxed.objective) raised++;
    expect(search.bound, `seed ${seed}`).toBeLessThanOrEqual(optimum.objective + 1e-7);
    const bounds = affordableBounds(search, relaxed, blocks?.certainLoss);
    expect(holds({ ...milp, columns: { ...milp.columns, ...bounds } }, optimum.values), `seed ${seed}`).toBe(true);
  }
  expect(raised).toBeGreaterThan(20);
});

/** Whole, yes-or-no and continuous columns, some with no limit, under sparse rows of any sense. */
function mixedModel(seed) {
  const { next, whole } = seeded(seed);
  const kinds = [
    () => [whole(-9, 5), 0, whole(1, 9)],
    () => [0, 0, 1, true, true],
    () => [whole(0, 6), 0, Infinity, next() < 0.5],
    () => [whole(-5, 5), -2, 4.5, false],
  ];
  const columns = Array.from({ length: whole(2, 12) }, () => kinds[whole(0, 3)]());
  const point = columns.map(([, , upper]) => whole(0, Math.min(upper, 4)));
  const rows = Array.from({ length: whole(1, 8) }, () => {
    const values = columns.map(() => (next() < 0.6 ? 0 : whole(-6, 9)));
    const [near, sense] = [sum(values, (value, c) => value * point[c]), next()];
    return {
      values,
      lower: sense < 0.5 ? near - whole(-1, 6) / 2 : -Infinity,
      upper: sense > 0.35 ? near + whole(0, 6) / 2 : Infinity,
    };
  });
  return dense(columns, rows);
}

it('models with continuous columns and switches have the optimum that HiGHS finds', async () => {
  for (const seed of seeds(200)) {
    const milp = mixedModel(seed);
    const [ours, theirs] = [await solveMilp(milp, exactly), await solveMilp(milp, { ...exactly, solver: 'highs' })];
    expect(ours.status, `seed ${seed}`).toBe(theirs.status);
    if (ours.status !== 'optimal') continue;
    expect(holds(milp, ours.values), `seed ${seed}`).toBe(true);
    expect(ours.objective, `seed ${seed}`).toBeCloseTo(theirs.objective, 5);
  }
});
