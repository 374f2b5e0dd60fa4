import { describe, expect, test } from 'vitest';
import { reviewFlighting } from '../src/explain/flighting/index.js';
import { flightsOf } from '../src/features/flighting/index.js';
import { describeFlight } from '../src/features/flighting/read.js';
import { runsOf } from '../src/features/flighting/runs.js';
import { Sum } from '../src/formulation/sum.js';
import { evaluate, exportModel, solve, validate } from '../src/index.js';
import { formulate } from '../src/planning/formulate.js';
import { splitAtToday } from '../src/planning/plan-campaigns.js';
import { readScenario } from '../src/scenario/read-scenario.js';
import { solveMilp } from '../src/solvers/index.js';
import { finishMessages } from '../src/words.js';
import { seeded } from './support/random-scenario.js';
import { messages, plan, refusal, tablesOf } from './support/scenarios.js';

const SEEDS = Number(process.env.SEEDS ?? 60);
const weeksOf = (count) => Array.from({ length: count }, (_, week) => `W${week + 1}`);
const group = (dimension, name, members) => members.map((member) => ({ dimension, group: name, member }));

/** Six weeks of two products and two regions, with a national buy, under a mix of tight limits. */
function randomTables(seed) {
  const { whole, chance, pick } = seeded(seed);
  const maybe = (probability, value) => (chance(probability) ? value : undefined);
  const some = (most, make) => Array.from({ length: whole(0, most) }, (_, index) => make(index));
  const weeks = weeksOf(6);
  const closed = pick([0, 0, 1, 2]);
  const unitOf = (measure) => ({ spend: 10, insertions: 1, impressions: 200, grps: 10 })[measure];
  const slice = () => ({
    medium: maybe(0.6, pick(['TV', 'TV', 'Radio'])),
    segment: maybe(0.2, 'North'),
    product: maybe(0.2, 'A'),
    measure: pick(['spend', 'insertions', 'impressions', 'grps']),
  });
  const flight = (index) => {
    const [own, least, run, gap] = [slice(), whole(1, 3), whole(1, 3), whole(0, 2)];
    return {
      ...own,
      name: `Flight ${index}`,
      period: maybe(0.15, 'Late'),
      per: pick(['product', 'product', 'none', 'product segment']),
      min_on: maybe(0.5, least * unitOf(own.measure)),
      max_on: maybe(0.3, (least + whole(0, 3)) * unitOf(own.measure)),
      min_run: maybe(0.4, run),
      max_run: maybe(0.3, run + whole(0, 1)),
      min_gap: maybe(0.3, gap),
      max_gap: maybe(0.5, gap + whole(0, 1)),
    };
  };
  const rule = (index) => {
    const [own, per] = [slice(), pick(['period', 'none', 'product'])];
    const amount = whole(1, 8) * unitOf(own.measure) * (per === 'period' ? 1 : 3);
    return { ...own, name: `Rule ${index}`, per, [pick(['min', 'max'])]: amount };
  };
  const pot = whole(10, 90) * 10;
  return tablesOf({
    periods: weeks.map((period, week) => ({ period, closed: week < closed ? 'yes' : 'no' })),
    products: [{ product: 'A' }, { product: 'B', first_period: maybe(0.3, pick(weeks)) }],
    groups: [
      ...group('period', 'Year', weeks),
      ...group('period', 'Late', weeks.slice(3)),
      ...group('segment', 'All', ['North', 'South']),
    ],
    populations: 'segment,population|North,1000|South,1500',
    rates: ['North TV', 'South TV', 'North Radio', ...some(1, () => 'All TV')].map((place) => {
      const [segment, medium] = place.split(' ');
      return { segment, medium, audience: whole(1, 4) * 100, unit_rate: whole(4, 15) };
    }),
    actuals: weeks.slice(0, closed).map((period) => ({ period, medium: 'TV', product: 'A', insertions: whole(0, 1) })),
    bounds: [
      { max: maybe(0.6, whole(2, 5)), min_spend_if_bought: maybe(0.2, 15) },
      ...some(1, () => ({ period: pick(weeks), medium: 'TV', max: 0 })),
      ...some(1, () => ({ period: pick(weeks), medium: 'Radio', product: 'A', min: 1 })),
    ],
    budgets: [
      { period: 'Year', budget: pot, min_budget: maybe(0.25, pot * 0.6) },
      ...some(1, () => ({ period: pick([...weeks, 'Late']), budget: whole(1, 8) * 10 })),
    ],
    rules: some(1, rule),
    flighting: [flight(9), ...some(2, flight)],
  });
}

