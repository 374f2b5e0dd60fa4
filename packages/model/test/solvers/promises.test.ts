import { describe, expect, it } from 'vitest';
import { withCarries } from '../../src/solvers/highs/carry.js';
import { findConflict, solveMilp } from '../../src/solvers/index.js';
import { dense, enumerate, exactly, holds, planModel, seeded, sum, tinyModel } from './models.js';

describe.each(['auto', 'highs'])('solver=%s', (solver) => {
  const options = { ...exactly, solver };

  it('keeps an exact row to the last unit, and uses it to the last unit', async () => {
    const prices = [33_333_333_333_334, 33_333_333_333_333, 50_000_000_000_001];
    const rows = [
      { values: prices, upper: 1e14, exact: true },
      { values: [0, 1, 1], upper: 2.5 },
    ];
    const milp = dense(
      [
        [-10, 0, 5],
        [-9, 0, 5],
        [-14.9, 0, 5],
      ],
      rows,
    );
    expect((await solveMilp(milp, options)).values).toEqual(Float64Array.of(1, 2, 0));
  });

  it('keeps a cap whose total is too large for a double to count in ones', async () => {
    const price = 3_002_399_751_580_331;
    const milp = dense(
      [
        [-5, 0, 3],
        [-1e-3, 0, 1],
      ],
      [{ values: [price, 1e4], upper: 2 ** 53, exact: true }],
    );
    expect(BigInt(price) * 3n).toBe(2n ** 53n + 1n);
    expect((await solveMilp(milp, options)).values).toEqual(Float64Array.of(2, 1));
  });

  it('buys nothing that does not help, even where a switch holds it up', async () => {
    const columns = [
      [0, 0, 9],
      [0, 0, 9],
      [0, 0, 1, true, true],
      [1, 0, Infinity, false],
    ];
    const milp = dense(columns, [
      { values: [5, 7, 0, 0], upper: 1000, exact: true },
      { values: [0.25, 0, 0, 1], lower: 1 },
      { values: [0, 1, -3, 0], lower: 0, exact: true },
      { values: [0, 1, -9, 0], upper: 0, exact: true },
    ]);
    const result = await solveMilp(milp, { ...options, start: Float64Array.of(9, 5, 1, 0) });
    expect(result.values).toEqual(Float64Array.of(4, 0, 0, 0));
  });

  it('tells infeasible from unbounded', async () => {
    const open = [
      [-1, 0, Infinity],
      [0, 0, 5],
    ];
    const status = async (lower, upper) =>
      (await solveMilp(dense(open, [{ values: [0, 2], lower, upper }]), options)).status;
    expect(await status(2, 3)).toBe('unbounded');
    expect(await status(2.5, 3)).toBe('infeasible');
  });

  it('solves a model with no columns', async () => {
    expect(await solveMilp(dense([], [{ values: [], upper: 0 }], 3), options)).toMatchObject({
      objective: 3,
      bound: 3,
    });
    expect(await solveMilp(dense([], [{ values: [], lower: 1 }]), options)).toEqual({ status: 'infeasible' });
  });

  it('gives the start and a true bound when time has run out, and leaves the model alone', async () => {
    const milp = planModel(1, 40);
    const before = structuredClone([milp.columns, milp.rows]);
    const optimum = await solveMilp(milp, exactly);
    const start = (await solveMilp(milp, { ...exactly, gap: 0.2 })).values;
    const result = await solveMilp(milp, { ...options, deadline: 0, start });
    expect(result.status).toBe('feasible');
    expect(holds(milp, result.values)).toBe(true);
    expect(result.bound).toBeLessThanOrEqual(optimum.objective);
    expect(await solveMilp(milp, { ...options, deadline: 0 })).toEqual({ status: 'timeout' });
    expect([milp.columns, milp.rows]).toEqual(before);
  });

  it('stops a search that would never end', async () => {
    const milp = planModel(1, 600, { rules: 30 });
    const rough = await solveMilp(milp, { ...exactly, gap: 0.05 });
    const result = await solveMilp(milp, { ...options, start: rough.values, deadline: performance.now() + 300 });
    expect(result.status).toBe('feasible');
    expect(result.objective).toBeLessThanOrEqual(rough.objective);
    expect(result.bound).toBeLessThan(result.objective);
  });
});

