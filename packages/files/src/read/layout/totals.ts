import { type NamedGroups, nameKey } from '@reachplan/model/tables';
import { isNumeric } from '../../columns.js';
import { readNumber } from '../../values/numbers.js';
import { quote } from '../../values/text.js';
import { isFigure, labelOf, type RawCell, type RawRow, textOf } from '../sheet.js';
import type { ReadOptions } from '../types.js';
import { groupsIn } from './groups.js';
import { doubt, mark } from './markings.js';
import type { Field, Layout, LayoutContext } from './types.js';

const WORD =
  '(?:grand |sub-? ?)?totals?|sum|summe|zwischensumme|gesamt(?:summe)?|insgesamt|totale|totaal|totalt|total général|合計';
const TOTAL = new RegExp(`^(?:${WORD}) ?:?$`, 'i');
const MENTIONS_TOTAL = new RegExp(`^(?:${WORD})(?:$|[ :])| (?:${WORD}):?$`, 'i');

/** Labels that are often a total's and often not, so the figures decide. Each pattern is one size of thing. */
const MAY_BE_TOTAL = [
  /^(q[1-4]|quarter [1-4])\b|\bq[1-4]$/i,
  /^h[12]\b|\bh[12]$/i,
  /^(fy ?\d*|(full )?year( \d+)?|annual|ytd|20\d\d)$/i,
  /^(all|alle|tous|toutes|todos|todas|overall|combined)\b/i,
];
const MEAN = /\b(average|avg|mean|durchschnitt|moyenne|promedio)\b/i;
/** A total may add up from any of this many earlier totals, as a half-year does from the quarter before last. */
const MOST_BLOCKS = 6;

/** Nothing in these adds up, though tiers of 2%, 3% and 5% or notices of 7, 14 and 21 days look as if it did. */
const NO_TOTALS = ['flighting', 'deals', 'vendors'];

interface Suspect {
  row: RawRow;
  reason: string;
  /** The label as a member of its column's dimension, to look for among the real names. */
  name?: string;
}

function figuresOf(cell: RawCell): [point: number, comma: number] {
  if (typeof cell !== 'string') {
    const value = typeof cell === 'object' && 'value' in cell ? cell.value : cell;
    return typeof value === 'number' ? [value, value] : [0, 0];
  }
  const { point, comma } = readNumber(cell) ?? {};
  return [point ?? comma ?? 0, comma ?? point ?? 0];
}

/** Running sums of a sheet's figures under each decimal mark, which is not yet known. */
class Sums {
  rows = 0;
  private readonly sums: number[][];

  constructor(private readonly fields: Field[]) {
    this.sums = fields.map(() => [0, 0]);
  }

  add({ cells }: RawRow): void {
    this.rows++;
    this.fields.forEach(({ index }, at) =>
      figuresOf(cells[index]).forEach((value, mark) => (this.sums[at][mark] += value)),
    );
  }

  /** Each figure of the row is its column's sum or mean, and at least one is a sum. */
  explain({ cells }: RawRow, tolerance: number): boolean {
    const matches = (at: number, divisor: number): boolean =>
      figuresOf(cells[this.fields[at].index]).some((value, mark) => {
        const expected = this.sums[at][mark] / divisor;
        return Math.abs(value - expected) <= tolerance * Math.abs(expected);
      });
    const filled = [...this.fields.keys()].filter((at) => cells[this.fields[at].index] !== undefined);
    return (
      filled.some((at) => this.sums[at][0] !== 0 && matches(at, 1)) &&
      filled.every((at) => matches(at, 1) || matches(at, this.rows))
    );
  }
}

const nameIn = ({ column }: Field, text: string): string => `${column.dimension ?? column.name}:${nameKey(text)}`;
const isLabel = (cell: RawCell): cell is string => typeof cell === 'string' && MENTIONS_TOTAL.test(cell);
const sizeOf = (cell: RawCell): number =>
  typeof cell === 'string' ? MAY_BE_TOTAL.findIndex((pattern) => pattern.test(cell)) : -1;

/** The sums of the rows above, from the top and from each of the latest totals. Nothing is added until it is asked for. */
class RowsAbove {
  private blocks: Sums[];
  private summed = 0;

