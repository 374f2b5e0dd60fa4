import type { Formulation } from '../../formulation/formulation.js';
import { combined, Sum } from '../../formulation/sum.js';
import { sumOf } from '../../formulation/totals.js';
import type { Campaign } from '../../horizon/horizon.js';
import { describePeriods, formatQuantity } from '../../horizon/naming.js';
import { formatMoney } from '../../words.js';
import { customersOf, needsShare } from './totals.js';

/**
 * Each share's row repeats the whole window, so past this many periods and terms the window's total gets a column. That
 * is a last resort, since the decomposition can fail to keep rows with such a column where insertions are large.
 */
const [SHORT_WINDOW, FEW_TERMS] = [13, 100_000];

/** Σ cost × x over the campaign's lines ≤ its budget. */
function capSpend(model: Formulation, { name, lines, budget, where }: Campaign): void {
  const describe = () => `the budget of ${name}`;
  model.addLimit({
    origin: {
      kind: 'limit',
      period: null,
      where: () => where('budget'),
      format: formatMoney,
      inMoney: true,
      describe,
      describeSide: describe,
    },
    sum: sumOf(model, lines),
    upper: budget,
    exact: true,
  });
}

/** The same total with a column in place of its terms. The column counts in `unit`s, to keep its rows in scale. */
function asColumn(model: Formulation, { name }: Campaign, total: Sum): Sum {
  const unit = total.values.reduce((most, value) => Math.max(most, value), 1);
  const describe = () => `the impressions that ${name} has still to buy`;
  const column = model.addHelper({ describe }, (point) => (total.at(point) - total.constant) / unit);
  const short = new Sum(total.constant).add(column, unit);
  const sum = new Sum().addSum(total).addSum(short, -1);
  model.addRow({ origin: { kind: 'definition', describe }, sum, lower: 0, upper: 0 });
  return short;
}

/** A campaign's impressions in each period of its window, and in all. */
function impressionsOf(model: Formulation, campaign: Campaign) {
  const periods = model.horizon.past.map(({ period }) => period).concat(model.horizon.periods);
  const { quantity, parts } = customersOf(campaign, periods);
  const sums = parts.map((part) => sumOf(model, { quantity, parts: [part] }));
  return { periods, quantity, parts, sums, whole: combined(sums.map((sum) => [sum, 1])) };
}

/**
 * Caps a campaign's impressions at those of a point, and gives each period its share of that cap. Whatever keeps these
 * rows keeps the shares, though the best plan may not.
 */
export function fixShares(model: Formulation, campaign: Campaign, point: Float64Array): void {
  const { periods, parts, sums, whole } = impressionsOf(model, campaign);
  const origin = { kind: 'definition', describe: () => `the shares of ${campaign.name}` } as const;
  const total = whole.at(point);
  model.addRow({ origin, sum: whole, upper: total });
  parts.forEach(({ period }, own) => {
    if (!needsShare(campaign, periods[period])) return;
    model.addRow({ origin, sum: sums[own], lower: campaign.minPeriodShare * total });
  });
}

/** Σ a × x of an open period ≥ share × Σ a × x of the window. */
function spreadOverWindow(model: Formulation, campaign: Campaign): void {
  const { name, minPeriodShare: share, where } = campaign;
  const { periods, quantity, parts, sums, whole } = impressionsOf(model, campaign);
  const open = parts.filter(({ period }) => model.columnsIn(period)).length;
  const isLong = open > SHORT_WINDOW && open * whole.values.length > FEW_TERMS;
  const total = isLong ? asColumn(model, campaign, whole) : null;
  parts.forEach((part, own) => {
    const period = periods[part.period];
    if (!needsShare(campaign, period)) return;
    model.addLimit({
      origin: {
        kind: 'limit',
        period: period.name,
        where: () => where('min_period_share'),
        format: (amount) => formatQuantity(quantity, amount),
        inMoney: false,
        describe: () => `the share of ${name} in ${describePeriods([period])}`,
        describeSide: () => `the least share of ${name} in ${describePeriods([period])}`,
      },
      sum: total
        ? new Sum().addSum(sums[own]).addSum(total, -share)
        : combined(sums.map((sum, index) => [sum, Number(index === own) - share])),
      lower: 0,
      share: { value: share, wholeAt: (point) => whole.at(point) },
    });
  });
}

export function formulateCampaigns(model: Formulation): void {
  const { campaigns, past } = model.horizon;
  for (const campaign of campaigns) {
    if (campaign.window.at(-1)! < past.length) continue;
    if (campaign.budget < Infinity) capSpend(model, campaign);
    if (campaign.minPeriodShare > 0) spreadOverWindow(model, campaign);
  }
}
