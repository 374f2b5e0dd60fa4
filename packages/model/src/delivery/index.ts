import { groupBy } from '../group-by.js';
import type { Scenario } from '../horizon/horizon.js';
import type { InputOptions } from '../options.js';
import { calendarOf, type Grain, NamedGroups, nameKey, spanNamer, spansBy, type Tables } from '../tables/index.js';
import { adjustmentLines } from './adjustments.js';
import { mediaLines } from './media-lines.js';
import { type Answer, fromScenario } from './read.js';
import { toDateOf, totalOf } from './totals.js';
import type { Delivery, DeliveryLine, DeliveryTotal, Intended, Supply } from './types.js';

export { type Closing, closingOf, type VendorClosing } from './closing.js';
export type { Answer } from './read.js';
export { recordedDelivery } from './record.js';
export type * from './types.js';

const ADJUSTMENT_KINDS = ['fixed_cost', 'cancel_fee', 'deal_credit'] as const;

function periodsOf(
  { periods }: Scenario,
  tables: Tables,
  intended: Intended,
): Pick<Delivery, 'periods' | 'calendar' | 'hasMonths'> {
  const own = periods.map(({ name, start, end, actuals }) => ({ period: name, start, end, closed: !!actuals }));
  const calendar = calendarOf(own, new NamedGroups(tables.groups?.rows));
  const monthOf = spanNamer(calendar.months);
  // A period that only the plan has is still a part of its total.
  const others = intended.periods
    .filter((name) => !own.some(({ period }) => period === name))
    .map((period) => ({ period, start: null, end: null, closed: false }));
  return {
    calendar,
    hasMonths: calendar.months.length > 0,
    periods: [...own, ...others].map((dated) => ({
      ...dated,
      month: monthOf(dated.period),
      planned: intended.periods.includes(dated.period),
    })),
  };
}

function byGrain(
  grain: Grain,
  { periods, calendar }: Pick<Delivery, 'periods' | 'calendar'>,
  lines: DeliveryLine[],
): DeliveryTotal[] {
  const spanOf = spanNamer(spansBy(calendar, grain));
  const byPeriod = groupBy(lines, ({ period }) => period);
  return [...groupBy(periods, ({ period }) => spanOf(period))].map(([name, own]) =>
    totalOf(
      name,
      own.flatMap(({ period }) => byPeriod.get(period) ?? []),
      own.some(({ closed }) => closed),
    ),
  );
}

/** The largest first. */
function byName(key: 'vendor' | 'product', lines: DeliveryLine[], anyClosed: boolean): DeliveryTotal[] {
  return [...groupBy(lines, (line) => nameKey(line[key])).values()]
    .map((own) => totalOf(own[0][key], own, anyClosed))
    .sort((a, b) => b.expected.spend - a.expected.spend);
}

function byCampaign({ campaigns, periods }: Scenario, lines: DeliveryLine[], anyClosed: boolean): DeliveryTotal[] {
  const totals = campaigns
    .toSorted((a, b) => a.position - b.position)
    .map(({ title, window }) =>
      totalOf(
        title,
        lines.filter((line) => line.campaigns.includes(title)),
        window.some((period) => periods[period].actuals),
      ),
    );
  const inNone = lines.filter((line) => line.campaigns.length === 0);
  return inNone.length > 0 ? [...totals, totalOf('', inNone, anyClosed)] : totals;
}

function suppliesOf(lines: DeliveryLine[]): Supply[] {
  const due = lines.filter(({ actual, booked }) => actual && actual.insertions + booked.insertions > 0);
  return [...groupBy(due, ({ vendor, medium }) => JSON.stringify([nameKey(vendor), medium])).values()]
    .map((own) => ({
      vendor: own[0].vendor,
      medium: own[0].medium,
      inPoints: own.every(({ paidFor }) => paidFor!.points > 0 || paidFor!.impressions === 0),
      ...toDateOf(own),
    }))
    .sort((a, b) => b.undelivered - a.undelivered);
}

/** What was planned, what is booked and what ran, side by side. It solves nothing. */
export function deliveryOf(tables: Tables, intended: Intended, options: InputOptions = {}): Answer<Delivery> {
  return fromScenario(tables, options, (scenario) => {
    const time = periodsOf(scenario, tables, intended);
    const anyClosed = time.periods.some(({ closed }) => closed);
    const media = mediaLines(scenario, tables, intended.lines);
    const others = adjustmentLines(scenario, intended.adjustments);
    const byPeriod = groupBy([...media, ...others], ({ period }) => period);
    const lines = time.periods.flatMap(({ period }) => byPeriod.get(period) ?? []);
    const hasCampaigns = scenario.campaigns.some(({ implicit }) => !implicit);
    return {
      ...time,
      hasCampaigns,
      campaignsOverlap: media.some(({ campaigns }) => campaigns.length > 1),
      byPeriod: byGrain('week', time, media),
      byMonth: byGrain('month', time, media),
      byQuarter: byGrain('quarter', time, media),
      byVendor: byName('vendor', media, anyClosed),
      byCampaign: hasCampaigns ? byCampaign(scenario, media, anyClosed) : byName('product', media, anyClosed),
      media: totalOf('', media, anyClosed),
      adjustments: ADJUSTMENT_KINDS.flatMap((kind) => {
        const own = others.filter((line) => line.kind === kind);
        return own.length > 0 ? [totalOf(kind, own, anyClosed)] : [];
      }),
      total: totalOf('', lines, anyClosed),
      supplies: suppliesOf(media),
      lines,
    };
  });
}
