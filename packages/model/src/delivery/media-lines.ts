import { lineSpend } from '../check/figures.js';
import { groupBy } from '../group-by.js';
import { audienceOf, listedAudienceOf } from '../horizon/delivered.js';
import type { Scenario } from '../horizon/horizon.js';
import { lineKey } from '../horizon/naming.js';
import { vendorOf, type Audience, type Period } from '../horizon/period.js';
import { toMoney } from '../money.js';
import { tradedIn } from '../result/lines.js';
import type { Tables } from '../tables/index.js';
import { lineFinder } from './period-lines.js';
import type { DeliveryLine, Intended, LineAmount } from './types.js';

type Planned = Intended['lines'][number];

const NOTHING: LineAmount = { insertions: 0, spend: 0, impressions: 0, points: 0 };

function amountOf(insertions: number, ticks: number, { impressions, points }: Audience): LineAmount {
  return { insertions, spend: toMoney(ticks), impressions: insertions * impressions, points: insertions * points };
}

/** A plan keeps its audience in impressions, so the points of a line with a rating follow from those. */
function plannedAmount({ insertions, spend, impressions, unit, units }: Planned, listed?: Audience): LineAmount {
  const rated = listed?.impressions ? (impressions * listed.points) / listed.impressions : 0;
  return { insertions, spend, impressions, points: unit === 'points' && units === insertions ? units : rated };
}

function outcomeOf(period: Period, line: number): Pick<DeliveryLine, 'actual' | 'paidFor' | 'undelivered' | 'notRun'> {
  if (!period.actuals) return { actual: null, paidFor: null, undelivered: 0, notRun: 0 };
  const [ran, ticks] = [period.actuals.insertions[line], period.actuals.spend[line]];
  const actual = amountOf(ran, ticks, audienceOf(period, line));
  const paidFor = amountOf(ran, ticks, listedAudienceOf(period, line));
  const missing = paidFor.impressions > 0 ? 1 - actual.impressions / paidFor.impressions : 0;
  const booking = period.bookings.get(line);
  return {
    actual,
    paidFor,
    undelivered: toMoney(Math.round(ticks * missing)) + 0,
    notRun: booking ? toMoney(booking.price * Math.max(0, booking.insertions - ran)) : 0,
  };
}

function linesOf(
  period: Period,
  planned: Map<number, Planned>,
  { campaigns }: Scenario,
  tables: Tables,
): DeliveryLine[] {
  const { bookings, actuals } = period;
  const booked = new Float64Array(period.cost.length);
  for (const [line, { insertions }] of bookings) booked[line] = insertions;
  const counted = campaigns
    .filter(({ implicit }) => !implicit)
    .map(({ title, lines }) => ({
      title,
      lines: new Set(lines.parts.find((part) => part.period === period.index)?.items),
    }));
  return [...booked.keys()]
    .filter((line) => planned.has(line) || booked[line] > 0 || actuals?.insertions[line] || actuals?.spend[line])
    .map((line) => {
      const [unit, unitsEach] = tradedIn(period, line);
      const [listed, intended, booking] = [listedAudienceOf(period, line), planned.get(line), bookings.get(line)];
      return {
        ...lineKey(period, line),
        kind: 'media',
        name: '',
        vendor: vendorOf(period, line),
        order: String((booking && tables.bookings?.rows[booking.row].order) ?? '').trim(),
        unit,
        unitsEach,
        campaigns: counted.flatMap(({ title, lines }) => (lines.has(line) ? [title] : [])),
        planned: intended ? plannedAmount(intended, listed) : NOTHING,
        booked: amountOf(booked[line], lineSpend({ period, insertions: booked }, line), listed),
        ...outcomeOf(period, line),
      };
    });
}

/** A planned line that its period's rate card no longer has. */
function withdrawnLine(planned: Planned, vendor: string, closed: boolean): DeliveryLine {
  const { period, segment, medium, vehicle, slot, product, unit, units, insertions } = planned;
  const ran = closed ? NOTHING : null;
  return {
    ...{ period, segment, medium, vehicle, slot, product, kind: 'media', name: '', vendor, order: '' },
    ...{ unit, unitsEach: units / insertions, campaigns: [], planned: plannedAmount(planned), booked: NOTHING },
    ...{ actual: ran, paidFor: ran, undelivered: 0, notRun: 0 },
  };
}

/** Every line that was planned, is booked or ran. */
export function mediaLines(scenario: Scenario, tables: Tables, intended: Planned[]): DeliveryLine[] {
  const { periods } = scenario;
  const finders = periods.map(lineFinder);
  const byPeriod = groupBy(intended, ({ period }) => period);
  const found = new Set<Planned>();
  const lines = periods.flatMap((period) => {
    const planned = new Map<number, Planned>();
    for (const one of byPeriod.get(period.name) ?? []) {
      const line = finders[period.index](one);
      if (line === undefined) continue;
      planned.set(line, one);
      found.add(one);
    }
    return linesOf(period, planned, scenario, tables);
  });
  const sellerOf = (one: Planned): string => {
    const offering = periods.findLast(({ index }) => finders[index](one) !== undefined);
    return offering ? vendorOf(offering, finders[offering.index](one)!) : one.vehicle;
  };
  const closed = new Set(periods.flatMap(({ name, actuals }) => (actuals ? [name] : [])));
  const withdrawn = intended.filter((one) => !found.has(one));
  return lines.concat(withdrawn.map((one) => withdrawnLine(one, sellerOf(one), closed.has(one.period))));
}
