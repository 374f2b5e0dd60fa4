import { describe, expect, test } from 'vitest';
import { closingOf, deliveryOf, monthsOf, NamedGroups, recordedDelivery } from '../src/index.js';
import { fourWeeks } from './support/four-weeks.js';
import { plan, rowsOf, tablesOf } from './support/scenarios.js';

// A point of national TV is 3,000 people, a radio spot has 2 points in the North, and video is bought by the thousand.
function year(tables, closed = 2) {
  const base = fourWeeks({}, closed);
  return {
    ...base,
    groups: [...base.groups, ...rowsOf('dimension,group,member | segment,UK,North | segment,UK,South')],
    populations: 'segment,population | North,100000 | South,200000',
    rates: `segment,medium,vehicle,vendor,basis,rating,unit_rate
      UK,TV,One,Aurora,cpp,,100 | North,Radio,Hits,Echo,,2,30 | North,Video,Clips,Aurora,cpm,,5`,
    budgets: 'period,budget | Year,5000',
    bookings: `period,segment,medium,vehicle,product,insertions,price,order,fees_paid
      W1,UK,TV,One,Tea,10,90,PO-1,7 | W2,UK,TV,One,Tea,10,90,PO-1, | W3,UK,TV,One,Tea,4,90,PO-1,`,
    ...tables,
  };
}
const KEYS = 'period,segment,medium,vehicle,product';
const line = (period, vehicle, insertions, spend, impressions = 0, product = 'Tea') => {
  const [segment, medium] = { One: ['UK', 'TV'], Hits: ['North', 'Radio'], Gone: ['North', 'Radio'] }[vehicle];
  const unit = vehicle === 'One' ? 'points' : '';
  return {
    period,
    segment,
    medium,
    vehicle,
    slot: '',
    product,
    insertions,
    spend,
    impressions,
    unit,
    units: insertions,
  };
};
const intending = (lines, adjustments = []) => ({ periods: ['W1', 'W2', 'W3', 'W4'], lines, adjustments });

function resultOf({ result, problems }) {
  expect(problems).toEqual([]);
  return result;
}

