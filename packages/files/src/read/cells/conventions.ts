import { type DateOrder, readDate } from '../../values/dates.js';
import { type DecimalMark, readNumber } from '../../values/numbers.js';
import { isNumeric } from '../../columns.js';
import type { Field, Layout } from '../layout/types.js';

/** One thing that files differ in, where a cell may have two readings. */
export interface Convention<Way extends string> {
  kind: 'decimal' | 'dateOrder';
  ways: readonly [Way, Way];
  covers(field: Field, layout: Layout): boolean;
  read(text: string): Partial<Record<Way, string | number>> | undefined;
  describe(way: Way, value: string | number): string;
}

export const DECIMAL: Convention<DecimalMark> = {
  kind: 'decimal',
  ways: ['point', 'comma'],
  covers: ({ column }, { table }) => isNumeric(column) || (table === 'settings' && column.name === 'value'),
  read: readNumber,
  describe: (way, value) => `${value} (decimal ${way})`,
};

export const DATE_ORDER: Convention<DateOrder> = {
  kind: 'dateOrder',
  ways: ['dmy', 'mdy'],
  covers: ({ column }) => column.type === 'date',
  read: readDate,
  describe: (way, value) =>
    `${new Date(value).toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' })} (${way === 'dmy' ? 'day' : 'month'} first)`,
};

export interface Verdict<Way> {
  way?: Way;
  /** The other sheet that settled it. */
  borrowedFrom?: string;
}

/** Settles cells with two readings from the cells around them that have only one. */
export class Evidence<Way extends string> {
  private readonly shown = new Map<Field, Set<Way>>();
  private readonly verdicts = new Map<Field, Verdict<Way>>();

  constructor(
    readonly convention: Convention<Way>,
    private readonly layouts: Layout[],
  ) {}

  private waysOf(layout: Layout, fields = layout.fields): Set<Way> {
    const { ways, covers, read } = this.convention;
    const found = fields
      .filter((field) => covers(field, layout))
      .flatMap((field) => {
        let shown = this.shown.get(field);
        if (!shown) {
          this.shown.set(field, (shown = new Set()));
          for (const { cells } of layout.body) {
            const cell = cells[field.index];
            const reading = typeof cell === 'string' ? read(cell) : undefined;
            const possible = ways.filter((way) => reading?.[way] !== undefined);
            if (possible.length === 1) shown.add(possible[0]);
          }
        }
        return [...shown];
      });
    return new Set(found);
  }

  private decide(layout: Layout, field: Field): Verdict<Way> {
    const stated = layout.entry[this.convention.kind] as Way | undefined;
    for (const ways of [this.waysOf(layout, [field]), this.waysOf(layout)]) {
      if (ways.size > 0) return { way: ways.size === 1 ? [...ways][0] : stated };
    }
    if (stated) return { way: stated };
    // Files with the same separator were most likely saved by the same program.
    const alike = this.layouts.filter(
      (other) => other.sheet.delimiter === layout.sheet.delimiter && this.waysOf(other).size > 0,
    );
    const ways = new Set(alike.flatMap((other) => [...this.waysOf(other)]));
    return ways.size === 1 ? { way: [...ways][0], borrowedFrom: alike[0].sheet.name } : {};
  }

  /** The nearest evidence wins: the column, the sheet, the user's answer, then the other sheets. */
  verdict(layout: Layout, field: Field): Verdict<Way> {
    const verdict = this.verdicts.get(field) ?? this.decide(layout, field);
    this.verdicts.set(field, verdict);
    return verdict;
  }
}
