import { columnLetters } from '../columns.js';
import { fitWidth, FORMATS, isStyled, STYLES, wrappedHeight } from './look.js';
import type { Style } from './xlsx/styles.js';
import type { OutputCell, OutputSheet, Value } from './xlsx/worksheet.js';

export interface ReportColumn<Item> {
  header: string;
  value(item: Item): Value;
  /** Without one, the column is text. */
  format?: string;
  /** `sum`, or the figure for the totals row. */
  total?: 'sum' | number | null;
  /** Otherwise a column that is blank in every row is left out. */
  always?: boolean;
  shade?(item: Item): Style | undefined;
}

export type Fact = [label: string, value: Value, format?: string];

const MIN_TEXT_WIDTH = 90;

/** Builds a sheet for people to read: titles, remarks and tables, one under another. */
export class ReportSheet {
  private readonly rows: OutputCell[][] = [];
  private readonly lines = new Map<number, { text: string; style: Style }>();
  private main: Pick<OutputSheet, 'headerRow' | 'filterTo' | 'frozenColumns'> = {};

  constructor(private readonly name: string) {}

  /** Text across the whole sheet. */
  line(text: string, style: Style): this {
    this.lines.set(this.rows.push([]), { text, style });
    return this;
  }

  heading(text: string): this {
    return this.gap().line(text, STYLES.heading);
  }

  gap(): this {
    this.rows.push([]);
    return this;
  }

  facts(facts: Fact[]): this {
    for (const [label, value, format] of facts) {
      this.rows.push([
        { value: label, style: STYLES.body },
        { value, style: { ...STYLES.body, bold: true, align: 'right', format } },
      ]);
    }
    return this;
  }

  table<Item>(all: ReportColumn<Item>[], items: readonly Item[]): this {
    const columns = all.filter(
      (column) => column.always || items.length === 0 || items.some((item) => (column.value(item) ?? '') !== ''),
    );
    const looks = columns.map(({ format }): Style => ({
      format: format ?? FORMATS.text,
      align: format ? 'right' : 'left',
    }));
    const styles = looks.map((look) => ({ ...STYLES.body, ...look }));
    const headerRow = this.rows.push(
      columns.map(({ header }, at) => ({ value: header, style: { ...STYLES.header, align: looks[at].align } })),
    );
    for (const item of items) {
      this.rows.push(
        columns.map((column, at) => ({ value: column.value(item), style: column.shade?.(item) ?? styles[at] })),
      );
    }
    const filterTo = this.rows.length;
    this.main = {
      headerRow,
      filterTo,
      frozenColumns: Math.max(
        0,
        columns.findIndex(({ format }) => format),
      ),
    };
    if (items.length === 0 || columns.every(({ total }) => total === undefined)) return this;

    this.rows.push(
      columns.map((column, at) => {
        const style = { ...STYLES.total, ...looks[at] };
        if (column.total !== 'sum') return { value: at === 0 ? 'Total' : column.total, style };
        const value = items.reduce((sum, item) => sum + Number(column.value(item) ?? 0), 0);
        // Unlike SUM, this follows the filter.
        const formula = `SUBTOTAL(109,${columnLetters(at)}${headerRow + 1}:${columnLetters(at)}${filterTo})`;
        return { value: Number(value.toPrecision(15)), formula, style };
      }),
    );
    return this;
  }

  /** `list` freezes and filters the last table's header, and `matrix` freezes its leading names too. */
  finish(kind: 'page' | 'list' | 'matrix' = 'page'): OutputSheet {
    const count = this.rows.reduce((most, row) => Math.max(most, row.length), 1);
    const columns = Array.from({ length: count }, (_, index) => ({ width: fitWidth(this.rows, index) }));
    const spare = MIN_TEXT_WIDTH - columns.reduce((sum, { width }) => sum + width, 0);
    if (spare > 0) for (const column of columns) column.width += Math.ceil(spare / count);
    const width = columns.reduce((sum, column) => sum + column.width, 0);

    const heights: Record<number, number> = {};
    for (const [number, { text, style }] of this.lines) {
      this.rows[number - 1] = [{ value: text, style, span: count }];
      heights[number] = style.size ? style.size * 1.6 : wrappedHeight(text, width);
    }
    this.rows.forEach(([first], at) => {
      if (isStyled(first) && first.style?.fill === STYLES.header.fill) heights[at + 1] = 20;
    });
    const { headerRow, filterTo, frozenColumns } = this.main;
    if (kind !== 'page' && headerRow) {
      // Filter buttons sit at the bottom right, where they would hide the headers of figures.
      heights[headerRow] = 32;
      for (const cell of this.rows[headerRow - 1].filter(isStyled)) cell.style = { ...cell.style, raised: true };
    }
    const frozen = { page: {}, list: { headerRow, filterTo }, matrix: { headerRow, filterTo, frozenColumns } }[kind];
    return { name: this.name, columns, rows: this.rows, heights, ...frozen };
  }
}
