import { reviewGoals } from '../../horizon/goals.js';
import type { Campaign } from '../../horizon/horizon.js';
import { describePeriods, formatShare } from '../../horizon/naming.js';
import { causeOfOneHorizon } from '../../horizon/one-horizon.js';
import type { Period } from '../../horizon/period.js';
import { readAllowed } from '../../horizon/read-slice.js';
import type { Reading } from '../../horizon/reading.js';
import type { Allowance } from '../../horizon/size-limits.js';
import { ticksWithin } from '../../money.js';
import { nameKey } from '../../tables/index.js';
import { formatNumber, plural } from '../../words.js';
import type { Readings } from '../kinds.js';
import { campaignsOfProducts } from './implicit.js';
import { linesSeen, needsShare } from './totals.js';

const TERMS: Allowance = {
  times: 10,
  table: 'campaigns',
  what: 'lines counted by campaigns (campaigns × the lines that each covers)',
};

/** A group means its first period at the start of a window, and its last at the end. */
function readWindow(reading: Reading, row: number, periods: Period[]): Period[] {
  const sheet = reading.source.sheets.campaigns;
  const [firsts, lasts] = ['first_period', 'last_period'].map((column) => {
    const named = readAllowed(reading, sheet, row, 'period', column);
    return periods.filter(({ index }) => named?.has(index) ?? true);
  });
  const [first, last] = [firsts.at(0), lasts.at(-1)];
  if (!first || !last) return [];
  if (first.index > last.index && !sheet.skipped[row]) {
    const message = `The last period, ${describePeriods([last])}, comes before the first, ${describePeriods([first])}.`;
    sheet.skip(row, 'last_period', message);
  }
  return periods.slice(first.index, last.index + 1);
}

function readProduct({ source, dimensions }: Reading, row: number): number {
  const sheet = source.sheets.campaigns;
  const name = sheet.text(row, 'product');
  if (source.defined.product.idOf(name) === undefined) sheet.skip(row, 'product', source.unknown('product', name));
  return dimensions.product.idOf(name) ?? -1;
}

/** Reports the cells of a row that do not go with its measure or its window. */
function reviewRow({ source, findings }: Reading, row: number, campaign: Campaign, window: Period[]): void {
  const sheet = source.sheets.campaigns;
  const { name, product, measure, target, frequency, minPeriodShare, where } = campaign;
  for (const column of measure === 'response' ? ['segment', 'medium'] : []) {
    if (sheet.text(row, column) === '') continue;
    sheet.skip(row, column, `A campaign on response counts all of its product's channels. Leave ${column} blank.`);
  }
  if (measure === 'reach' && target !== null && target > 1) {
    const hint = target <= 100 ? ` For ${target}%, write ${target}% or ${Number((target / 100).toPrecision(12))}.` : '';
    const message = `A target for reach is a share of the population, so it cannot be above 1, and is ${formatNumber(target)}.${hint}`;
    sheet.problem(row, 'target', message);
  }
  if (measure !== 'reach' && frequency !== 1) {
    findings.warn({ ...where('frequency'), message: 'Frequency is not used, because it needs the measure reach.' });
  }
  const sharing = window.filter((period) => needsShare(campaign, period)).length;
  if (minPeriodShare * sharing > 1 + 1e-12) {
    const most = formatShare(Math.floor(1e4 / sharing) / 1e4);
    const message = `${plural(sharing, 'open period')} cannot each have ${formatShare(minPeriodShare)} of ${name}. The share can be ${most} at most.`;
    sheet.problem(row, 'min_period_share', message);
  }
  if (!window.some(({ onSale }) => onSale[product])) {
    const message = `Nothing can be bought for ${name}, because its product is not on sale in ${describePeriods(window)}.`;
    findings.warn({ ...where('first_period'), message });
  } else if (campaign.lines.parts.every(({ items }) => items.length === 0)) {
    const message = `Nothing can be bought for ${name}, because no placement in ${describePeriods(window)} matches its segment and medium.`;
    findings.warn({ ...where(sheet.text(row, 'medium') ? 'medium' : 'segment'), message });
  }
}

