import { checkCell, type CheckedCell, type ColumnDefinition, type Dimension, type Row } from '@reachplan/model/tables';
import { readBoolean } from '../../values/booleans.js';
import { type DateOrder, readDate } from '../../values/dates.js';
import { type DecimalMark, readNumber, scaled } from '../../values/numbers.js';
import { inOwnWords } from '../../values/synonyms.js';
import { quote } from '../../values/text.js';
import { percentFault, wholeOf } from '../../values/units.js';
import type { Currencies } from './currencies.js';
import type { Spellings } from './spellings.js';
import type { Evidence } from './conventions.js';
import { isNumeric } from '../../columns.js';
import type { Field, Layout } from '../layout/types.js';
import { type RawCell, type RawRow, textOf } from '../sheet.js';
import type { Findings } from '../types.js';

export interface CellContext extends Findings {
  decimals: Evidence<DecimalMark>;
  dateOrders: Evidence<DateOrder>;
  spellings: Spellings;
  currencies: Currencies;
}

/** As programs write a decimal: "1.125" but never "1.250", which is how people write thousands. */
const PROGRAM_DECIMAL = /^-?\d+\.\d*[1-9](e[+-]?\d+)?$/i;

/** The tables whose plain numbers may be money, depending on the row's measure. */
const MEASURED = ['rules', 'flighting', 'response_curves', 'campaigns'];

/** Reads the cells of one sheet. What holds for the whole sheet, it asks or says only once. */
export class CellReader {
  private readonly said = new Set<string>();
  private raw: RawRow = { number: 0, cells: [] };

  constructor(
    private readonly layout: Layout,
    private readonly context: CellContext,
  ) {}

  /** `row` holds what has been read of the cell's row so far. */
  read(cell: Exclude<RawCell, undefined>, field: Field, column: ColumnDefinition, raw: RawRow, row: Row): CheckedCell {
    this.raw = raw;
    const text = textOf(cell);
    const kind = typeof cell === 'object' ? cell.kind : undefined;
    if (kind === 'unsaved') {
      return { error: `The formula ${quote(text)} has no saved value. Open the workbook in Excel and save it again.` };
    }
    if (kind === 'error') return { error: `${column.label} holds the spreadsheet error ${quote(text)}.` };
    if (isNumeric(column)) return this.number(cell, field, column, row);
    if (column.type === 'boolean') return checkCell(column, readBoolean(text) ?? text);
    const date = typeof cell === 'object' && cell.kind === 'date' ? cell.date : undefined;
    if (column.type === 'date') {
      return checkCell(column, date ?? this.settle(this.context.dateOrders, readDate(text) ?? {}, text, field) ?? text);
    }
    return checkCell(column, column.dimension ? this.name(column.dimension, cell, field) : inOwnWords(column, text));
  }

  private name(dimension: Dimension, cell: RawCell, field: Field): string {
    const { spellings, warnings } = this.context;
    const text = textOf(cell);
    const corrected = spellings.correction(dimension, text);
    if (corrected !== undefined) return corrected;
    const matched = spellings.match(dimension, text);
    if (matched !== undefined && typeof cell === 'string' && this.isNew(dimension)) {
      const message = `${quote(text)} was read as the ${dimension} ${quote(matched)}, and others like it in the same way.`;
      warnings.push({ ...this.place(field), message });
    }
    return matched ?? text;
  }

  /** What a figure is multiplied by, for its header's unit, its percent sign and its currency. */
  private factor(field: Field, column: ColumnDefinition, percent: boolean, mark = field.currency): number {
    if (percent || field.percent) return wholeOf(column) * (percent ? field.scale : 0.01);
    if (!mark || (column.type !== 'money' && !MEASURED.includes(this.layout.table))) return field.scale;
    return field.scale * this.context.currencies.rateFor(this.layout, mark, () => this.place(field));
  }

  private number(cell: Exclude<RawCell, undefined>, field: Field, column: ColumnDefinition, row: Row): CheckedCell {
    if (typeof cell === 'boolean') return checkCell(column, cell);
    if (typeof cell === 'object' && !('value' in cell)) {
      return {
        error: `${column.label} must be a number, but the spreadsheet has made it a ${cell.kind}: ${cell.text}.`,
      };
    }
    const reading = typeof cell === 'string' ? readNumber(inOwnWords(column, cell)) : undefined;
    const percent = reading?.percent ?? (typeof cell === 'object' && cell.kind === 'percent');
    const fault = percent || field.percent ? percentFault(column, row) : undefined;
    if (fault)
      return {
        error: `${quote(textOf(cell))}${percent ? '' : ` under ${quote(field.header)}`} cannot be read. ${fault}`,
      };
    if (typeof cell !== 'string') {
      const factor = this.factor(field, column, percent, this.raw.formats?.[field.index]?.currency);
      return checkCell(column, scaled(typeof cell === 'number' ? cell : cell.value, factor));
    }
    if (!reading || (reading.currency && column.type === 'fraction')) {
      return { error: `${column.label} must be a number, not ${quote(cell)}.` };
    }

    const factor = this.factor(field, column, percent, reading.currency);
    const [point, comma] = [reading.point, reading.comma].map((value) => value && scaled(value, factor));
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
      const choices = ways.map((value, at) => ({
        value,
        label: describe(value, at === 0 ? first : second),
        answer: { [kind]: value },
      }));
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

  private isNew(topic: string): boolean {
    return this.said.size < this.said.add(topic).size;
  }

  private place({ column }: Field): { sheet: string; table: string; row: number; column: string } {
    return { sheet: this.layout.sheet.name, table: this.layout.table, row: this.raw.number, column: column.name };
  }
}
