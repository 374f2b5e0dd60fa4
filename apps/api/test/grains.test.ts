import { scenarioZip, yearTables } from '@reachplan/files';
import { beforeEach, describe, expect, test } from 'vitest';
import { APPLY, upload } from './support/files.js';
import { db, edit, newFirm, solve } from './support/firm.js';

const RADIO = { medium: 'Radio', vehicle: 'Drive FM', product: 'Tea' };
const total = (items, figure) => items.reduce((sum, item) => sum + figure(item), 0);

/**
 * 53 weeks from the middle of January, each of which buys all the radio and press it may. After approval, W07 and W30 are
 * cut, and W30 pays a fee for its booked radio. The plan also has fixed costs and a deal's credit.
 */
async function replannedYear(withGroups) {
  const firm = await newFirm();
  const { firmId, admin, approver } = firm;
  const { periods, groups } = yearTables({ start: '2097-01-14', weeks: 53 });
  const rows = {
    products: [{ product: 'Tea' }],
    budgets: [{ budget: 1000 }],
    rates: [
      { medium: 'Radio', vehicle: 'Drive FM', vendor: 'Airtime', audience: 20_000, unit_rate: 100 },
      { medium: 'Press', vehicle: 'The Post', audience: 1000, unit_rate: 33.33 },
    ],
    bounds: [
      { medium: 'Radio', max: 6 },
      { medium: 'Press', max: 3 },
    ],
    fixed_costs: ['W02', 'W53'].map((period) => ({ period, name: 'Studio', amount: 120.5 })),
    deals: [{ deal: 'Rebate', vendor: 'Airtime', period: 'W20', from_spend: 300, discount: 0.1 }],
    settings: [{ key: 'objective', value: 'max_reach' }],
  };
  const tables = Object.fromEntries(Object.entries(rows).map(([name, own]) => [name, { rows: own }]));
  const uploadId = await upload(admin, firmId, {
    'year.zip': await scenarioZip({ ...tables, periods, ...(withGroups && { groups }) }),
  });
  const newScenario = { name: 'Year', cycleName: '2097' };
  const { id: scenarioId } = await admin.call(APPLY, { input: { uploadId, newScenario, addNames: true } });
  const approved = (await solve(admin, scenarioId)).plan;
  await admin.call(`mutation { submitPlan(planId: "${approved.id}") { id } }`);
  await approver.call(`mutation { approvePlan(planId: "${approved.id}") { id } }`);
  await edit(
    admin,
    scenarioId,
    { table: 'BOOKINGS', key: { period: 'W30', ...RADIO }, values: { insertions: 6, price: 100, cancel_fee: 0.1 } },
    ...['W07', 'W30'].map((period) => ({ table: 'BOUNDS', key: { period, medium: 'Radio' }, values: { max: 4 } })),
  );
  const job = await admin.call(`mutation { replanScenario(scenarioId: "${scenarioId}", asOf: "2097-01-01") { id } }`);
  const planOfJob = async () => (await admin.call(`{ job(id: "${job.id}") { plan { id } } }`)).plan;
  await expect.poll(planOfJob, { timeout: 90_000, interval: 100 }).not.toBeNull();
  const { id } = await planOfJob();
  const plan = (fields) => admin.call(`{ plan(id: "${id}") { ${fields} } }`);
  const whole = await plan(`totalSpend totalReach moneyMoved adjustments { kind } periods { period spend reach }
    calendar { periods months { name periods } quarters { name periods } }`);
  return { ...firm, id, scenarioId, approved, plan, whole };
}