  constructor(
    private readonly body: RawRow[],
    private readonly figures: Field[],
  ) {
    this.blocks = [new Sums(figures)];
  }

  private sumTo(position: number): void {
    for (; this.summed < position; this.summed++) for (const sums of this.blocks) sums.add(this.body[this.summed]);
  }

  addUpTo(position: number, leastRows: number, tolerance = 1e-3): boolean {
    this.sumTo(position);
    return this.blocks.some((sums) => sums.rows >= leastRows && sums.explain(this.body[position], tolerance));
  }

  skip(position: number): void {
    this.sumTo(position);
    this.summed = position + 1;
    this.blocks = [this.blocks[0], ...this.blocks.slice(1).slice(-MOST_BLOCKS), new Sums(this.figures)];
  }
}

/** Finds the rows that look like totals, and adds to `names` each "Total" that is plainly a name. */
function findSuspects(layout: Layout, names: Set<string>, groups: NamedGroups, context: LayoutContext): Suspect[] {
  const { table, fields, body } = layout;
  const figures = fields.filter(({ column }) => isNumeric(column));
  const words = fields.filter(({ column }) => !isNumeric(column) && column.name !== 'note');
  const notes = new Set(fields.filter(({ column }) => column.name === 'note').map(({ index }) => index));
  const wordsIn = ({ cells }: RawRow, label?: RawCell): Field[] =>
    words.filter(({ index }) => cells[index] !== undefined && cells[index] !== label);
  const above = new RowsAbove(body, figures);
  const addsUp = 'Its figures add up the rows above.';
  const keptAsData = (row: RawRow, why: string): undefined =>
    void doubt(layout, row, 'total', `${quote(labelOf(row))} was read as data, ${why}.`, context.warnings);

  function byFormula(row: RawRow): Suspect | undefined {
    const { totals, cells } = row;
    if (!totals) return undefined;
    const reason = 'Its formula works on other rows of the same column.';
    if (wordsIn(row).length === 0) return { row, reason };
    const kinds = figures.map(({ index }) => totals.get(index));
    if (!kinds.includes('sum')) {
      // One month's budget may be the mean of earlier ones, but a placement's figures are not all means.
      const allMeans = kinds.filter(Boolean).length > 1;
      return allMeans || MEAN.test(labelOf(row)) ? { row, reason } : undefined;
    }
    // A package may add up its parts' audiences and have a price of its own.
    const isOwn = ({ index, column }: Field): boolean =>
      column.type !== 'fraction' && isFigure(cells[index]) && !totals.has(index);
    return figures.some(isOwn) ? undefined : { row, reason };
  }

  function byLabel(row: RawRow, position: number, index: number): Suspect | undefined {
    const label = textOf(row.cells[index]);
    const field = fields.find((candidate) => candidate.index === index);
    const bare = wordsIn(row, label).length === 0;
    const name = field && nameIn(field, label);
    if (row.totals || above.addUpTo(position, bare ? 1 : 2)) return { row, name, reason: addsUp };
    const cannotBeName = field?.column.type !== 'name' || field.column.dimension === 'period';
    const sparser = position > 0 && wordsIn(body[position - 1]).length > 1;
    const figureless =
      figures.length > 0 && figures.every((figure) => [undefined, label].includes(row.cells[figure.index] as string));
    const plain = bare && position > 0 && TOTAL.test(label);
    if (plain && (cannotBeName || sparser || figureless))
      return { row, name, reason: `It is labelled ${quote(label)}.` };
    if (name) names.add(name);
    const isLast = position === body.length - 1;
    return plain && isLast ? keptAsData(row, 'since it does not add up the rows above') : undefined;
  }

  function byFigures(row: RawRow, position: number): Suspect | undefined {
    if (figures.some(({ index }) => row.totals?.get(index) === 'sum')) {
      return keptAsData(row, 'since only some of its figures are sums of other rows');
    }
    if (position < 2 || figures.length === 0) return undefined;
    const before = body[position - 1].cells;
    const isLarger = ({ index }: Field): boolean =>
      row.cells[index] !== before[index] &&
      sizeOf(row.cells[index]) >= 0 &&
      sizeOf(row.cells[index]) !== sizeOf(before[index]);
    // An order may be called "Boreal Q2".
    const field = words.find((word) => word.column.type !== 'text' && isLarger(word));
    if (field && above.addUpTo(position, 2, 1e-9)) return { row, reason: addsUp };
    // By chance, one figure may be the sum of two. Several figures, or a sum of several, seldom are.
    const filled = figures.filter(({ index }) => row.cells[index] !== undefined).length;
    const isLast = position === body.length - 1 && body.length <= 1000;
    if (!isLast || !above.addUpTo(position, filled > 1 ? 2 : 3, 1e-9)) return undefined;
    return wordsIn(row).length === 0 ? { row, reason: addsUp } : keptAsData(row, 'though it adds up the rows above');
  }

  /** A row that names a group is data, even if it happens to add up the rows above, as a year's pot does. */
  function byGroup(row: RawRow, position: number, field: Field): Suspect | undefined {
    const summed = byFormula(row);
    // Prices and limits are never sums of those for a group's members, so such a formula makes a total.
    if (summed && table !== 'budgets') return summed;
    if (position === 0 || !(summed || above.addUpTo(position, 2, 1e-9))) return undefined;
    if (table === 'rates' && wordsIn(row).length === 1 && wordsIn(body[position - 1]).length > 1)
      return { row, reason: addsUp };
    above.skip(position);
    if (groupIn(body[position - 1], field)) return undefined;
    if (table !== 'budgets') return keptAsData(row, 'since it names a group, though it adds up the rows above');
    return summed && keptAsData(row, 'so it is a pot, since it names a group');
  }

  const groupIn = ({ cells }: RawRow, { index, column }: Field): boolean =>
    column.allowsGroup === true && groups.find(column.dimension, textOf(cells[index])) !== undefined;
  const mayBeGroup = words.filter(({ column }) => column.allowsGroup && groups.list(column.dimension).length > 0);
  // A rule, a setting or a campaign is never a total, whatever its name and formula.
  const telling = words.filter(({ column }) =>
    table === 'campaigns' ? column.name === 'product' : column.type === 'choice' && table !== 'rates',
  );
  return body.flatMap((row, position) => {
    const index = row.cells.findIndex((cell, at) => isLabel(cell) && !notes.has(at));
    const isTold = telling.some((field) => field.index !== index && row.cells[field.index] !== undefined);
    const isOnlyLabel = table === 'deals' && index >= 0 && wordsIn(row, row.cells[index]).length === 0;
    if (isTold || (NO_TOTALS.includes(table) && !isOnlyLabel) || layout.markings.has(row)) return [];
    // Among a group's rows, one that says "Total" or "All stations" in another cell is judged like any other.
    const grouped = mayBeGroup.filter((field) => groupIn(row, field));
    const isOdd = (field: Field): boolean =>
      !grouped.includes(field) &&
      sizeOf(row.cells[field.index]) >= 0 &&
      row.cells[field.index] !== body[position - 1]?.cells[field.index];
    const isGroups =
      grouped.length > 0 && (index < 0 ? !words.some(isOdd) : grouped.some((field) => field.index === index));
    const fresh = grouped.find((field) => row.cells[field.index] !== body[position - 1]?.cells[field.index]);
    const suspect =
      isGroups && (fresh || index >= 0)
        ? byGroup(row, position, fresh ?? grouped[0])
        : (byFormula(row) ?? (index < 0 ? byFigures(row, position) : byLabel(row, position, index)));
    if (suspect) above.skip(position);
    return suspect ?? [];
  });
}

function knownLabels(knownNames: ReadOptions['knownNames'] = {}): string[] {
  return Object.entries(knownNames).flatMap(([dimension, members]) =>
    members.filter(isLabel).map((member) => `${dimension}:${nameKey(member)}`),
  );
}

/** Marks the totals rows of each layout. A "Total" that is in use as a name is one only if a formula says so. */
export function markTotals(layouts: Layout[], context: LayoutContext): void {
  const names = new Set(knownLabels(context.knownNames));
  const groups = groupsIn(layouts, context.knownGroups);
  const suspects = layouts.map((layout) => findSuspects(layout, names, groups, context));
  layouts.forEach((layout, at) => {
    for (const { row, name, reason } of suspects[at]) if (!name || !names.has(name)) mark(layout, row, 'total', reason);
  });
}