describe('planned, booked and actual', () => {
  const planned = [
    line('W1', 'One', 12, 1200, 36_000),
    line('W2', 'Hits', 5, 150, 10_000),
    line('W3', 'One', 6, 600, 18_000),
  ];
  const tables = year({
    actuals: `${KEYS},insertions,delivered | W1,UK,TV,One,Tea,10,9 | W2,UK,TV,One,Tea,8, | W2,North,Radio,Hits,Tea,5,11`,
    campaigns: 'campaign,product,medium,first_period,last_period | Launch,Tea,,W1,W2 | Telly,Tea,TV,, | Late,Jam,,W4,',
  });
  const delivery = resultOf(deliveryOf(tablesOf(tables), intending(planned)));
  const amount = (spend, impressions, points) => ({
    spend,
    impressions: expect.closeTo(impressions),
    points: expect.closeTo(points),
  });

  test('to date covers only the closed periods, at the booked price', () => {
    expect(delivery.byVendor[0]).toEqual({
      name: 'Aurora',
      toDate: {
        planned: amount(1200, 36_000, 12),
        booked: amount(1800, 60_000, 20),
        actual: amount(1620, 51_000, 17),
        paidFor: amount(1620, 54_000, 18),
        delivered: expect.closeTo(17 / 18),
        undelivered: 90,
        notRun: 180,
      },
      planned: amount(1800, 54_000, 18),
      booked: amount(2160, 72_000, 24),
      expected: amount(2220, 69_000, 23),
    });
    expect(delivery.byMonth.map(({ name, toDate }) => [name, toDate?.actual.spend])).toEqual([
      ['W1', 900],
      ['W2', 870],
      ['W3', undefined],
      ['W4', undefined],
    ]);
    expect(delivery.lines[0]).toMatchObject({ order: 'PO-1', unit: 'points', campaigns: ['Launch', 'Telly'] });
  });

  test("one vendor's extra audience does not hide another's shortfall", () => {
    expect(delivery.supplies).toMatchObject([
      { vendor: 'Aurora', medium: 'TV', inPoints: true, undelivered: 90 },
      {
        vendor: 'Echo',
        medium: 'Radio',
        undelivered: -15,
        planned: amount(150, 10_000, 10),
        actual: amount(150, 11_000, 11),
      },
    ]);
    expect(delivery.total.toDate.undelivered).toBe(75);
  });

  test('campaigns that overlap each count a line, and the total counts it once', () => {
    expect(delivery.campaignsOverlap).toBe(true);
    expect(delivery.byCampaign.map(({ name, toDate }) => [name, toDate?.actual.spend])).toEqual([
      ['Launch', 1770],
      ['Telly', 1620],
      ['Late', undefined],
    ]);
    expect(delivery.media.toDate.actual.spend).toBe(1770);
  });

  test('a planned line or period that the scenario has lost still counts as planned', () => {
    const lost = {
      periods: ['W1', 'W5'],
      lines: [line('W1', 'Gone', 2, 40), line('W5', 'One', 1, 100)],
      adjustments: [],
    };
    const { total, byVendor, byCampaign, periods } = resultOf(deliveryOf(tablesOf(tables), lost));
    expect([total.toDate.planned.spend, total.planned.spend]).toEqual([40, 140]);
    expect(byVendor.map(({ name, planned }) => [name, planned.spend])).toContainEqual(['Aurora', 100]);
    expect(byCampaign.at(-1)).toMatchObject({ name: '', planned: { spend: 140 } });
    expect(periods.map(({ planned }) => planned)).toEqual([true, false, false, false, true]);
  });

  test("with fixed costs, fees and credits, the totals are a plan's", async () => {
    const costly = {
      ...tables,
      bookings: `${KEYS},insertions,price,fees_paid | W1,UK,TV,One,Tea,10,90,7 | W2,UK,TV,One,Tea,10,90,`,
      campaigns: [],
      fixed_costs: 'name,amount | Studio,11',
      deals: 'deal,vendor,period,from_spend,discount | Spring,Aurora,H1,1000,0.1',
    };
    const solved = await plan(costly);
    const isOpen = ({ period }) => period > 'W2';
    const intended = {
      periods: ['W3', 'W4'],
      lines: solved.lines.filter(isOpen),
      adjustments: solved.adjustments.filter(isOpen),
    };
    const { total, adjustments, lines } = resultOf(deliveryOf(tablesOf(costly), intended));
    expect(adjustments.map(({ name, toDate }) => [name, toDate.booked.spend, toDate.actual.spend])).toEqual([
      ['fixed_cost', 0, 22],
      ['cancel_fee', 7, 7],
      ['deal_credit', 0, -162],
    ]);
    expect(lines.find(({ kind }) => kind === 'deal_credit')).toMatchObject({ name: 'Spring', vendor: 'Aurora' });
    expect(total.toDate.actual.spend).toBe(solved.periods[0].spend + solved.periods[1].spend);
    expect(total.expected.spend).toBe(solved.totalSpend);
    expect(total.expected.impressions).toBeCloseTo(solved.lines.reduce((sum, { impressions }) => sum + impressions, 0));
  });

  test('tables with a problem give no figures', () => {
    const { result, problems } = deliveryOf(tablesOf(year({ actuals: 'period,insertions | W9,1' })), intending([]));
    expect(result).toBeNull();
    expect(problems).toMatchObject([{ table: 'actuals', message: expect.stringContaining('no period "W9"') }]);
  });
});

const summarise = (rows) =>
  rows.map(({ period, vehicle, slot, insertions, delivered }) =>
    [period, vehicle + slot, insertions, delivered].join(' ').trim(),
  );

/** A spot with no slot, whose row of actuals would also stand for the night and the dawn. */
const slots = (tables) =>
  year({
    rates: 'vehicle,slot,vendor,audience,unit_rate | Hits,,Echo,100,10 | Hits,Night,Owl,50,4 | Hits,Dawn,Owl,60,5',
    groups: fourWeeks({}).groups,
    populations: [],
    bookings: [],
    ...tables,
  });

describe('closing', () => {
  const close = (tables, planned = [], asPlanned = []) =>
    resultOf(closingOf(tablesOf(tables), { periods: ['W1', 'W2'], planned, asPlanned }));
  const planned = [
    line('W1', 'One', 12, 1200),
    line('W1', 'One', 3, 300, 0, 'Jam'),
    line('W2', 'Hits', 5, 140),
    line('W2', 'Gone', 1, 9),
  ];

  test('starts from the bookings, and from the plan only for the vendors that are chosen', () => {
    const { vendors, actuals, offRateCard } = close(year({}), planned);
    expect(vendors).toEqual([
      { vendor: 'Aurora', planned: 1500, booked: 1800, entered: 0, fromBookings: 1800, unbooked: null },
      { vendor: 'Echo', planned: 140, booked: 0, entered: 0, fromBookings: 0, unbooked: 150 },
    ]);
    expect(offRateCard).toBe(9);
    expect(actuals[0]).toEqual({
      period: 'W1',
      segment: 'UK',
      medium: 'TV',
      vehicle: 'One',
      slot: '',
      product: 'Tea',
      insertions: 10,
    });
    expect(summarise(actuals)).toEqual(['W1 One 10', 'W2 One 10']);
    expect(summarise(close(year({}), planned, ['echo']).actuals)).toEqual(['W1 One 10', 'W2 Hits 5', 'W2 One 10']);
  });

  test('asks about the periods in which a booked vendor has no bookings', () => {
    const bookings = `${KEYS},insertions | W2,UK,TV,One,Tea,10`;
    expect(close(year({ bookings }), planned).vendors[0]).toMatchObject({ booked: 1000, unbooked: 1500 });
  });

  test('leaves alone a line that has actuals, even none or by a row with blank keys', () => {
    const actuals = 'period,medium,product,insertions | W1,TV,Tea,0 | ,Radio,Tea,1';
    const closing = close(year({ actuals }), planned, ['Echo']);
    expect(summarise(closing.actuals)).toEqual(['W2 One 10']);
    expect(closing.vendors[1]).toMatchObject({ vendor: 'Echo', entered: 60, unbooked: null });
  });

  test('does not let a booking with no slot stand for the other slots', () => {
    const tables = slots({
      bookings: 'period,vehicle,product,insertions | W1,Hits,Tea,3',
      actuals: 'period,slot,insertions | W1,Night,2',
    });
    expect(summarise(close(tables).actuals)).toEqual(['W1 Hits 3', 'W1 HitsDawn 0', 'W1 HitsNight 2']);
  });
});

