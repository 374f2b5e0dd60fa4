import type { Buy } from '@reachplan/model';
import { amountOf, valueAt, type FlowchartMeasure } from '@reachplan/model/flowchart';
import { scaleOf, type Chart, type Line } from './chart';

/** A cell's insertions, at which it is pinned. Null releases the saved plan's pin, and leaves its insertions. */
export type Edit = number | null;

/** By line id, and then by the period's position. */
export type Edits = ReadonlyMap<string, ReadonlyMap<number, Edit>>;

export interface Cell {
  line: Line;
  period: number;
}

/** With no edit, the cell goes back to the saved plan's. */
export type Change = Cell & { edit: Edit | undefined };

/** The saved plan with edits written over it. It never changes, so earlier drafts serve for undo. */
export class Draft {
  constructor(
    readonly chart: Chart,
    readonly edits: Edits = new Map(),
  ) {}

  editOf(line: Line, period: number): Edit | undefined {
    return this.edits.get(line.id)?.get(period);
  }

  insertions(line: Line, period: number): number {
    return this.editOf(line, period) ?? valueAt(line.insertions, period);
  }

  amount(line: Line, period: number, measure: FlowchartMeasure): number {
    const { closed } = this.chart.periods[period];
    return scaleOf(line, measure) * amountOf(line, period, closed, measure, this.insertions(line, period));
  }

  isChanged(line: Line, period: number): boolean {
    return this.insertions(line, period) !== valueAt(line.insertions, period);
  }

  isPinned(line: Line, period: number): boolean {
    const edit = this.editOf(line, period);
    return edit === undefined ? valueAt(line.pinned, period) >= 0 : edit !== null;
  }

  /** The same draft, if the changes make no difference. */
  with(changes: readonly Change[]): Draft {
    const touched = new Map<string, Map<number, Edit>>();
    for (const { line, period, edit } of changes) {
      const pin = valueAt(line.pinned, period);
      const isAsSaved = edit === null ? pin < 0 : edit === pin && pin === valueAt(line.insertions, period);
      const next = isAsSaved ? undefined : edit;
      if (!touched.has(line.id) && next === this.editOf(line, period)) continue;
      const cells = touched.get(line.id) ?? new Map(this.edits.get(line.id));
      touched.set(line.id, cells);
      if (next === undefined) cells.delete(period);
      else cells.set(period, next);
    }
    if (touched.size === 0) return this;
    return new Draft(this.chart, new Map([...new Map([...this.edits, ...touched])].filter(([, { size }]) => size > 0)));
  }

  /** The cells whose insertions differ from the saved plan's. */
  changed(): Cell[] {
    return this.chart.lines.flatMap((line) =>
      [...(this.edits.get(line.id)?.keys() ?? [])]
        .filter((period) => this.isChanged(line, period))
        .map((period) => ({ line, period })),
    );
  }

  /** The saved plan's pins that still stand, and the edits. */
  pinned(): Cell[] {
    const { lines, periods } = this.chart;
    return lines
      .filter((line) => line.pinned !== -1 || this.edits.has(line.id))
      .flatMap((line) =>
        periods.flatMap(({ closed }, period) => (!closed && this.isPinned(line, period) ? [{ line, period }] : [])),
      );
  }

  /** As the API takes them. */
  buys(cells: readonly Cell[]): Buy[] {
    return cells.map(({ line, period }) => {
      const { segment, medium, vehicle, slot, product } = line;
      const insertions = this.insertions(line, period);
      return { period: this.chart.periods[period].period, segment, medium, vehicle, slot, product, insertions };
    });
  }
}
