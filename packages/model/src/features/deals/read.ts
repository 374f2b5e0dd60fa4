import { groupBy } from '../../group-by.js';
import type { Deal } from '../../horizon/deals.js';
import { describePeriods, formatShare } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import { readAllowed } from '../../horizon/read-slice.js';
import type { Reading } from '../../horizon/reading.js';
import { periodsIn } from '../../horizon/sites.js';
import { splitSlice } from '../../horizon/split-slice.js';
import { vendorsOf } from '../../horizon/vendors.js';
import { ticksCovering } from '../../money.js';
import { didYouMean, nameKey } from '../../tables/index.js';
import { AXES, PERIOD } from '../../tables/lookup.js';
import type { Members } from '../../tables/members.js';
import type { Sheet } from '../../tables/sheet.js';
import { formatMoney, listOf } from '../../words.js';

/** Discounts that are meant to add up to 100% may fall this far short of it. */
const DECIMAL_SLACK = 1e-12;

/** What every tier of a deal must say alike. */
interface Terms {
  row: number;
  vendor: string;
  period: number[];
  applies: Deal['applies'];
}

/** A name that is unknown skips the row. */
function readTerms(today: Reading, row: number, vendors: Members, periods: Period[]): Terms {
  const sheet = today.source.sheets.deals;
  const name = sheet.text(row, 'vendor');
  const vendor = vendors.names[vendors.idOf(name) ?? -1];
  if (!vendor) sheet.skip(row, 'vendor', `The rates have no vendor "${name}".${didYouMean(name, vendors.names)}`);
  const period = periodsIn([readAllowed(today, sheet, row, 'period')], periods.length);
  return { row, vendor, period, applies: sheet.cell(row, 'applies') === 'above' ? 'above' : 'all' };
}

function requireAgreement(sheet: Sheet, name: string, [first, ...others]: Terms[]): void {
  for (const terms of others) {
    for (const column of ['vendor', 'period', 'applies'] as const) {
      if (String(terms[column]) === String(first[column])) continue;
      const both = `Rows ${sheet.rowNumber(first.row)} and ${sheet.rowNumber(terms.row)}`;
      const message = `${both} are tiers of the deal "${name}", but disagree about ${column}. Make them the same, or give one deal another name.`;
      sheet.problem(terms.row, column, message);
    }
  }
}

function readTiers(sheet: Sheet, name: string, rows: number[]): Deal['tiers'] {
  const [starts, discounts] = [sheet.numbers('from_spend'), sheet.numbers('discount')];
  const tiers: Deal['tiers'] = [];
  for (const row of rows.toSorted((a, b) => starts[a] - starts[b])) {
    const [tier, last] = [{ from: ticksCovering(starts[row]), discount: discounts[row] }, tiers.at(-1)];
    const gives = `The deal "${name}" gives ${formatShare(tier.discount)} from ${formatMoney(tier.from)}`;
    if (last?.from === tier.from) {
      if (last.discount === tier.discount) continue;
      sheet.problem(row, 'discount', `${gives}, and also ${formatShare(last.discount)}. Remove one of the rows.`);
    } else if (last && tier.discount < last.discount) {
      const message = `${gives}, but ${formatShare(last.discount)} from ${formatMoney(last.from)}. A higher tier cannot give less.`;
      sheet.problem(row, 'discount', message);
    } else tiers.push(tier);
  }
  return tiers;
}

function readDeal(sheet: Sheet, terms: Terms[], position: number, periods: Period[]): Deal {
  const [{ row, vendor, period, applies }] = terms;
  const name = sheet.text(row, 'deal');
  requireAgreement(sheet, name, terms);
  const filter = AXES.map((_, axis) => (axis === PERIOD ? new Set(period) : null));
  const [{ quantity, parts }] = splitSlice({ filter, vendor: nameKey(vendor), per: [], measure: 'spend' }, periods);
  const rows = terms.map(({ row }) => row);
  return {
    name,
    vendor,
    position,
    periods: period,
    lines: { quantity, parts },
    applies,
    tiers: readTiers(sheet, name, rows),
    where: (column) => sheet.where(row, column),
  };
}

/** With discounts of 100% in all, buying more would cost nothing, or earn money. */
function refuseFreeMoney({ source }: Reading, deals: Deal[], periods: Period[]): void {
  for (const [vendor, own] of groupBy(deals, ({ vendor }) => vendor)) {
    for (const period of periods) {
      const running = own.filter((deal) => deal.periods.includes(period.index));
      const total = running.reduce((sum, { tiers }) => sum + tiers.at(-1)!.discount, 0);
      if (total < 1 - DECIMAL_SLACK) continue;
      const names = listOf(running.map(({ name }) => `"${name}"`));
      const give = running.length > 1 ? `The deals ${names} together give` : `The deal ${names} gives`;
      const message = `${give} back up to ${formatShare(total)} of what is spent with ${vendor} in ${describePeriods([period])}. Discounts must come to less than 100%.`;
      source.report({ ...running.at(-1)!.where('discount'), message });
      break;
    }
  }
}

/** Gives each deal to its last period. Deals come from today's tables, even where their periods are frozen. */
export function readDeals(today: Reading, periods: Period[]): void {
  const sheet = today.source.sheets.deals;
  if (sheet.size === 0) return;
  sheet.require('vendor');
  sheet.require('discount');
  const vendors = vendorsOf(periods);
  const rows = sheet
    .rows()
    .map((row) => readTerms(today, row, vendors, periods))
    .filter(({ row, period }) => !sheet.skipped[row] && period.length > 0);
  const byName = [...groupBy(rows, ({ row }) => nameKey(sheet.text(row, 'deal')))];
  // The order of a model's rows can decide between plans that tie, so it must not follow the order of the table.
  const deals = byName
    .map(([key, terms], position) => ({ key, deal: readDeal(sheet, terms, position, periods) }))
    .sort((a, b) => (a.key < b.key ? -1 : 1))
    .map(({ deal }) => deal);
  refuseFreeMoney(today, deals, periods);
  for (const deal of deals) periods[deal.periods.at(-1)!].deals.push(deal);
}
