import { describe, expect, test } from 'vitest';
import {
  assumedKind,
  BRIEF_SETTINGS,
  briefDefaults,
  kindOfMedium,
  MEDIUM_KINDS,
  startingCurve,
  steadyShare,
  TABLES,
  type MediumKind,
  type Row,
  type TableName,
  type Tables,
} from '../src/definitions.js';
import { solve, validate } from '../src/index.js';

const WEEKS = Array.from({ length: 52 }, (_, week) => `W${week + 1}`);
const TV = { medium: 'TV', basis: 'cpp', unit_rate: 4500 };
const SOCIAL = { medium: 'Social', basis: 'cpm', unit_rate: 5 };
const RADIO = { medium: 'Radio', audience: 400_000, unit_rate: 1100 };
const BURSTS = { name: 'Bursts', medium: 'TV', min_run: 3, max_run: 6, min_gap: 4 };

function briefOf(pot: number, given: Partial<Record<TableName, Row[]>> = {}): Tables {
  const rows = {
    periods: WEEKS.map((period) => ({ period })),
    groups: WEEKS.map((member) => ({ dimension: 'period', group: 'Year', member })),
    budgets: [{ period: 'Year', budget: pot }],
    settings: BRIEF_SETTINGS,
    products: [{ product: 'Tea' }],
    populations: [{ universe: 50e6 }, { product: 'Tea', population: 20e6 }],
    rates: [TV, SOCIAL, RADIO],
    campaigns: [{ campaign: 'All year', product: 'Tea', measure: 'reach', min_period_share: steadyShare(52) }],
    ...given,
  };
  return Object.fromEntries(Object.entries(rows).map(([table, own]) => [table, { rows: structuredClone(own) }]));
}

/** Applies the defaults in place. Doing so again must change nothing. */
function settled(tables: Tables): Tables {
  for (const { table, key, values } of briefDefaults(tables)) {
    const { rows } = (tables[table] ??= { rows: [] });
    const at = rows.findIndex((row) =>
      TABLES[table].keys.every(({ name }) => (row[name] ?? null) === (key[name] ?? null)),
    );
    if (at < 0) rows.push({ ...key, ...values });
    else rows.splice(at, 1, ...(values ? [{ ...rows[at], ...values }] : []));
  }
  expect(briefDefaults(tables)).toEqual([]);
  return tables;
}

describe('starting curves', () => {
  test.each([
    ['National TV', 'Television'],
    ['Connected TV', 'Online video'],
    ['BVOD', 'Online video'],
    ['Digital OOH', 'Outdoor'],
    ['Paid social', 'Social'],
    ['Digital audio', 'Online audio'],
    ['Newspapers', 'Press'],
    ['Impressions', 'Other'],
  ])('%s is taken for %s', (name, kind) => expect(kindOfMedium(name)).toBe(kind));

  test('each kind is a sound curve, and one warning names them as assumptions', () => {
    const kinds = Object.keys(MEDIUM_KINDS) as MediumKind[];
    const tables = settled(briefOf(1e6, { rates: kinds.map((medium) => ({ ...RADIO, medium })) }));
    expect(tables.reach_curves!.rows.map(assumedKind)).toEqual(kinds);
    expect(validate(tables)).toMatchObject({
      problems: [],
      warnings: [{ table: 'reach_curves', message: expect.stringContaining('starting assumptions') }],
    });
  });

  test("a changed curve is the planner's, and an assumed one goes with its medium", () => {
    const tables = settled(briefOf(1e6));
    tables.reach_curves!.rows[0].reach = 0.5;
    tables.rates!.rows = [SOCIAL];
    expect(settled(tables).reach_curves!.rows).toMatchObject([
      { medium: 'TV', reach: 0.5 },
      { medium: 'Social', ...startingCurve('Social') },
    ]);
    expect(validate(tables).warnings.at(-1)?.message).not.toContain('TV');
  });
});

