import { beforeAll, describe, expect, it } from 'vitest';
import { amountOf, insertionsFor, PlanEditor, solve, valueAt } from '../src/index.js';
import { example, plan, tablesOf } from './support/scenarios.js';

/** W1 is closed and fell short. W2's television is booked below today's price. Jam goes on sale in W2. */
const YEAR = {
  periods: 'period,closed | W1,yes | W2,no | W3,no',
  groups:
    'dimension,group,member | period,Year,W1 | period,Year,W2 | period,Year,W3 | segment,National,North | segment,National,South',
  products: 'product,first_period | Tea, | Jam,W2',
  populations: 'segment,population | North,300000 | South,100000',
  rates:
    'segment,medium,vendor,basis,audience,unit_rate | National,TV,Aurora,cpp,,100 | South,Video,Cirrus,cpm,,30 | North,Radio,Wave,,600,50',
  seasonality: 'period,medium,price_index | W3,TV,1.5',
  actuals: 'period,segment,medium,product,insertions,spend,delivered | W1,National,TV,Tea,10,950,8',
  bookings: 'period,segment,medium,product,insertions,price,cancel_fee | W2,National,TV,Tea,4,80,0.25',
  fixed_costs: 'period,name,amount | W2,Film,200',
  deals: 'deal,vendor,from_spend,discount | Volume,Aurora,1000,0.1',
  bounds: 'medium,max | TV,10 | Video,5 | Radio,3',
  budgets: 'period,budget | Year,5000',
  campaigns: 'campaign,product,first_period,measure | Tea time,Tea,,grps | Launch,Jam,W2,grps',
  rules: 'name,segment,medium,measure,max,per | Southern video,South,Video,grps,12,product',
};

const SEGMENTS = { TV: 'National', Video: 'South', Radio: 'North' };
const buy = (period, medium, product, insertions) => ({
  ...{ period, segment: SEGMENTS[medium], medium, vehicle: '', slot: '', product },
  insertions,
});
const sum = (values) => values.reduce((a, b) => a + b, 0);
const totalOf = ({ periods }, rows, measure) =>
  sum(rows.flatMap((row) => periods.map(({ closed }, at) => amountOf(row, at, closed, measure))));

function editorOf(tables, saved) {
  const editor = PlanEditor.open(tables, saved);
  expect(editor.problems).toBeUndefined();
  return editor;
}

