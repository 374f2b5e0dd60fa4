import { nameKey } from '@reachplan/model/tables';
import { readNumber } from '../../values/numbers.js';
import { quote } from '../../values/text.js';
import { isNumeric } from '../../columns.js';
import type { Field, Layout } from './layout.js';
import { distinctTexts, type RawCell, type RawRow, textOf } from '../sheet.js';
import type { FileWarning, ReadOptions } from '../types.js';

const WORD =
  '(?:grand |sub-? ?)?totals?|sum|summe|zwischensumme|gesamt(?:summe)?|insgesamt|totale|totaal|totalt|total général|合計';
const TOTAL = new RegExp(`^(?:${WORD}) ?:?$`, 'i');
const MENTIONS_TOTAL = new RegExp(`^(?:${WORD})(?:$|[ :])| (?:${WORD}):?$`, 'i');

interface Suspect {
  row: RawRow;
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
  explain({ cells }: RawRow): boolean {
    const matches = (at: number, divisor: number): boolean =>
      figuresOf(cells[this.fields[at].index]).some((value, mark) => {
        const expected = this.sums[at][mark] / divisor;
        return Math.abs(value - expected) <= 1e-3 * Math.abs(expected);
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
const isSumFormula = (cell: RawCell): boolean => typeof cell === 'object' && cell.kind === 'sum';

/** Finds the rows that look like totals, and adds to `names` each "Total" that is plainly a name. */
function findSuspects({ fields, body, sheet, table }: Layout, names: Set<string>, warnings: FileWarning[]): Suspect[] {
  const figures = fields.filter(({ column }) => isNumeric(column));
  const words = fields.filter(({ column }) => !isNumeric(column) && column.name !== 'note');
  const notes = new Set(fields.filter(({ column }) => column.name === 'note').map(({ index }) => index));
  const labelOf = ({ cells }: RawRow): number => cells.findIndex((cell, index) => isLabel(cell) && !notes.has(index));
  const wordsIn = ({ cells }: RawRow, label?: RawCell): Field[] =>
    words.filter(({ index }) => cells[index] !== undefined && cells[index] !== label);

  const suspects: Suspect[] = [];
  const all = new Sums(figures);
  let block = new Sums(figures);
  let summed = 0;
  body.forEach((row, position) => {
    const index = labelOf(row);
    if (index < 0) {
      if (position > 0 && row.cells.some(isSumFormula) && wordsIn(row).length === 0) suspects.push({ row });
      return;
    }
    // Most sheets have no such label, so nothing is added up until one turns up.
    for (; summed < position; summed++) for (const sums of [all, block]) sums.add(body[summed]);
    const label = textOf(row.cells[index]);
    const field = fields.find((candidate) => candidate.index === index);
    const others = wordsIn(row, label);
    const bare = others.length === 0;
    const addsUp = [block, all].some((sums) => (bare || sums.rows > 1) && sums.explain(row));
    const cannotBeName = field?.column.type !== 'name' || field.column.dimension === 'period';
    const sparser = position > 0 && wordsIn(body[position - 1]).length > 1;
    const figureless =
      figures.length > 0 && figures.every((figure) => [undefined, label].includes(row.cells[figure.index] as string));
    const isTotal =
      !others.some(({ column }) => column.type === 'choice') &&
      (addsUp || (bare && position > 0 && TOTAL.test(label) && (cannotBeName || sparser || figureless)));
    if (isTotal) {
      suspects.push({ row, name: field && nameIn(field, label) });
      [block, summed] = [new Sums(figures), position + 1];
    } else if (field) {
      names.add(nameIn(field, label));
      if (bare && TOTAL.test(label) && position === body.length - 1 && position > 0) {
        const message = `${quote(label)} was read as a name, since its row does not add up the rows above. If it is a totals row, delete it.`;
        warnings.push({ sheet: sheet.name, table, row: row.number, column: field.column.name, message });
      }
    }
  });
  return suspects;
}

/** Lines such as "Prices exclude VAT", set apart below a table whose rows need figures. */
function footnotesOf({ fields, body }: Layout): RawRow[] {
  if (!fields.some(({ column }) => column.required && isNumeric(column))) return [];
  const isRemark = (row: RawRow): boolean => {
    const texts = [...distinctTexts(row)];
    return texts.length === 1 && !readNumber(texts[0]);
  };
  const end = body.findLastIndex((row) => !isRemark(row)) + 1;
  const start = body.findIndex((row, at) => at > 0 && at >= end && row.number > body[at - 1].number + 1);
  return start < 0 ? [] : body.slice(start);
}

/** Takes totals rows and footnotes out of each layout's body, and says so. A name that is in use is never one. */
export function dropTotals(layouts: Layout[], knownNames: ReadOptions['knownNames'], warnings: FileWarning[]): void {
  const names = new Set<string>();
  for (const [dimension, members] of Object.entries(knownNames ?? {})) {
    for (const member of members) if (isLabel(member)) names.add(`${dimension}:${nameKey(member)}`);
  }
  const suspects = layouts.map((layout) => findSuspects(layout, names, warnings));
  layouts.forEach((layout, at) => {
    const totals = suspects[at].filter(({ name }) => !name || !names.has(name)).map(({ row }) => row);
    const dropped = new Set<RawRow>();
    for (const [rows, kind] of [
      [totals, 'totals'],
      [footnotesOf(layout), 'a footnote'],
    ] as const) {
      const fresh = rows.filter((row) => !dropped.has(row));
      if (fresh.length === 0) continue;
      for (const row of fresh) dropped.add(row);
      const numbers =
        fresh
          .slice(0, 10)
          .map(({ number }) => number)
          .join(', ') + (fresh.length > 10 ? ' and more' : '');
      const message = `Left out as ${kind}: ${fresh.length > 1 ? 'rows' : 'row'} ${numbers}.`;
      warnings.push({ sheet: layout.sheet.name, table: layout.table, row: fresh[0].number, message });
    }
    if (dropped.size > 0) layout.body = layout.body.filter((row) => !dropped.has(row));
  });
}
