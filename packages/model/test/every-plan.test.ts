import { describe, expect, test } from 'vitest';
import { evaluate, isPlan, solve } from '../src/index.js';
import { expectBestByPeriod } from './support/expect-best.js';
import { Formulas } from './support/formulas.js';
import { randomScenario, seeded } from './support/random-scenario.js';
import { withTrading } from './support/random-trading.js';
import { tablesOf } from './support/scenarios.js';

/** For a longer search, such as SEEDS=1000-5000. */
const [FIRST, LAST] = (process.env.SEEDS ?? '0-180').split('-').map(Number);

describe.each([
  ['mix every feature', randomScenario],
  ['have bookings or a baseline too', (seed) => withTrading(randomScenario(seed), seeded(seed + 0.5e6))],
])('tiny scenarios that %s', (_, draw) => {
  // 1286 starts its search from a plan that is nearly the best, which tests the pruning.
  const seeds = [...Array.from({ length: LAST - FIRST }, (_, index) => FIRST + index), 1286];

  test.each(seeds)('seed %i gets the best of all its plans', async (seed) => {
    const { tables, settings } = draw(seed);
    const solver = seed % 4 === 0 ? 'highs' : 'auto';
    const result = await solve(tablesOf(tables), { settings: { ...settings, gap: 0, solver } });
    expect(result.status, JSON.stringify(result.problems)).not.toBe('invalid');
    expectBestByPeriod(result, new Formulas(tables, settings));
    if (!isPlan(result))
      expect(result.problems[0].message).toMatch(/which is [\d,.]+( \w+)? (over|short)|no whole number/i);
  });

  test.each(seeds.filter((seed) => seed % 3 === 0))('seed %i is unmoved by the order of its rows', async (seed) => {
    const { tables, settings } = draw(seed);
    const { shuffle } = seeded(seed);
    const shuffled = Object.entries(tables).map(([name, rows]) => [name, name === 'periods' ? rows : shuffle(rows)]);
    const first = await solve(tablesOf(tables), { settings });
    const second = await evaluate(tablesOf(Object.fromEntries(shuffled)), first.lines, { settings });
    const linesOf = ({ lines }) => lines.map((line) => JSON.stringify(line)).sort();
    expect(second.optimum.status).toBe(first.status);
    expect(linesOf(second.optimum)).toEqual(linesOf(first));
    if (!isPlan(first)) return;
    expect(second.broken).toEqual([]);
    expect(second.typed.totalReach).toBe(first.totalReach);
  });
});