it('gives the same plan when all audiences are a million times larger', async () => {
  for (let seed = 0; seed < 12; seed++) {
    const plan = async (audienceUnit) => {
      const milp = planModel(seed, 150, { rules: seed % 3, audienceUnit });
      return (await solveMilp(milp, { ...exactly, gap: 1e-4 })).values.slice(0, 150);
    };
    expect(await plan(1e6), `seed ${seed}`).toEqual(await plan(1));
  }
});

it('ends a brief search by itself, with the same point every time', async () => {
  const brief = () => solveMilp(planModel(1, 300, { rules: 20 }), { ...exactly, brief: true });
  const result = await brief();
  expect(result.status).toBe('feasible');
  expect(await brief()).toEqual(result);
});

it.each([40, 450])('proves a plan under a cap on each of %i vehicles, block by block', async (vehicles) => {
  const { next, whole } = seeded(3);
  const prices = Array.from({ length: 5 * vehicles }, () => whole(1000, 9000));
  const caps = Array.from({ length: vehicles }, (_, vehicle) => ({
    values: prices.map((price, line) => (line % vehicles === vehicle ? price : 0)),
    upper: 20_000,
    exact: true,
    inBlock: true,
  }));
  const columns = prices.map((price) => [-price * (1 + next()), 0, 2]);
  const result = await solveMilp(dense(columns, caps), exactly);
  const apart = caps.map(({ values, upper }, vehicle) => {
    const own = (_, line) => line % vehicles === vehicle;
    return enumerate(dense(columns.filter(own), [{ values: values.filter(own), upper }]));
  });
  expect(result.status).toBe('optimal');
  expect(result.method).not.toBe('highs');
  expect(result.objective).toBeCloseTo(sum(apart, Number), 3);
});

it('writes exact rows digit by digit without changing the optimum', async () => {
  for (let seed = 0; seed < 40; seed++) {
    const milp = tinyModel(seed, 2);
    const carried = withCarries(milp);
    const result = await solveMilp(carried, { ...exactly, solver: 'highs' });
    const optimum = enumerate(milp);
    if (optimum === Infinity) expect(result.status).toBe('infeasible');
    else expect(Math.abs(result.objective - optimum)).toBeLessThanOrEqual(1e-9 * Math.abs(optimum));
  }
});

describe('a conflict', () => {
  it('names the rows and bounds that clash, and no others', async () => {
    const milp = dense(
      [
        [-1, 5, 9],
        [-1, 1, 9],
        [-1, 0, 2],
        [-1, 0, 9],
      ],
      [
        { values: [1, 1, 1, 1], upper: 100 },
        { values: [10, 1, 1, 10], upper: 90, exact: true },
        { values: [0, 1, 0, 0], upper: 5 },
        { values: [0, 0, 1, 1], lower: 7 },
      ],
    );
    expect(await findConflict(milp, Infinity)).toEqual({ rows: [1, 3], columns: [0, 2] });
  });

  it('is found where only whole numbers cause it', async () => {
    const rows = [
      { values: [1, 1], upper: 50 },
      { values: [30, 70], lower: 71 },
      { values: [30, 70], upper: 89 },
    ];
    expect(
      await findConflict(
        dense(
          [
            [-1, 0, 9],
            [-1, 0, 9],
          ],
          rows,
        ),
        Infinity,
      ),
    ).toEqual({ rows: [1, 2], columns: [] });
  });

  it('exists just where the model is infeasible, and is infeasible by itself', async () => {
    for (let seed = 0; seed < 100; seed++) {
      const milp = tinyModel(seed, 4);
      const conflict = await findConflict(milp, Infinity);
      expect(conflict !== null, `seed ${seed}`).toBe(enumerate(milp) === Infinity);
      for (const row of milp.rows.lower.keys()) {
        if (!conflict?.rows.includes(row)) [milp.rows.lower[row], milp.rows.upper[row]] = [-Infinity, Infinity];
      }
      if (conflict) expect(enumerate(milp)).toBe(Infinity);
    }
  });
});
