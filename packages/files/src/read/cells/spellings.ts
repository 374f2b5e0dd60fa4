import { type Dimension, type NamedGroups, nameKey, type TableName } from '@reachplan/model/tables';
import type { Correction } from '../../mapping/types.js';
import { type DateOrder, readDate, readMonth, readTime } from '../../values/dates.js';
import type { Layout } from '../layout/types.js';
import { type RawCell, textOf } from '../sheet.js';
import type { ReadOptions } from '../types.js';

/** For each name of a list, the days, months or times that it may stand for. */
type Meanings = (names: string[], order?: DateOrder) => string[][];

const ORDERS = ['dmy', 'mdy'] as const;

/** "15/03/2027" settles the order of its whole list. Days that are all the first of a month stand for months. */
const periodMeanings: Meanings = (names, stated) => {
  const months = names.map(readMonth);
  const dates = names.map((name, at) => (months[at] || /\d:\d\d/.test(name) ? undefined : readDate(name)));
  const possible = ORDERS.filter((order) => dates.every((date) => !date || date[order]));
  const orders = possible.length > 1 && stated ? [stated] : possible;
  const monthly = orders.filter((order) => dates.every((date) => !date || date[order]?.endsWith('-01')));
  return names.map((_, at) => {
    const month = months[at];
    if (month) return month.year ? [`${month.year}-${String(month.month).padStart(2, '0')}`] : [];
    const days = (monthly.length > 0 ? monthly : orders).flatMap((order) => dates[at]?.[order] ?? []);
    return monthly.length > 0 ? [...days, ...days.map((day) => day.slice(0, 7))] : days;
  });
};

const slotMeanings: Meanings = (names) => names.map((name) => [readTime(name) ?? []].flat().map(String));

/** The tables that declare each dimension's names come first, so that their spelling holds. */
const MATCHED: [Dimension, Meanings, TableName[]][] = [
  ['period', periodMeanings, ['periods', 'budgets']],
  ['slot', slotMeanings, ['rates']],
];

/** A sheet's names in one dimension: those that were typed, and those that the spreadsheet made into dates or times. */
function namesIn({ fields, body, fixed }: Layout, dimension: Dimension): { typed: string[]; made: string[] } {
  const cells = new Set<RawCell>([fixed[dimension]]);
  for (const { index, column, period } of fields) {
    if (dimension === 'period') cells.add(period);
    if (column.dimension === dimension) for (const row of body) cells.add(row.cells[index]);
  }
  const made = [...cells].filter((cell) => typeof cell === 'object').map(textOf);
  return { typed: [...cells].filter((cell) => typeof cell === 'string'), made: [...new Set(made)] };
}

/** Maps each name that is another way of writing a name of an earlier list to that name. A group's stands. */
function respell(
  lists: { names: string[]; order?: DateOrder }[],
  meaningsOf: Meanings,
  isGroup: (name: string) => boolean,
): Map<string, string> {
  const spellings = new Map<string, string>();
  const standing = new Set<string>();
  const byMeaning = new Map<string, Set<string>>();
  for (const { names, order } of lists) {
    const meanings = meaningsOf(names, order);
    const fresh = names.flatMap((name, at) => {
      if (standing.has(nameKey(name)) || spellings.has(name)) return [];
      if (isGroup(name)) return [at];
      const same = new Set(meanings[at].flatMap((meaning) => [...(byMeaning.get(meaning) ?? [])]));
      if (same.size === 1) spellings.set(name, [...same][0]);
      return same.size === 1 ? [] : [at];
    });
    for (const at of fresh) {
      standing.add(nameKey(names[at]));
      for (const meaning of meanings[at]) byMeaning.set(meaning, (byMeaning.get(meaning) ?? new Set()).add(names[at]));
    }
  }
  return spellings;
}

/**
 * A spreadsheet turns "2027-01" into a date or "Jan-27", and "06:00" into "6:00", in some sheets and not in others.
 * This gives such a name the spelling that it has elsewhere, and applies the user's corrections.
 */
export class Spellings {
  private readonly matched = new Map<Dimension, Map<string, string>>();
  private readonly corrected: Map<string, string>;

  constructor(
    layouts: Layout[],
    groups: NamedGroups,
    known: ReadOptions['knownNames'] = {},
    corrections: Correction[] = [],
  ) {
    this.corrected = new Map(corrections.map(({ dimension, from, to }) => [`${dimension}:${nameKey(from)}`, to]));
    for (const [dimension, meanings, declaring] of MATCHED) {
      const rank = ({ table }: Layout): number =>
        declaring.includes(table) ? declaring.indexOf(table) : declaring.length;
      const sheets = layouts
        .toSorted((a, b) => rank(a) - rank(b))
        .map((layout) => ({ ...namesIn(layout, dimension), order: layout.entry.dateOrder }));
      const typed = sheets.map(({ typed: names, order }) => ({ names, order }));
      // Months are groups where the periods are weeks, which takes a table of periods.
      const listing = layouts.filter(({ table }) => table === 'periods').length;
      const lists = [
        { names: known[dimension] ?? [] },
        ...typed.slice(0, listing),
        { names: groups.list(dimension).map(({ name }) => name) },
        ...typed.slice(listing),
        ...sheets.map(({ made }) => ({ names: made })),
      ];
      this.matched.set(
        dimension,
        respell(lists, meanings, (name) => !!groups.find(dimension, name)),
      );
    }
  }

  correction(dimension: Dimension, name: string): string | undefined {
    return this.corrected.size > 0 ? this.corrected.get(`${dimension}:${nameKey(name)}`) : undefined;
  }

  match(dimension: Dimension, name: string): string | undefined {
    return this.matched.get(dimension)?.get(name);
  }
}
