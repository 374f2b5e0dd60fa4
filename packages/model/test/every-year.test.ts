import { beforeEach, describe, expect, test, vi } from 'vitest';
import { evaluate, isPlan, solve } from '../src/index.js';
import { expectBestByPeriod, insertionsIn } from './support/expect-best.js';
import { expectBestYear } from './support/expect-best-year.js';
import { seeded } from './support/random-scenario.js';
import { TRADING } from './support/random-trading.js';
import { FEATURES, randomYear } from './support/random-year.js';
import { messages, tablesOf } from './support/scenarios.js';

/** For a longer search, such as SEEDS=1000-5000 PLANS=20000 SETTINGS='{"solver":"highs","gap":0.01}'. */
const [FIRST, LAST] = (process.env.SEEDS ?? '0-54').split('-').map(Number);
const PLANS = Number(process.env.PLANS ?? 1000);
const SETTINGS = JSON.parse(process.env.SETTINGS ?? '{}');
/** How far from the best a plan by decomposition may be where it is not `optimal`, if not as far as its gap says. */
const UNPROVEN = Number(process.env.UNPROVEN ?? Infinity);

/** Scenarios this small would never get the methods that real ones need: the search of S-shaped curves, and decomposition. */
const method = vi.hoisted(() => ({ triesEveryPlan: true, decomposes: false }));
vi.mock('../src/planning/every-plan.js', async (importOriginal) => {
  const original = await importOriginal();
  return { ...original, hasFewPlans: (trial) => method.triesEveryPlan && original.hasFewPlans(trial) };
});
vi.mock('../src/planning/outline-problem.js', async (importOriginal) => {
  const original = await importOriginal();
  const { outline } = await import('../src/planning/formulate.js');
  const outlineToDecompose = (horizon) => (method.decomposes ? outline(horizon) : original.outlineToDecompose(horizon));
  return { ...original, outlineToDecompose };
});
beforeEach(() => {
  Object.assign(method, { triesEveryPlan: true, decomposes: false });
});

/** In these, rounding leaves a curve's input or its tangent just under 0. */
const HARD = [89, 136, 457, 662, 808];
const range = Array.from({ length: LAST - FIRST }, (_, index) => FIRST + index);

/** One of deals, bookings and a baseline for certain, and perhaps the others. */
function tradingOf(seed) {
  const { chance, pick } = seeded(seed + 0.5e6);
  const certain = pick(['deals', 'bookings', 'baseline']);
  return TRADING.filter((name) => name === certain || chance(0.3));
}

/** A third of the seeds use one feature alone, and the rest a mix. */
function draw(seed, trading) {
  const features = seed % 3 === 0 ? [FEATURES[(seed / 3) % FEATURES.length]] : undefined;
  const { settings, ...scenario } = randomYear(seed, { features, trading, plans: PLANS });
  const solver = seeded(-seed).chance(0.35) ? 'highs' : 'auto';
  const options = { settings: { ...settings, gap: 0, solver, ...SETTINGS } };
  return { ...scenario, options };
}

describe.each([
  ['the tables of an annual plan', [...range, ...HARD], () => []],
  ['deals, bookings or a baseline', range, tradingOf],
])('a few weeks that use %s', (_, seeds, trading) => {
  const scenarios = new Map();
  const scenarioOf = (seed) => scenarios.get(seed) ?? scenarios.set(seed, draw(seed, trading(seed))).get(seed);

  test.each(seeds)('seed %i gets the best of all its plans', async (seed) => {
    const { tables, options, formulas, year } = scenarioOf(seed);
    method.triesEveryPlan = seed % 4 !== 0 && !HARD.includes(seed);
    const result = await solve(tablesOf(tables), options);
    expect(result.status, messages(result.problems)).not.toBe('invalid');
    if (year) expectBestYear(result, year);
    else if (options.settings.gap === 0) expectBestByPeriod(result, formulas);
  });

  const withStructure = seeds.filter((seed) => {
    const { tables, year } = scenarioOf(seed);
    return tables.flighting.length > 0 || year?.campaigns.some(({ measure }) => /reach|response/.test(measure));
  });

  test.each(withStructure)('seed %i is promised no more by decomposition than it gets', async (seed) => {
    const { tables, options, year } = scenarioOf(seed);
    method.decomposes = true;
    const result = await solve(tablesOf(tables), {
      settings: { ...options.settings, gap: 0.001, ...SETTINGS, solver: 'auto' },
    });
    expectBestYear(result, year, { unproven: UNPROVEN });
  });

  const ofCampaigns = seeds.filter((seed) => seed % 4 === 1 && scenarioOf(seed).year?.plans.length > 0);

  test.each(ofCampaigns)('seed %i says of a typed plan whether it keeps its limits', async (seed) => {
    const { tables, options, formulas, year } = scenarioOf(seed);
    const { plans } = year;
    const keys = new Set(plans.map(({ plan }) => String(plan.map(({ insertions }) => insertions))));
    const { pick, whole } = seeded(seed);
    for (let attempt = 0; attempt < 4; attempt++) {
      // A plan that is one line away from an allowed one is on either side of some limit.
      const counts = pick(plans).plan.map(({ insertions }) => [...insertions]);
      const { index, cells } = pick(year.open);
      const cell = pick(cells.filter(({ max }) => max > 0));
      if (cell) counts[index][cells.indexOf(cell)] = whole(0, cell.max);
      const buys = formulas.periods.flatMap(({ cells }, period) =>
        cells.map(({ segment, medium, vehicle, slot, product }, line) => {
          const { period: name } = formulas.periods[period];
          return { period: name, segment, medium, vehicle, slot, product, insertions: counts[period][line] };
        }),
      );
      const typed = await evaluate(tablesOf(tables), buys, { ...options, signal: AbortSignal.abort() });
      expect(typed.problems).toEqual([]);
      expect(typed.broken.length === 0, `${counts}: ${messages(typed.broken)}`).toBe(keys.has(String(counts)));
    }
  });

  test.each(seeds.filter((seed) => seed % 8 === 2))('seed %i is unmoved by the order of its rows', async (seed) => {
    const { tables, options, formulas } = scenarioOf(seed);
    const { shuffle } = seeded(seed);
    const shuffled = Object.entries(tables).map(([name, rows]) => [name, name === 'periods' ? rows : shuffle(rows)]);
    const planOf = async (tables) => {
      const result = await solve(tablesOf(tables), options);
      return isPlan(result) ? formulas.periods.map((period) => insertionsIn(result, period)) : result.status;
    };
    expect(await planOf(Object.fromEntries(shuffled))).toEqual(await planOf(tables));
  });
});