describe('a year', () => {
  let saved, editor, chart;
  const rowOf = (product, medium) => chart.rows.findIndex((row) => row.product === product && row.medium === medium);
  beforeAll(async () => {
    saved = await plan(YEAR);
    editor = editorOf(tablesOf(YEAR), saved);
    chart = editor.flowchart();
  });

  it('has a row for everything on the rate card, with its prices and what has run', () => {
    expect(chart.rows.map(({ product, medium, vendor, unit }) => `${product} ${medium} ${vendor} ${unit}`)).toEqual(
      ['Tea', 'Jam'].flatMap((product) =>
        ['Radio Wave spots', 'TV Aurora points', 'Video Cirrus impressions'].map((rest) => `${product} ${rest}`),
      ),
    );
    expect(chart.rows[rowOf('Tea', 'TV')]).toMatchObject({
      offered: 1,
      pinned: -1,
      booked: [0, 4, 0],
      bookedPrice: [0, 80, 0],
      costEach: [100, 100, 150],
      actualSpend: [950, 0, 0],
      impressionsEach: [3200, 4000, 4000],
      grpsEach: [0.8, 1, 1],
    });
    // A thousand impressions are a point of the South, but a quarter of a point of all 400,000.
    expect(chart.rows[rowOf('Jam', 'Video')]).toMatchObject({ offered: [0, 1, 1], grpsEach: 0.25 });
    expect(chart.campaigns).toContainEqual({ campaign: 'Launch', product: 'Jam', first: 1, last: 2 });
  });

  it("adds up to the plan's spend, impressions and GRPs", () => {
    const charges = sum(chart.adjustments.map(({ spend }) => spend));
    expect(totalOf(chart, chart.rows, 'spend') + charges).toBeCloseTo(saved.totalSpend, 6);
    expect(totalOf(chart, chart.rows, 'impressions')).toBeCloseTo(sum(saved.lines.map((line) => line.impressions)), 6);
    for (const { product, grps } of saved.campaigns) {
      const own = chart.rows.filter((row) => row.product === product);
      expect(totalOf(chart, own, 'grps')).toBeCloseTo(grps, 9);
    }
  });

  it('turns an amount into insertions, the booked ones first', () => {
    const tv = chart.rows[rowOf('Tea', 'TV')];
    expect([160, 320, 520, 560].map((spend) => insertionsFor(tv, 1, 'spend', spend))).toEqual([2, 4, 6, 6]);
    expect(amountOf(tv, 1, false, 'spend', 6)).toBe(520);
    expect(insertionsFor(chart.rows[rowOf('Tea', 'Video')], 1, 'grps', 1)).toBe(4);
    expect(insertionsFor({ ...tv, grpsEach: 0 }, 1, 'grps', 5)).toBeNull();
  });

  it('measures no edits as the saved plan, and an edit as a solve with every line pinned', async () => {
    const { totalSpend, campaigns, pots, deals } = saved;
    expect(editor.measure([])).toMatchObject({ totalSpend, campaigns, pots, deals, brokenCount: 0 });

    const edits = [buy('W2', 'TV', 'Tea', 1), buy('W3', 'TV', 'Jam', 0)];
    const { plan: kept } = editor.keep(edits);
    const pins = chart.rows.flatMap((row) =>
      ['W2', 'W3'].map((period, at) => {
        const same = (one) => one.period === period && one.medium === row.medium && one.product === row.product;
        return edits.find(same) ?? buy(period, row.medium, row.product, valueAt(row.insertions, at + 1));
      }),
    );
    const pinned = await plan(YEAR, {}, { pins });
    const figures = { totalSpend: pinned.totalSpend, campaigns: pinned.campaigns, adjustments: pinned.adjustments };
    expect(editor.measure(edits)).toMatchObject(figures);
    expect(kept).toMatchObject({ ...figures, status: 'feasible', typed: true });
    expect(kept.adjustments).toContainEqual(expect.objectContaining({ kind: 'cancel_fee', spend: 60 }));
    expect(kept.warnings[0].message).toMatch(/typed by hand/);
  });

  it('says which cells a broken limit concerns, and does not keep such a plan', () => {
    const edits = [buy('W3', 'Video', 'Jam', 200)];
    const row = rowOf('Jam', 'Video');
    expect(editor.measure(edits).broken).toMatchObject([
      { table: 'budgets', rows: [], periods: [0, 1, 2] },
      { table: 'rules', rows: [row], periods: [0, 1, 2] },
      { table: 'bounds', rows: [row], periods: [2], message: expect.stringContaining('195 over its maximum of 5') },
    ]);
    expect(editor.keep(edits).problems.map(Object.keys)).toEqual(Array(3).fill(['table', 'row', 'column', 'message']));
  });

  it.each([
    [buy('W1', 'TV', 'Tea', 3), /W1 is closed/],
    [buy('W2', 'TV', 'Tee', 3), /no product "Tee"/],
    [buy('W2', 'TV', 'Tea', 1.5), /whole number/],
    [{ ...buy('W2', 'TV', 'Tea', 1), segment: 'South' }, /no placement/],
  ])('refuses an edit that cannot be made: %j', (edit, message) => {
    expect(editor.measure([edit]).problems).toMatchObject([{ message: expect.stringMatching(message) }]);
  });

  it('lets a pin stand in for the bounds until its cell is edited', async () => {
    const pins = [buy('W2', 'Radio', 'Tea', 6), buy('W3', 'Radio', 'Tea', 2)];
    const own = editorOf(tablesOf(YEAR), { ...(await plan(YEAR, {}, { pins })), pins });
    expect(own.flowchart().rows[rowOf('Tea', 'Radio')].pinned).toEqual([-1, 6, 2]);
    expect(own.measure([buy('W2', 'Radio', 'Tea', 5)]).broken).toMatchObject([{ table: 'bounds', column: 'max' }]);
    expect(own.keep([buy('W3', 'Radio', 'Tea', 1)]).pins).toEqual([pins[0]]);
  });
});

it('marks the periods of a burst that is too short', async () => {
  const tables = {
    periods: 'period | W1 | W2 | W3 | W4',
    rates: 'medium,audience,unit_rate | TV,1000,100',
    budgets: 'budget | 100',
    flighting: 'name,medium,min_on,min_run | Bursts,TV,100,2',
  };
  const editor = editorOf(tablesOf(tables), await plan(tables));
  const edits = [0, 1, 0, 0].map((insertions, at) => ({ period: `W${at + 1}`, medium: 'TV', insertions }));
  expect(editor.measure(edits).broken).toMatchObject([{ column: 'min_run', rows: [0], periods: [1] }]);
});

it('gives a placement a row for each vendor that sells it', async () => {
  const tables = {
    rates: 'period,medium,vendor,audience,unit_rate | T1,TV,Aurora,1000,100 | T2,TV,Boreal,1000,50',
    budgets: 'period,budget | T1,100 | T2,100',
  };
  expect(editorOf(tablesOf(tables), await plan(tables)).flowchart()).toMatchObject({
    hasGrps: false,
    rows: [
      { vendor: 'Aurora', offered: [1, 0], insertions: [1, 0] },
      { vendor: 'Boreal', offered: [0, 1], insertions: [0, 2] },
    ],
  });
});

it('keeps the goals of a plan by periods', async () => {
  const tables = example('case-study/scenario');
  const saved = await solve(tables);
  const line = saved.lines.find(({ insertions, min }) => insertions > min);
  const typed = editorOf(tables, saved).measure([{ ...line, insertions: line.insertions - 1 }]);
  const goalsOf = ({ periods }) => periods.map(({ products }) => products.map(({ goal }) => goal));
  expect(goalsOf(typed)).toEqual(goalsOf(saved));
  expect(typed.totalSpend).toBeCloseTo(saved.totalSpend - line.spend / line.insertions, 4);
  expect(typed.totalReach).toBeLessThan(saved.totalReach);
});