describe('defaults', () => {
  test('the least line follows the pot until a planner changes it', () => {
    const tables = settled(briefOf(3e6));
    const least = (pot: number) => {
      tables.budgets!.rows[0].budget = pot;
      return settled(tables).bounds!.rows[0].min_spend_if_bought;
    };
    expect([least(3e6), least(1e5)]).toEqual([6000, 200]);
    tables.bounds!.rows[0].min_spend_if_bought = 50;
    expect(least(3e6)).toBe(50);
  });

  test('always-on for many products leaves most of the pot free of least lines', () => {
    const products = Array.from({ length: 10 }, (_, index) => ({ product: `P${index}` }));
    const flighting = [{ name: 'Always on', medium: 'Social', max_gap: 0 }];
    expect(settled(briefOf(3e6, { products, flighting })).bounds!.rows[0].min_spend_if_bought).toBe(900);
  });

  test("a product's people are its share of every audience and region", () => {
    const tables = briefOf(1e6, { rates: [{ ...RADIO, segment: 'North' }] });
    tables.populations!.rows.push({ segment: 'North', universe: 10e6 });
    settled(tables);
    expect(tables.profiles!.rows).toMatchObject([{ product: 'Tea', share: 0.4 }]);
    expect(tables.populations!.rows.at(-1)).toMatchObject({ segment: 'North', product: 'Tea', population: 4e6 });
    expect(validate(tables).problems).toEqual([]);
  });

  test('steady delivery gives way to bursts, and comes back without them', () => {
    const tables = briefOf(3e6, { flighting: [BURSTS] });
    const campaign = () => settled(tables).campaigns!.rows[0];
    expect(campaign().min_period_share).toBe(0.009);
    tables.rates!.rows = [TV];
    expect(campaign()).toMatchObject({ min_period_share: null, note: expect.stringContaining('bursts') });
    tables.flighting!.rows = [];
    expect(campaign()).toMatchObject({ min_period_share: 0.014, note: null });
    tables.budgets!.rows[0].budget = 1e5;
    expect(campaign()).toMatchObject({ min_period_share: null, note: expect.stringContaining('money') });
  });

  test("a planner's own share stays", () => {
    const campaigns = [{ campaign: 'Own', product: 'Tea', measure: 'reach', min_period_share: 0.005 }];
    expect(settled(briefOf(3e6, { campaigns, flighting: [BURSTS] })).campaigns!.rows).toEqual(campaigns);
  });

  test('with many large spots, every year-long campaign gets its turn in every week', async () => {
    const products = ['Tea', 'Jam', 'Oats'];
    const rates = Array.from({ length: 60 }, (_, at) => {
      const audience = Math.round(50_000 * 1.07 ** at);
      const unit_rate = Math.round((audience / 1000) * (4 + ((at * 7) % 11)));
      return { medium: ['TV', 'Radio', 'Press', 'Outdoor'][at % 4], vehicle: `V${at}`, audience, unit_rate };
    });
    const tables = briefOf(3e6, {
      rates,
      products: products.map((product) => ({ product })),
      populations: [{ universe: 50e6 }, ...products.map((product) => ({ product, population: 20e6 }))],
      campaigns: products.map((product) => ({
        campaign: product,
        product,
        measure: 'reach',
        min_period_share: steadyShare(52),
      })),
    });
    const plan = await solve(settled(tables), { settings: { gap: 0.05 } });
    expect(plan.status).toBe('optimal');
    for (const { value } of plan.campaigns) expect(value).toBeGreaterThan(0.7);
    expect(new Set(plan.lines.map(({ product, period }) => `${product} ${period}`)).size).toBe(3 * 52);
  });

  test.each([
    ['a small pot', 60_000, [], 0.04],
    ['a large pot', 3e6, [], 0.04],
    ['bursts', 3e6, [BURSTS], 0.1],
  ])('with %s, the pot is spread over every week and in no tiny lines', async (_, pot, flighting, heaviest) => {
    const tables = settled(briefOf(pot, { flighting }));
    const plan = await solve(tables);
    if (!('periods' in plan)) throw new Error(plan.status);
    expect(plan.gap).toBeLessThan(0.02);
    expect(plan.totalSpend).toBeGreaterThan(0.97 * pot);
    expect(plan.periods.filter(({ spend }) => spend > 0)).toHaveLength(52);
    expect(Math.max(...plan.periods.map(({ spend }) => spend))).toBeLessThan(heaviest * pot);
    const spends = plan.lines.map(({ spend }) => spend).filter(Boolean);
    expect(Math.min(...spends)).toBeGreaterThanOrEqual(Number(tables.bounds!.rows[0].min_spend_if_bought));
  });
});
