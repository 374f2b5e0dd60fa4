import type { ColumnDefinition, TableName } from '@reachplan/model/tables';
import { headerKey } from './text.js';
import { keyWithoutUnit } from './units.js';

type Basis = 'cpm' | 'cpp';

const BASES: Record<Basis, string[]> = {
  cpm: ['cpm', 'cpt', 'tkp', 'cost per thousand', 'cost per mille'],
  cpp: ['cpp', 'cprp', 'cost per point', 'cost per rating point', 'cost per grp', 'cost per tvr'],
};
const GRPS = ['grp', 'trp', 'trps', 'tvrs', 'rating points'];
const VENDOR = ['supplier', 'media owner', 'sales house', 'saleshouse'];
const SPOTS = ['spots', 'number of spots', 'no of spots'];
const CANCEL_FEE = ['cancellation charge', 'cancellation penalty'];
const PRICES = Object.values(BASES).flat();

/** Headers that can mean only one column of their table. Those that might mean another are only suggested. */
const HEADERS: Partial<Record<TableName, Record<string, string[]>>> = {
  rates: {
    unit_rate: PRICES,
    rating: ['ratings', 'tvr', 'tvrs', 'average rating', 'avg rating', 'rating points'],
    basis: ['buying unit', 'buy type', 'cost type', 'rate type', 'pricing model'],
    vendor: VENDOR,
  },
  seasonality: { price_index: ['cost index', 'rate index'], audience_index: ['viewing index', 'listening index'] },
  campaigns: {
    campaign: ['name', 'campaign name'],
    first_period: ['first week', 'start week'],
    last_period: ['last week', 'end week'],
    measure: ['kpi'],
    frequency: ['freq', 'effective frequency', 'min frequency'],
  },
  reach_curves: { grps: GRPS, reach: ['reach 1+', '1+ reach', 'cover', '1+ cover'], ceiling: ['max reach'] },
  response_curves: { decay: ['adstock rate', 'decay rate'], normalise: ['normalize'] },
  deals: {
    deal: ['name', 'deal name', 'agreement'],
    vendor: VENDOR,
    from_spend: ['threshold', 'spend threshold', 'spend from', 'tier from', 'min spend', 'minimum spend'],
    discount: ['rebate', 'rebate rate', 'volume rebate', 'volume discount', 'avb'],
  },
  vendors: {
    vendor: [...VENDOR, 'name', 'vendor name', 'supplier name'],
    lead_days: ['lead time', 'lead time days'],
    cancel_fee: CANCEL_FEE,
    cancel_days: ['cancellation notice', 'cancellation days'],
    tax: ['vat', 'vat rate', 'gst', 'gst rate', 'sales tax', 'tax rate', 'mwst', 'tva'],
    address: ['postal address', 'billing address'],
    terms: ['payment terms'],
  },
  bookings: {
    insertions: [...SPOTS, 'booked spots', 'spots booked'],
    price: ['unit price', 'price each', 'cost each', 'price per insertion', 'price per spot'],
    cancel_fee: CANCEL_FEE,
    cancel_until: ['cancellation deadline', 'cancel by', 'cancellable until'],
    order: ['po', 'po number', 'po no', 'po #', 'purchase order', 'order number', 'order no', 'order ref', 'io number'],
  },
  baseline: { insertions: SPOTS },
  actuals: {
    insertions: SPOTS,
    delivered: ['impressions', 'points', 'grps', 'tvrs', 'audience'].flatMap((unit) => [
      `delivered ${unit}`,
      `${unit} delivered`,
    ]),
  },
  demand: { index: ['demand', 'demand index'] },
};

/** Other words for the choices of a column, by the choice. */
const CHOICES: Record<string, string[]> = {
  ...BASES,
  insertion: ['insertions', 'spot', 'spots', 'per spot', 'per insertion'],
  grps: GRPS,
  all: ['all spend', 'retrospective', 'retroactive'],
  above: ['incremental', 'marginal', 'spend above'],
};

function meaningOf(key: string, words: Record<string, string[]> = {}): string | undefined {
  return Object.keys(words).find((name) => words[name].some((word) => headerKey(word) === key));
}

/** The name of the column that a header is the trade's own word for. */
export function columnMeant(table: TableName, header: string): string | undefined {
  return meaningOf(keyWithoutUnit(header), HEADERS[table]);
}

const SAYS_BASIS = Object.entries(BASES).map(
  ([basis, words]) =>
    [basis as Basis, new RegExp(`\\b(${words.join('|').replaceAll(' ', '[\\s_]+')})\\b`, 'i')] as const,
);

/** What a price's header, such as "Net CPM", says that it buys. */
export function basisIn(header: string): Basis | undefined {
  const said = SAYS_BASIS.filter(([, pattern]) => pattern.test(header));
  return said.length === 1 ? said[0][0] : undefined;
}

/** A cell in the table's own words: "CPT" is `cpm`, a frequency of "3+" is 3, and a notice of "14 days" is 14. */
export function inOwnWords({ name, choices }: ColumnDefinition, text: string): string {
  if (name === 'frequency') return text.replace(/(?<=\d)\s*\+$/, '');
  if (name.endsWith('_days')) return text.replace(/(?<=\d)\s*days?$/i, '');
  const meant = choices && meaningOf(headerKey(text), CHOICES);
  return meant && choices.includes(meant) ? meant : text;
}
