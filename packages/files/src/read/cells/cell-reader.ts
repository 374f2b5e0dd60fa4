import { checkCell, type CheckedCell, type ColumnDefinition } from '@reachplan/model/tables';
import { readBoolean } from '../../values/booleans.js';
import { type DateOrder, readDate } from '../../values/dates.js';
import { type DecimalMark, readNumber, scaled } from '../../values/numbers.js';
import { quote } from '../../values/text.js';
import type { Evidence } from './conventions.js';
import { isNumeric } from '../../columns.js';
import type { Field, Layout } from '../layout/layout.js';
import { type RawCell, textOf } from '../sheet.js';
import type { Findings } from '../types.js';

export interface CellContext extends Findings {
  decimals: Evidence<DecimalMark>;
  dateOrders: Evidence<DateOrder>;
  periodName(date: string, shown: string): string;
}

/** As programs write a decimal: "1.125" but never "1.250", which is how people write thousands. */
const PROGRAM_DECIMAL = /^-?\d+\.\d*[1-9](e[+-]?\d+)?$/i;

/** Reads the cells of one sheet. What holds for the whole sheet, it asks or says only once. */
export class CellReader {
  private readonly said = new Set<string>();
  private readonly currencies = new Set<string>();
  private row = 0;

  constructor(
    private readonly layout: Layout,
    private readonly context: CellContext,
  ) {}

  read(cell: Exclude<RawCell, undefined>, field: Field, column: ColumnDefinition, row: number): CheckedCell {
    this.row = row;
    const text = textOf(cell);
    const kind = typeof cell === 'object' ? cell.kind : undefined;
    if (kind === 'unsaved') {
      return { error: `The formula ${quote(text)} has no saved value. Open the workbook in Excel and save it again.` };
    }
    if (kind === 'error') return { error: `${column.label} holds the spreadsheet error ${quote(text)}.` };
    if (isNumeric(column)) return this.number(cell, field, column);
    if (column.type === 'boolean') return checkCell(column, readBoolean(text) ?? text);
    const date = typeof cell === 'object' && cell.kind === 'date' ? cell.date : undefined;
    if (column.type === 'date') {
      return checkCell(column, date ?? this.settle(this.context.dateOrders, readDate(text) ?? {}, text, field) ?? text);
    }
    return checkCell(column, date && column.dimension === 'period' ? this.context.periodName(date, text) : text);
  }

  private number(cell: Exclude<RawCell, undefined>, field: Field, column: ColumnDefinition): CheckedCell {
    const scale = (percent: boolean): number => (field.percent && !percent ? 0.01 : field.scale);
    if (typeof cell === 'number') return checkCell(column, scaled(cell, scale(false)));
    if (typeof cell === 'boolean') return checkCell(column, cell);
    if (typeof cell === 'object') {
      if ('value' in cell) return checkCell(column, scaled(cell.value, scale(cell.kind === 'percent')));
      return {
        error: `${column.label} must be a number, but the spreadsheet has made it a ${cell.kind}: ${cell.text}.`,
      };
    }
    const reading = readNumber(cell);
    const wrongUnit = reading?.percent
      ? column.type === 'money' || column.type === 'integer'
      : reading?.currency && column.type === 'fraction';
    if (!reading || wrongUnit) return { error: `${column.label} must be a number, not ${quote(cell)}.` };
    if (reading.currency) this.noteCurrency(reading.currency, field);

    const [point, comma] = [reading.point, reading.comma].map(
      (value) => value && scaled(value, scale(reading.percent)),
    );
    if (point === comma || point === undefined || comma === undefined) return checkCell(column, point ?? comma);
    const { way } = this.context.decimals.verdict(this.layout, field);
    if (way !== 'comma' && this.layout.sheet.delimiter === ',' && PROGRAM_DECIMAL.test(cell))
      return checkCell(column, point);
    const allowed = [point, comma].filter((value) => checkCell(column, value).error === undefined);
    if (!way && allowed.length < 2) return checkCell(column, allowed[0] ?? point);
    return checkCell(column, this.settle(this.context.decimals, { point, comma }, cell, field));
  }

  /** Picks one of a cell's readings. With nothing to go by it asks, and returns the first so that checks can go on. */
  private settle<Way extends string, Value extends string | number>(
    evidence: Evidence<Way>,
    reading: Partial<Record<Way, Value>>,
    text: string,
    field: Field,
  ): Value | undefined {
    const { kind, ways, describe } = evidence.convention;
    const [first, second] = ways.map((way) => reading[way]);
    if (first === undefined || second === undefined || first === second) return first ?? second;
    const { way, borrowedFrom } = evidence.verdict(this.layout, field);
    if ((!way || borrowedFrom) && this.isNew(`${kind} ${way}`)) {
      const choices = ways.map((value, at) => ({ value, label: describe(value, at === 0 ? first : second) }));
      if (way) {
        const message = `${quote(text)} was read as ${choices[ways.indexOf(way)].label}, as in ${borrowedFrom}.`;
        this.context.warnings.push({ ...this.place(field), message });
      } else {
        const message = `${quote(text)} is ambiguous: it could be ${choices[0].label} or ${choices[1].label}.`;
        this.context.problems.push({ ...this.place(field), message, question: { kind, choices } });
      }
    }
    return way ? reading[way] : first;
  }

  private noteCurrency(currency: string, field: Field): void {
    if (this.currencies.add(currency.toUpperCase()).size > 1 && this.isNew('currencies')) {
      const message = `Amounts are marked both ${[...this.currencies].join(' and ')}. Nothing is converted: all are taken as one currency.`;
      this.context.warnings.push({ ...this.place(field), message });
    }
  }

  private isNew(topic: string): boolean {
    return this.said.size < this.said.add(topic).size;
  }

  private place({ column }: Field): { sheet: string; table: string; row: number; column: string } {
    return { sheet: this.layout.sheet.name, table: this.layout.table, row: this.row, column: column.name };
  }
}