describe('recording delivery', () => {
  const record = (tables, vendor, share, period) =>
    resultOf(
      recordedDelivery(tablesOf(tables), (line) =>
        line.vendor === vendor && (period ?? line.period) === line.period ? share : undefined,
      ),
    );

  test("writes each line's own unit, of the rate card's audience and not of what was recorded before", () => {
    const tables = year({
      seasonality: 'medium,audience_index | Radio,1.5',
      actuals: `${KEYS},insertions,delivered
        W1,UK,TV,One,Tea,10,0 | W1,North,Video,Clips,Tea,7, | W1,North,Radio,Hits,Tea,5, | W2,UK,TV,One,Tea,0,`,
    });
    expect(summarise(record(tables, 'Aurora', 0.9))).toEqual(['W1 Clips 7 6300', 'W1 One 10 9']);
    expect(summarise(record(tables, 'Echo', 0.9))).toEqual(['W1 Hits 5 13.5']);
  });

  test('keeps the audience of the lines that a blank key reaches, or that shared a figure', () => {
    const actuals = 'period,slot,product,insertions | W1,,Tea,3 | W1,Dawn,Tea,0';
    expect(summarise(record(slots({ actuals }), 'Echo', 0.5))).toEqual([
      'W1 Hits 3 150',
      'W1 HitsDawn 0',
      'W1 HitsNight 3 150',
    ]);
    const shared = year({ actuals: 'medium,product,insertions,delivered | TV,Tea,10,16' });
    expect(summarise(record(shared, 'Aurora', 1, 'W1'))).toEqual(['W1 One 10 10', 'W2 One 10 8']);
  });
});

describe('months', () => {
  const day = (offset) => new Date(Date.UTC(2027, 0, 4 + offset)).toISOString().slice(0, 10);
  const periods = (count, days) =>
    Array.from({ length: count }, (_, at) => ({
      period: `W${at + 1}`,
      start: days ? day(days * at) : null,
      end: days ? day(days * at + days - 1) : null,
    }));
  const months = (dated, spans = {}) => {
    const rows = Object.entries(spans).flatMap(([group, [first, last]]) =>
      dated.slice(first - 1, last).map(({ period }) => ({ dimension: 'period', group, member: period })),
    );
    return monthsOf(dated, new NamedGroups(rows))?.map(({ name, periods }) => `${name} ${periods.length}`);
  };

  test('are the groups that are named like months, or are as long', () => {
    expect(months(periods(9), { Q1: [1, 9], Marketing: [1, 4], January: [1, 4], 'Feb 27': [5, 9] })).toEqual([
      'January 4',
      'Feb 27 5',
    ]);
    expect(months(periods(9, 7), { Launch: [3, 6], Enero: [1, 5], Febrero: [6, 9] })).toEqual(['Enero 5', 'Febrero 4']);
    expect(months(periods(9, 7), { Launch: [1, 4], Jan: [1, 4], Feb: [5, 9] })).toEqual(['Jan 4', 'Feb 5']);
  });

  test('follow the dates where groups leave a period out, and do not exist for quarters or undated periods', () => {
    expect(months(periods(13, 7), { Launch: [1, 4] })).toEqual([
      'Jan 2027 4',
      'Feb 2027 4',
      'Mar 2027 4',
      'Apr 2027 1',
    ]);
    expect(months(periods(4, 91))).toBeUndefined();
    expect(months(periods(9), { H1: [1, 9] })).toBeUndefined();
  });
});