function readRow(reading: Reading, row: number, periods: Period[]): Campaign[] {
  const sheet = reading.source.sheets.campaigns;
  const number = (column: string) => {
    const value = sheet.numbers(column)[row];
    return Number.isNaN(value) ? null : value;
  };
  const product = readProduct(reading, row);
  const [segments, media] = (['segment', 'medium'] as const).map((axis) => readAllowed(reading, sheet, row, axis));
  const covered = readWindow(reading, row, periods);
  if (sheet.skipped[row] || covered.length === 0) return [];
  const window = covered.map(({ index }) => index);
  const filter = [new Set(window), segments, media, null, null, new Set([product])];
  const lines = linesSeen(filter, product, covered);
  for (const { items } of lines.parts) reading.sizes.count(TERMS, Math.max(1, items.length));
  const title = sheet.text(row, 'campaign');
  const campaign: Campaign = {
    filter,
    per: [],
    measure: (sheet.text(row, 'measure') || 'exposures') as Campaign['measure'],
    frequency: number('frequency') ?? 1,
    product,
    name: `the campaign "${title}"`,
    active: true,
    weight: number('weight') ?? 1,
    typedWeight: number('weight') ?? 1,
    priority: number('priority') ?? 1,
    target: number('target'),
    targetAt: sheet.where(row, 'target'),
    title,
    implicit: false,
    position: row,
    window,
    lines,
    budget: ticksWithin(number('budget') ?? Infinity),
    minPeriodShare: number('min_period_share') ?? 0,
    where: (column) => sheet.where(row, column),
  };
  reviewRow(reading, row, campaign, covered);
  return sheet.skipped[row] ? [] : [campaign];
}

function readTable(reading: Reading, periods: Period[]): Campaign[] {
  const { source, findings } = reading;
  const { campaigns: sheet, goals } = source.sheets;
  const rows = new Map<string, number>();
  for (const row of sheet.rows()) {
    const name = sheet.text(row, 'campaign');
    const twin = rows.get(nameKey(name));
    if (twin === undefined) rows.set(nameKey(name), row);
    else {
      const both = `Rows ${sheet.rowNumber(twin)} and ${sheet.rowNumber(row)}`;
      sheet.skip(row, 'campaign', `${both} of campaigns are both called "${name}". Give each its own name.`);
    }
  }
  sheet.require('product');
  const [unused] = goals.rows();
  if (unused !== undefined) {
    const message = 'The goals table has no effect, because goals belong to campaigns. Set weights and targets there.';
    findings.warn({ ...goals.where(unused), message });
  }
  return sheet.rows().flatMap((row) => readRow(reading, row, periods));
}

function reviewObjective({ source, findings }: Reading, campaigns: Campaign[]): void {
  const { objective, reach_measure } = source.settings;
  const [first] = campaigns;
  if (objective !== 'min_cost' && campaigns.every(({ weight }) => weight === 0)) {
    source.report({ ...first.where('weight'), message: "Every campaign's weight is 0. Raise one." });
  }
  const other = campaigns.find(({ measure }) => measure !== first.measure);
  if (objective === 'max_reach' && other) {
    const message = `objective=max_reach adds campaigns up, so they need one measure, but ${first.name} counts ${first.measure} and ${other.name} counts ${other.measure}.`;
    source.report({ ...other.where('measure'), message });
  }
  if (reach_measure === 'net') {
    const message =
      "reach_measure=net changes only what periods report, because goals belong to campaigns. To aim for people, set a campaign's measure to reach.";
    findings.warn({ table: 'settings', column: 'value', message });
  }
}

/** The campaigns, with weights that sum to 1. There are none where goals belong to periods. */
export function readCampaigns({ today }: Readings, periods: Period[]): Campaign[] {
  const cause = causeOfOneHorizon(today);
  if (!cause) return [];
  const listed = today.source.sheets.campaigns.rows().length > 0;
  const campaigns = listed ? readTable(today, periods) : campaignsOfProducts(today, periods, cause);
  reviewGoals(today, listed ? 'campaigns' : 'goals');
  if (campaigns.length > 0) reviewObjective(today, campaigns);
  // The order of a model's goals can decide between plans that tie, so it must not follow the order of the table.
  campaigns.sort((a, b) => (nameKey(a.title) < nameKey(b.title) ? -1 : 1));
  const total = campaigns.reduce((sum, { weight }) => sum + weight, 0);
  for (const campaign of campaigns) campaign.weight /= total || 1;
  return campaigns;
}
