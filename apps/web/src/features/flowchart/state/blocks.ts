import { valueAt, type FlowchartMeasure } from '@reachplan/model/flowchart';
import type { Range } from '../../tables/state/cursor';
import { lineName, through, type Line } from './chart';
import type { Cell, Change, Draft } from './draft';
import type { Row } from './outline';
import { isOffered, notOffered, setTo, typeAmount, whyClosed, type Outcome } from './typing';

/** Each once, though a row and the rows beneath it may both be selected. */
export function linesIn(rows: readonly Row[], { top, bottom }: Range): Line[] {
  return [...new Set(rows.slice(top, bottom + 1).flatMap(({ lines }) => lines))];
}

function openCells(draft: Draft, lines: Line[], { left, right }: Range): Cell[] | string {
  const periods = through(left, right).filter((period) => !whyClosed(draft, period));
  const cells = lines.flatMap((line) => periods.map((period) => ({ line, period })));
  return (periods.length === 0 && whyClosed(draft, left)) || cells;
}

export function clear(draft: Draft, lines: Line[], range: Range): Outcome {
  const cells = openCells(draft, lines, range);
  return typeof cells === 'string' ? cells : cells.flatMap(({ line, period }) => setTo(draft, line, period, 0));
}

/** Pins the cells as they stand or, if all are pinned, releases them. A released edit goes back to the saved plan's. */
export function togglePins(draft: Draft, lines: Line[], range: Range): Outcome {
  const open = openCells(draft, lines, range);
  if (typeof open === 'string') return open;
  const cells = open.filter(({ line, period }) => isOffered(line, period));
  const release = cells.every(({ line, period }) => draft.isPinned(line, period));
  return cells.map(({ line, period }) => ({ line, period, edit: release ? null : draft.insertions(line, period) }));
}

/** The unbroken run of periods around this one in which any of the lines is bought. */
export function burstAt(draft: Draft, lines: Line[], period: number): Pick<Range, 'left' | 'right'> | undefined {
  const isOn = (at: number): boolean =>
    at >= 0 && at < draft.chart.periods.length && lines.some((line) => draft.insertions(line, at) > 0);
  if (!isOn(period)) return undefined;
  let [left, right] = [period, period];
  while (isOn(left - 1)) left--;
  while (isOn(right + 1)) right++;
  return { left, right };
}

/** Moves all that the lines buy from `left` to `right`, or nothing: no insertion is dropped or written over. */
export function move(draft: Draft, lines: Line[], { left, right }: Pick<Range, 'left' | 'right'>, by: number): Outcome {
  const { periods } = draft.chart;
  const changes: Change[] = [];
  for (const line of lines) {
    const bought = through(left, right).filter((period) => draft.insertions(line, period) > 0);
    const next = new Map(bought.map((period) => [period, 0]));
    for (const from of bought) {
      const to = from + by;
      if (periods[from].closed) {
        return `It ran in ${periods[from].period}, which is closed. Select the open periods that you want to move.`;
      }
      if (!periods[to]) return `It cannot move past the ${by < 0 ? 'start' : 'end'} of the plan.`;
      if (periods[to].closed) return `It cannot move into ${periods[to].period}, which is closed.`;
      if (!isOffered(line, to)) return notOffered(draft, lineName(line), to);
      if (!bought.includes(to) && draft.insertions(line, to) > 0) {
        return `${lineName(line)} already runs in ${periods[to].period}. Clear that first, or select it too.`;
      }
      next.set(to, draft.insertions(line, from));
    }
    // The whole burst is pinned, even where a period keeps its figure, unless it is back where it was saved.
    const isBack = [...next].every(([period, insertions]) => insertions === valueAt(line.insertions, period));
    changes.push(...[...next].map(([period, insertions]) => ({ line, period, edit: isBack ? undefined : insertions })));
  }
  return changes.length > 0 ? changes : 'Nothing is bought here, so there is nothing to move.';
}

export interface Pasted {
  changes: Change[];
  range: Range;
  /** The reason for each cell that was left as it is. */
  refusals: string[];
}

/** One figure fills the selection. A row whose own rows are in the block too is left to them. */
export function paste(
  draft: Draft,
  rows: readonly Row[],
  selected: Range,
  measure: FlowchartMeasure,
  block: number[][],
): Pasted | string {
  const { top, left } = selected;
  const width = Math.max(...block.map(({ length }) => length));
  const fills = block.length === 1 && width === 1;
  const range = fills ? selected : { top, left, bottom: top + block.length - 1, right: left + width - 1 };
  const { periods } = draft.chart;
  if (range.right >= periods.length) {
    return `The block has ${width} columns, but there are only ${periods.length - left} from ${periods[left].period} on.`;
  }
  if (range.bottom >= rows.length) {
    return `The block has ${block.length} rows, but there are only ${rows.length - top} from here down.`;
  }
  const outcomes = through(top, range.bottom)
    .filter((row) => !rows[row].open || row === range.bottom)
    .flatMap((row) =>
      through(left, range.right).map((period) => {
        const amount = fills ? block[0][0] : block[row - top].at(period - left);
        return amount === undefined ? [] : typeAmount(draft, rows[row], period, measure, amount);
      }),
    );
  return {
    range,
    changes: outcomes.filter((outcome) => typeof outcome !== 'string').flat(),
    refusals: outcomes.filter((outcome) => typeof outcome === 'string'),
  };
}