/** Whether the MILP has any solution, with at least one insertion on these lines if they are given. */
async function isPossible(horizon, flight?) {
  const model = formulate({ ...horizon, goals: [] });
  if (flight) {
    const columns = runsOf(model, flight).steps.flatMap(({ columns }) => columns);
    const origin = { kind: 'definition' as const, describe: () => 'on' };
    model.addRow({ origin, sum: columns.reduce((sum, column) => sum.add(column, 1), new Sum()), lower: 1 });
  }
  const { status } = await solveMilp(model.milp([]), { solver: 'auto', gap: 0, deadline: performance.now() + 60_000 });
  return status !== 'infeasible';
}

test('the solver agrees wherever arithmetic finds no plan, or a flight that is never on', async () => {
  const counts = { problems: 0, warnings: 0 };
  for (let seed = 0; seed < SEEDS; seed++) {
    const { scenario } = readScenario(randomTables(seed), {});
    if (!scenario) continue;
    const { horizon } = splitAtToday(scenario, 0);
    const { problems, warnings } = reviewFlighting(horizon);
    const text = `seed ${seed}: ${messages(finishMessages([...problems, ...warnings]))}`;
    expect(text).not.toMatch(/NaN|Infinity|∞|undefined|-\d|is 0 (over|short)/);
    if (problems.length > 0) {
      counts.problems++;
      expect(text).toMatch(/flighting "Flight \d"/);
      expect(await isPossible(horizon), text).toBe(false);
    }
    for (const { message } of warnings) {
      counts.warnings++;
      const flight = flightsOf(horizon).find((one) => message.startsWith(`T${describeFlight(one).slice(1)} can`));
      expect(await isPossible(horizon, flight), text).toBe(false);
    }
  }
  expect(Math.min(counts.problems, counts.warnings)).toBeGreaterThan(SEEDS / 20);
});

const WEEKS = weeksOf(8);
const YEAR = {
  periods: WEEKS.map((period) => ({ period })),
  products: 'product|Motor',
  groups: [...group('period', 'Year', WEEKS), ...group('period', 'May', WEEKS.slice(2, 6))],
  rates: 'segment,medium,audience,unit_rate|North,TV,1000,100|South,TV,800,100|North,Radio,100,20',
  budgets: 'period,budget|Year,10000',
};
const HEAD = 'name,medium,per,min_on,max_on,min_run,max_run,min_gap,max_gap';
const yearWith = (rows, more = {}) => ({ ...YEAR, flighting: `${HEAD}|${rows}`, ...more });

const CONFLICTS: [string, string, object, RegExp, string[]][] = [
  [
    'in one row',
    'On,TV,,,,,5,,0',
    {},
    /^The flighting "On" \(Motor\) must always be on, but with its longest burst of 5 periods, a gap of 1 period cannot be avoided/,
    ['flighting 2'],
  ],
  [
    'between lengths',
    'On,TV,,,,,,,1|Rest,,,,,,3,2,',
    {},
    /^The flighting "On".*a gap of at most 1 period.*"Rest".*a gap of 2 periods cannot be avoided, which is 1 over/,
    ['flighting 2', 'flighting 3'],
  ],
  [
    'between amounts',
    'On,TV,segment,600,,,,,0|Cap,,,,1000,,,,',
    {},
    /^The flighting "Cap" \(Motor\) in W1 allows at most 1,000, but with the flighting "On" \(North and 1 other\), it cannot be less than 1,200, which is 200 over/,
    ['flighting 3', 'flighting 2'],
  ],
  [
    'with bounds',
    'On,TV,,600,,,,,0',
    { bounds: 'period,max|W3,2' },
    /cannot be on in W3: it needs at least 600, and its lines can give at most 400, which is 200 short/,
    ['flighting 2', 'bounds 2'],
  ],
  [
    'with the pot',
    'On,TV,,3000,,2,,,2',
    {},
    /^Year needs at least 12,000 for the flighting "On", which is 2,000 over/,
    ['budgets 2', 'flighting 2'],
  ],
  [
    "with a month's cap",
    'On,TV,,500,,,,,1',
    { budgets: 'period,budget|Year,10000|May,700' },
    /^May needs at least 1,000 for the flighting "On", which is 300 over/,
    ['budgets 3', 'flighting 2'],
  ],
  [
    "with a pot's floor",
    'Light,,,,500,,3,2,',
    { budgets: 'period,budget,min_budget|Year,10000,4000' },
    /needs at least 4,000, .* more than 3,000, which is 1,000 short/,
    ['budgets 2', 'flighting 2'],
  ],
  [
    "with a product's life",
    'On,TV,,,,4,,,2',
    { products: 'product,first_period|Motor,W6' },
    /its shortest burst of 4 periods and its product on sale for only 3 open periods \(W6 to W8\), a gap of 3 periods cannot be avoided, which is 1 over/,
    ['flighting 2'],
  ],
];

