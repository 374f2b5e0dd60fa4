import loadHighs from 'highs';
import { beforeAll, expect, test } from 'vitest';
import { exportModel, isPlan, solve } from '../src/index.js';
import { randomScenario, seeded } from './support/random-scenario.js';
import { withTrading } from './support/random-trading.js';
import { randomYear } from './support/random-year.js';
import { example, expectNear, messages, sum, tablesOf } from './support/scenarios.js';

let highs;
beforeAll(async () => {
  highs = await loadHighs();
});

function optimumOf(text, format) {
  return highs.withModel({ format, data: text }, (model) => {
    model.options.set({ output_flag: false, mip_rel_gap: 0, mip_abs_gap: 0 });
    model.run();
    return model.getObjectiveValue();
  });
}

/** The first priority is that of all the periods together, and some periods may have no product in it. */
function shortfallOfFirstPriority(periods, goals) {
  const aims = periods.flatMap(({ products }) => products).filter(({ goal }) => goal > 0);
  const priorityOf = ({ product }) => goals.find((row) => row.product === product).priority;
  const first = aims.filter((aim) => priorityOf(aim) === Math.min(...aims.map(priorityOf)));
  return sum(first, ({ weight, reach, goal }) => weight * Math.max(0, 1 - reach / goal));
}

test.each(Array.from({ length: 40 }, (_, seed) => seed))(
  'HiGHS finds the same optimum in the export of seed %i',
  async (seed) => {
    const scenario = randomScenario(seed);
    const [tables, settings] = [tablesOf(scenario.tables), { ...scenario.settings, gap: 0 }];
    const format = seed % 2 ? 'lp' : 'mps';
    const result = await solve(tables, { settings });
    if (!isPlan(result)) return expect(result.status).toBe('infeasible');
    const open = result.periods.filter(({ closed }) => !closed);
    const planned = settings.planning === 'joint' ? open : open.slice(-1);
    const stage = planned.length > 1 ? 1 : 1 + (seed % planned[0].stages.length);
    const { text } = await exportModel(tables, { settings, format, stage, period: open.at(-1).period });
    const acrossPeriods = settings.objective === 'priority' && planned.length > 1;
    const total = acrossPeriods
      ? shortfallOfFirstPriority(planned, scenario.tables.goals)
      : sum(planned, ({ stages }) => stages[stage - 1]);
    expectNear(optimumOf(text, format), settings.objective === 'min_cost' ? total : total / planned.length, 1e-6);
  },
);

const SEEDS = Array.from({ length: Number(process.env.EXPORT_SEEDS ?? 12) }, (_, seed) => seed);

test.each(SEEDS)('the export of seed %i has its deals, its bookings and any baseline', async (seed) => {
  const trading = ['deals', 'bookings', ...(seed % 3 > 0 ? ['baseline'] : [])];
  const scenario = randomYear(seed, { features: seed % 2 ? ['pots', 'closed periods'] : [], trading, plans: 200 });
  const [tables, settings] = [tablesOf(scenario.tables), { ...scenario.settings, gap: 0 }];
  const result = await solve(tables, { settings });
  if (!isPlan(result)) return expect(scenario.year.plans).toEqual([]);
  const format = seed % 4 < 2 ? 'lp' : 'mps';
  const { text } = await exportModel(tables, { settings, format });
  // An export does not round fees and credits to four decimals.
  expectNear(
    optimumOf(text, format),
    result.moneyMoved ?? result.objective,
    settings.objective === 'min_cost' ? 1e-4 : 1e-6,
  );
});

test.each(SEEDS)('the export of seed %i moves as little money in its last period', async (seed) => {
  const scenario = withTrading(randomScenario(seed), seeded(seed + 0.5e6));
  const [tables, settings] = [tablesOf(scenario.tables), { ...scenario.settings, gap: 0 }];
  const result = await solve(tables, { settings });
  if (result.moneyMoved === null) return expect(isPlan(result) && scenario.tables.baseline).toBeFalsy();
  const { period } = result.periods.at(-1);
  const changes = result.changes.filter((change) => settings.planning === 'joint' || change.period === period);
  const { text } = await exportModel(tables, { settings, format: 'lp', period });
  expectNear(
    optimumOf(text, 'lp'),
    sum(changes, ({ spend }) => Math.abs(spend)),
    1e-6,
  );
});

test("a goal's model has the goal as its optimum, and a key to the planner's names", async () => {
  const tables = example('dorian-magazines');
  const { text, key } = await exportModel(tables, { format: 'lp', goalOf: 'cars' });
  expectNear(optimumOf(text, 'lp'), -146_000);
  expect(key.map(({ meaning }) => meaning)).toContain('insertions of Cars in Year, Inside Jocks, from number 7 to 10');
  for (const { name } of key) expect(text).toContain(name);
});

test.each([
  [{ format: 'lp', period: 'Yaer' }, /Did you mean "Year"/],
  [{ format: 'lp', goalOf: 'Vans' }, /no product "Vans"/],
  [{ format: 'lp', stage: 2 }, /no stage 2/],
  [{ format: 'xml' }, /lp or mps/],
])('%j is refused', async (options, message) => {
  const { text, problems } = await exportModel(example('dorian-magazines'), options);
  expect(text).toBeNull();
  expect(messages(problems)).toMatch(message);
});

const WITH_CONSTANT = tablesOf({
  budgets: 'period,budget|T1,1000000',
  rates: 'vehicle,audience,unit_rate|A,1000,100000|B,1000,150000',
  fixed_costs: 'name,amount|Film,30000',
  goals: 'target|4000',
  settings: 'key,value|objective,min_cost',
});

test.each(['lp', 'mps'])("the objective's constant is a column fixed at 1, in %s", async (format) => {
  const { text, key } = await exportModel(WITH_CONSTANT, { format });
  expect(optimumOf(text, format)).toBe(430_000);
  expect(key.find(({ name }) => name === 'x3').meaning).toMatch(/always 1/);
  expect(text).toMatch(format === 'lp' ? /\+ 30000 x3\nSubject To[^]*1 <= x3 <= 1/ : /x3 objective 30000/);
  expect(text).not.toContain('rhs objective');
});

test('an export holds the pins', async () => {
  const pins = [{ period: 'T1', vehicle: 'B', insertions: 1 }];
  expect(optimumOf((await exportModel(WITH_CONSTANT, { format: 'lp', pins })).text, 'lp')).toBe(480_000);
  const { problems } = await exportModel(WITH_CONSTANT, { format: 'lp', pins: [{ ...pins[0], vehicle: 'C' }] });
  expect(problems).toMatchObject([{ table: 'pins', row: 1, column: 'vehicle' }]);
});