describe.each([
  ['groups', true, 'Q1 2097', 'Q1 2098'],
  ['dates', false, 'Jan to Mar 2097', 'Jan 2098'],
])('a year of 53 weeks from mid-January, by its %s', (_, withGroups, firstQuarter, lastQuarter) => {
  let year;
  // Waiting for a solve needs a running test, which `beforeAll` lacks.
  beforeEach(async () => {
    year ??= await replannedYear(withGroups);
  }, 180_000);

  const ofWeeks = ({ periods }) => {
    const weeks = year.whole.periods.filter(({ period }) => periods.includes(period));
    const [spend, reach] = ['spend', 'reach'].map((figure) => total(weeks, (week) => week[figure]));
    return { spend: expect.closeTo(spend, 4), reach: expect.closeTo(reach, 2) };
  };

  test('has every week once in its months and in its quarters, as its scenario does', async () => {
    const { calendar, adjustments } = year.whole;
    expect(new Set(adjustments.map(({ kind }) => kind))).toEqual(new Set(['FIXED_COST', 'CANCEL_FEE', 'DEAL_CREDIT']));
    expect([calendar.periods.length, calendar.months.length]).toEqual([53, 13]);
    expect([calendar.quarters[0].name, calendar.quarters[4].name]).toEqual([firstQuarter, lastQuarter]);
    for (const spans of [calendar.months, calendar.quarters])
      expect(spans.flatMap(({ periods }) => periods)).toEqual(calendar.periods);
    const { scenario } = await year.plan(
      'scenario { calendar { periods months { name periods } quarters { name periods } } }',
    );
    expect(scenario.calendar).toEqual(calendar);
  });

  test.each([
    ['MONTH', 'months'],
    ['QUARTER', 'quarters'],
  ])('each %s agrees with its weeks, and all with the plan', async (grain, list) => {
    const { calendar, totalSpend, totalReach, moneyMoved } = year.whole;
    const spans = calendar[list];
    const expected = spans.map((span) => ({ name: span.name, ...ofWeeks(span) }));
    const found = await year.plan(`totalsBy(grain: ${grain}) { name totals { spend reach costPerThousand } }
      split(by: PERIOD, grain: ${grain}) { parts { name spend reach } total { spend reach } }
      lines { totalCount sum { spend } }
      breakdown(by: [PERIOD, MEDIUM], grain: ${grain}) { period spend }
      linesBy(grain: ${grain}, orderBy: SPEND, descending: true) { totalCount items { spend lineCount } }
      changeSums(by: ${grain}) { name moneyMoved }
      outcome { totalsBy(grain: ${grain}) { name approved { spend } latest { spend reach } } }`);

    expect(found.totalsBy.map(({ name, totals }) => ({ name, ...totals }))).toMatchObject(expected);
    for (const { totals } of found.totalsBy)
      expect(totals.costPerThousand).toBeCloseTo((1000 * totals.spend) / totals.reach);
    expect(found.split).toEqual({
      parts: expected,
      total: { spend: totalSpend, reach: expect.closeTo(totalReach, 2) },
    });
    expect(found.outcome.totalsBy.map(({ name, latest }) => ({ name, ...latest }))).toEqual(expected);
    expect(total(found.outcome.totalsBy, ({ approved }) => approved.spend)).toBeCloseTo(year.approved.totalSpend, 4);

    const { items, totalCount } = found.linesBy;
    expect([totalCount, found.breakdown.length]).toEqual([2 * spans.length, 2 * spans.length]);
    expect(items).toEqual(items.toSorted((a, b) => b.spend - a.spend));
    expect(total(items, ({ lineCount }) => lineCount)).toBe(found.lines.totalCount);
    for (const sums of [items, found.breakdown])
      expect(total(sums, ({ spend }) => spend)).toBeCloseTo(found.lines.sum.spend, 4);

    const cut = spans.filter(({ periods }) => periods.includes('W07') || periods.includes('W30'));
    expect(found.changeSums.map(({ name }) => name)).toEqual(cut.map(({ name }) => name));
    expect(total(found.changeSums, (sum) => sum.moneyMoved)).toBeCloseTo(moneyMoved, 4);
  });

  test('a filter of several periods takes their lines, adjustments and changes', async () => {
    for (const quarter of year.whole.calendar.quarters) {
      const periods = JSON.stringify(quarter.periods.map((period) => period.toLowerCase()));
      const found = await year.plan(`lines(filter: { periods: ${periods} }) { total { spend reach } }
        changes(filter: { periods: ${periods} }) { period } named: changes(filter: { quarter: "${quarter.name}" }) { period }
        outcome { within(periods: ${periods}) { latest { spend reach } } }`);
      expect([found.lines.total, found.outcome.within.latest]).toEqual([ofWeeks(quarter), ofWeeks(quarter)]);
      const cut = quarter.periods.filter((period) => ['W07', 'W30'].includes(period));
      expect([...new Set(found.changes.map(({ period }) => period))]).toEqual(cut);
      expect(found.named).toEqual(found.changes);
    }
    expect((await year.plan('lines(filter: { periods: [] }) { total { spend } }')).lines.total.spend).toBe(0);
    await expect(year.plan('outcome { within(periods: ["Easter"]) { latest { spend } } }')).rejects.toThrow('"Easter"');
  });

  test('delivery and other budgets add up at every grain', async () => {
    const by = ['byPeriod', 'byMonth', 'byQuarter'];
    const { figures } = await year.admin.call(`{ delivery(scenarioId: "${year.scenarioId}") { figures {
      ${[...by, 'media'].map((field) => `${field} { planned { spend } }`).join(' ')} } } }`);
    expect(by.map((field) => figures[field].length)).toEqual([53, 13, 5]);
    for (const field of by)
      expect(total(figures[field], ({ planned }) => planned.spend)).toBeCloseTo(figures.media.planned.spend, 4);

    const [point] = await year.admin.call(`{ budgetSensitivity(planId: "${year.approved.id}", percentages: [10]) {
      totalSpend totalsBy(grain: QUARTER) { totals { budget spend } } } }`);
    expect(total(point.totalsBy, ({ totals }) => totals.spend)).toBeCloseTo(point.totalSpend, 4);
    expect(point.totalsBy[0].totals.budget).toBe(11 * 1100);
  });

  test('a renamed week stays in its month', async () => {
    const week = await db.catalogueItem.findFirstOrThrow({ where: { firmId: year.firmId, name: 'W02' } });
    await year.admin.call(`mutation { renamePeriod(id: "${week.id}", name: "Launch week") { id } }`);
    const { calendar, split } = await year.plan(`calendar { months { periods } }
      split(by: PERIOD, grain: MONTH, filter: { periods: ["W01", "Launch week", "W03"] }) { parts { spend reach } }`);
    expect(calendar.months[0].periods).toEqual(['W01', 'Launch week', 'W03']);
    expect(split.parts).toEqual([ofWeeks(year.whole.calendar.months[0])]);
  });
});