describe('contradictory flighting', () => {
  test.each(CONFLICTS)('%s is told with no time to solve', async (_, rows, more, sentence, cells) => {
    const { status, problems, text } = await refusal(yearWith(rows, more), { time_limit: 0.001 });
    expect(text).toMatch(sentence);
    expect(status).toBe('infeasible');
    expect([...new Set(problems.map(({ table, row }) => `${table} ${row}`))]).toEqual(cells);
  });

  test('names a pin that ends a burst too soon', async () => {
    const pin = (period, insertions) => ({ period, segment: 'North', medium: 'Radio', product: 'Motor', insertions });
    const { text } = await refusal(yearWith('Bursts,Radio,,,,3,,,'), {}, { pins: [pin('W1', 1), pin('W3', 0)] });
    expect(text).toMatch(/at least 3 periods, .* the most possible is 2, which is 1 short/);
    expect(text).toMatch(/the pin on Motor in W1.*\n.*\n.*the pin on Motor in W3/);
  });

  test('is told at the budgets that are too low for it, and by the export', async () => {
    const tables = tablesOf(yearWith('On,TV,,1000,,,,,0'));
    const { sensitivity } = await solve(tables, { budgetChanges: ['-30%', '-20%'] });
    expect(sensitivity.map(({ status }) => status)).toEqual(['infeasible', 'optimal']);
    expect(sensitivity[0].problems[0].message).toContain('which is 1,000 over its budget of 7,000');
    const { problems } = await exportModel(tablesOf(yearWith('On,TV,,2000,,,,,0')), { format: 'lp' });
    expect(problems[0].message).toContain('which is 6,000 over its budget of 10,000');
  });

  test('still lets a typed plan be measured', async () => {
    const { typed, broken } = await evaluate(tablesOf(yearWith('On,TV,,2000,,,,,0')), []);
    expect(typed.totalSpend).toBe(0);
    expect(messages(broken)).toContain('is off for 8 periods (W1 to W8), which is 8 over its longest gap of 0 periods');
  });

  test.each([
    ['Heavy,TV,,600,,,,,', { bounds: 'max|2' }, 'at most 400, which is 200 short'],
    ['Heavy,TV,,4000,,3,,,', {}, 'one burst takes at least 12,000, which is 2,000 over'],
    ['Heavy,TV,,,,4,,,|Short,,,,,,3,,', {}, 'the most possible is 3, which is 1 short'],
  ])('that only keeps %s off is a warning', async (rows, more, reason) => {
    const { lines, warnings } = await plan(yearWith(rows, more));
    expect(lines.filter(({ medium }) => medium === 'TV')).toEqual([]);
    const [{ message }] = warnings.filter(({ table }) => table === 'flighting');
    expect(message).toContain('The flighting "Heavy" (Motor) can never be on');
    expect(message).toContain(reason);
  });

  test.each([
    ['On,TV,,600,500,,,,', 'the least when on, 600, is 100 above the most when on, 500'],
    ['On,TV,product period,,500,,,,', 'its per cannot name "period"'],
  ])('%s is an error in the table', (rows, text) => {
    expect(messages(validate(tablesOf(yearWith(rows))).problems)).toContain(text);
  });
});
