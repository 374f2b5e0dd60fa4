import type { Buy } from '@reachplan/model';
import { ADJUSTMENT_COLUMN, LINE_COLUMNS } from '../write/csv.js';
import { buySheetsIn } from './buy-sheets.js';
import { sourceOf } from './problems.js';
import { readScenario } from './read-scenario.js';
import type { Findings, NamedFile, ReadOptions } from './types.js';

export interface TypedLines {
  buys: Buy[];
  sheets: string[];
  /** Of each line, counted as for a table that these sheets feed. */
  rowNumbers: number[];
}

/** Reads a placement, a product and its insertions from each row of a list, or of the buy sheets of a plan's workbook. */
export async function readBuys(source: string | NamedFile, options: ReadOptions = {}): Promise<Findings & TypedLines> {
  const mapping = {
    ...options.mapping,
    ignoreColumns: [...LINE_COLUMNS, ADJUSTMENT_COLUMN, ...(options.mapping?.ignoreColumns ?? [])],
    sheets: [
      { table: 'actuals' as const },
      ...(options.mapping?.sheets?.filter(({ sheet, table }) => sheet && table === undefined) ?? []),
    ],
  };
  let isPlan = false;
  const reading = await readScenario(source, { ...options, mapping }, (opened) => {
    const buySheets = buySheetsIn(opened);
    isPlan = buySheets.length > 0;
    return isPlan ? buySheets : opened;
  });
  const { tables, warnings, sheets } = reading;
  if (sheets.length > 1 && !isPlan) {
    const sheet = typeof source === 'string' ? source : source.name;
    const message = "Give the lines as one CSV file, as a workbook with one sheet, or as a plan's own workbook.";
    return { buys: [], sheets: [sheet], rowNumbers: [], problems: [{ sheet, message }], warnings: [] };
  }
  const { rows: all = [], rowNumbers: allNumbers = [] } = tables.actuals ?? {};
  // A plan's CSV may end with its adjustments, which have neither a placement nor insertions.
  const hasAdjustments = sheets[0]?.columns.some(({ header }) => header === ADJUSTMENT_COLUMN);
  const isLine = (_: unknown, at: number): boolean =>
    !hasAdjustments || ['segment', 'medium', 'vehicle', 'slot', 'insertions'].some((key) => all[at][key] != null);
  const [rows, rowNumbers] = [all.filter(isLine), allNumbers.filter(isLine)];
  // A credit is a negative spend, which no line may have.
  const adjustments = new Set(allNumbers.filter((_, at) => !isLine(_, at)));
  const problems = reading.problems.filter(({ row = 0, question }) => question ?? !adjustments.has(row));
  const buys = rows.map((row, at) => {
    const name = (key: string): string => String(row[key] ?? '');
    if (row.insertions === undefined && sheets[0].columns.some(({ column }) => column === 'insertions')) {
      problems.push({
        ...sourceOf(reading, 'actuals', rowNumbers[at]),
        column: 'insertions',
        message: 'Insertions is blank. Write 0 for none.',
      });
    }
    return {
      period: name('period'),
      segment: name('segment'),
      medium: name('medium'),
      vehicle: name('vehicle'),
      slot: name('slot'),
      product: name('product'),
      insertions: Number(row.insertions),
    };
  });
  const withoutTable = <T extends { table?: string }>(finding: T): T => ({ ...finding, table: undefined });
  return {
    buys,
    sheets: sheets.map(({ name }) => name),
    rowNumbers,
    problems: problems.map(withoutTable),
    warnings: warnings.map(withoutTable),
  };
}
