import { groupBy } from '@reachplan/model/tables';
import { columnLetters } from '../../columns.js';
import { scaled } from '../../values/numbers.js';
import type { Field, Layout } from '../layout/types.js';
import { isFigure, type Merge, type RawRow, shownText } from '../sheet.js';
import type { Findings } from '../types.js';

/** Which of how many parts a cell gets of the amount that is merged over it. */
export interface Part {
  at: number;
  of: number;
}

/** Figures that add up over rows. An audience, a share or a weight that is merged can only hold for each. */
function addsUp({ column: { type, name } }: Field): boolean {
  return type === 'money' || ['insertions', 'min', 'max', 'target', 'exposures', 'delivered'].includes(name);
}

const addressOf = ({ top, bottom, left, right }: Merge): string =>
  `${columnLetters(left)}${top}:${columnLetters(right)}${bottom}`;

function firstFrom(rows: RawRow[], number: number): number {
  let [low, high] = [0, rows.length];
  while (low < high) {
    const middle = (low + high) >> 1;
    if (rows[middle].number < number) low = middle + 1;
    else high = middle;
  }
  return low;
}

export const cellKey = ({ number }: RawRow, { index }: Field): string => `${number} ${index}`;

/** Asks whether an amount merged over several rows or months is for each. If it is for all, returns each cell's part. */
export function mergedParts(layout: Layout, { problems, warnings }: Findings): Map<string, Part> {
  const { sheet, table, body, fields, entry } = layout;
  const parts = new Map<string, Part>();
  if (entry.mergedAmounts === 'each') return parts;
  const amounts = (sheet.merges ?? []).flatMap((merge) => {
    const rows = body.slice(firstFrom(body, merge.top), firstFrom(body, merge.bottom + 1));
    const covered = fields.filter((field) => field.index >= merge.left && field.index <= merge.right && addsUp(field));
    return [...groupBy(covered, ({ column }) => column).values()]
      .filter((same) => same.length * rows.length > 1 && isFigure(rows[0].cells[same[0].index]))
      .map((same) => ({
        merge,
        row: rows[0],
        field: same[0],
        cells: rows.flatMap((row) => same.map((field) => cellKey(row, field))),
      }));
  });
  if (entry.mergedAmounts === 'together') {
    for (const { cells } of amounts) cells.forEach((key, at) => parts.set(key, { at, of: cells.length }));
    return parts;
  }

  for (const [column, [{ merge, row, field, cells }, ...others]] of groupBy(amounts, (amount) => amount.field.column)) {
    const shown = shownText(row, field.index);
    const choices = [
      { value: 'each', label: `${shown} for each`, answer: { mergedAmounts: 'each' as const } },
      { value: 'together', label: `${shown} in all, shared equally`, answer: { mergedAmounts: 'together' as const } },
    ];
    const more = others.length > 0 ? `, as are ${others.length} more amounts` : '';
    const merged = `${column.label} ${shown} is merged over ${addressOf(merge)}${more}.`;
    // A price or a limit is nearly always for each. A budget is as often for all.
    const isPerRow = ['unit_rate', 'price', 'from_spend', 'min', 'max'].includes(column.name);
    const message = `${merged} ${isPerRow ? 'It was given to each cell.' : `Is it for each of the ${cells.length} cells, or for all together?`}`;
    const place = { sheet: sheet.name, table, row: row.number, column: column.name };
    (isPerRow ? warnings : problems).push({ ...place, message, question: { kind: 'mergedAmounts', choices } });
  }
  return parts;
}

/** An equal part, in whole numbers or in hundredths, such that the parts add up to the amount. */
export function partOf(amount: number, { at, of }: Part, whole: boolean): number {
  const step = whole ? 1 : 100;
  const upTo = (count: number): number => (count === of ? amount * step : Math.round((amount * step * count) / of));
  return scaled(upTo(at + 1) - upTo(at), 1 / step);
}
