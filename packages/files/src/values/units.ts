import type { ColumnDefinition, Row } from '@reachplan/model/tables';
import { isCurrency } from './currencies.js';
import { plainCharacters } from './numbers.js';
import { headerKey } from './text.js';

/** What a header, or the cell under it, says about its column's figures. */
export interface Unit {
  scale?: number;
  percent: boolean;
  currency?: string;
}

const SCALES: [RegExp, number][] = [
  [/^(000s?|thousands?|k|tsd|tausend|milliers|miles|migliaia)$/, 1e3],
  [/^(lakhs?|lacs?)$/, 1e5],
  [/^(millions?|mn|mln|mio|millionen|millones)$/, 1e6],
  [/^(crores?|cr)$/, 1e7],
];
/** In "cost per thousand", the thousand is what is bought. */
const PER = /\b(per|pro|pour|por|je|cpm|cpt|tkp)\b|\/ ?'?000/i;

export function unitOf(input: string): Unit {
  const text = plainCharacters(input.slice(0, 200));
  const words = text.match(/\p{L}{0,2}\p{Sc}|\d[\d,.]*\d(?:'?s)?|\p{L}+/gu) ?? [];
  // Alone, "K" and "Cr" may be names, and "All" or "R" is no currency.
  const scaleWords = words.filter((word) => word.length > 2 || /[([\p{Sc}]|\bin\b/u.test(text));
  const keys = scaleWords.map((word) => word.toLowerCase().replace("'", ''));
  const scale = /\b(in|x|×) ?1[,. ]?000\b(?![,.]\d)/i.test(text)
    ? 1e3
    : SCALES.find(([pattern]) => keys.some((key) => pattern.test(key)))?.[1];
  const isMark = (word: string): boolean =>
    isCurrency(word) && (/\p{Sc}|^(rs|kr|zł|kč|euros?)$/iu.test(word) || /^(?!ALL|TOP)[A-Z]{3}$/.test(word));
  return { scale: PER.test(text) ? undefined : scale, percent: text.includes('%'), currency: words.find(isMark) };
}

/** A header's key without its currency or percent sign. Any other unit, such as "(000)", stays: it needs a mapping. */
export function keyWithoutUnit(header: string): string {
  const match = header.length > 100 ? null : /^(.+?)(?:[([](?:in )?([^()[\]]+)[)\]]|(%|\p{Sc}))$/su.exec(header.trim());
  const unit = match && (match[2] ?? match[3]).trim();
  return headerKey(match && unit && (unit === '%' || isCurrency(unit)) ? match[1] : header);
}

const PEOPLE = ['audience', 'population', 'universe'];
const COUNTS = [
  'target',
  'exposures',
  'units_per_insertion',
  'time_limit',
  'grps',
  'min_on',
  'max_on',
  'max_effect',
  'half_saturation',
  'slope',
  'opening_stock',
];

/** Why a percentage cannot stand in this cell, if it cannot. `row` holds the cells that are not figures. */
export function percentFault(column: ColumnDefinition, row: Row): string | undefined {
  const { name, label, type } = column;
  const { measure, campaign } = row;
  if (isShareIn(column, row)) return undefined;
  if (type === 'money') return `${label} is an amount of money, not a percentage.`;
  if (name === 'delivered') return `${label} is a number of points or impressions, not a share of what was booked.`;
  if (PEOPLE.includes(name)) return `${label} is a number of people, not a percentage.`;
  if (name === 'target' && (campaign || measure)) return 'A target is a percentage only where the measure is reach.';
  if (type === 'integer' || COUNTS.includes(name)) return `${label} is a plain number, not a percentage.`;
  if ((name !== 'min' && name !== 'max') || !measure) return undefined;
  const hint =
    measure === 'spend'
      ? ' For a part of the budget, use the measure spend_share.'
      : ' For a part of a total, fill in share_of.';
  return `A limit on ${measure} is an amount, not a percentage.${hint}`;
}

/** Whether a plain number is a share in this row, as a reach target is. */
export function isShareIn({ name }: ColumnDefinition, { measure, share_of: shareOf }: Row): boolean {
  if (name === 'target') return measure === 'reach';
  return (name === 'min' || name === 'max') && (measure === 'spend_share' || Boolean(shareOf));
}

/** What 100% is stored as. A rating is in points, so 3.2% is 3.2. */
export function wholeOf({ inPoints }: ColumnDefinition): number {
  return inPoints ? 100 : 1;
}
