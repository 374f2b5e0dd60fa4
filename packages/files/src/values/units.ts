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
const COUNTS = ['target', 'exposures', 'units_per_insertion', 'time_limit'];

/** Why a percentage cannot stand in this cell, if it cannot. `row` holds the cells that are not figures. */
export function percentFault({ name, label, type }: ColumnDefinition, row: Row): string | undefined {
  if (type === 'money') return `${label} is an amount of money, not a percentage.`;
  if (PEOPLE.includes(name)) return `${label} is a number of people, not a percentage.`;
  if (type === 'integer' || COUNTS.includes(name)) return `${label} is a plain number, not a percentage.`;
  const { measure, share_of: shareOf } = row;
  if ((name !== 'min' && name !== 'max') || !measure || measure === 'spend_share' || shareOf) return undefined;
  const hint = measure === 'spend' ? ' For a part of the budget, use the measure spend_share.' : '';
  return `A limit on ${measure} is an amount, not a percentage.${hint}`;
}

/** What 100% is stored as. A rating is in points, so 3.2% is 3.2. */
export function wholeOf({ name }: ColumnDefinition): number {
  return name === 'rating' ? 100 : 1;
}
