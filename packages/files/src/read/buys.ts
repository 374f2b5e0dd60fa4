import type { Buy } from '@reachplan/model';
import { ADJUSTMENT_COLUMN, LINE_COLUMNS } from '../write/csv.js';
import { readScenario } from './read-scenario.js';
import type { Findings, NamedFile, ReadOptions } from './types.js';

/** Reads lines that a person typed in or edited: a placement, a product and its insertions in each row. */
export async function readBuys(
  source: string | NamedFile,
  options: ReadOptions = {},
): Promise<Findings & { buys: Buy[]; sheet: string; rowNumbers: number[] }> {
  const mapping = {
    ...options.mapping,
    ignoreColumns: [...LINE_COLUMNS, ADJUSTMENT_COLUMN, ...(options.mapping?.ignoreColumns ?? [])],
    sheets: [
      { table: 'actuals' as const },
      ...(options.mapping?.sheets?.filter(({ sheet, table }) => sheet && table === undefined) ?? []),
    ],
  };
  const { tables, problems, warnings, sheets } = await readScenario(source, { ...options, mapping });
  const sheet = sheets.length === 1 ? sheets[0].name : typeof source === 'string' ? source : source.name;
  if (sheets.length > 1) {
    const message = 'Give the lines as one CSV file, or as a workbook with one sheet.';
    return {
      buys: [],
      sheet,
      rowNumbers: [],
      problems: [{ sheet, message }],
      warnings: [],
    };
  }
  const { rows: all = [], rowNumbers: allNumbers = [] } = tables.actuals ?? {};
  // A plan's CSV may end with its adjustments, which have neither a placement nor insertions.
  const hasAdjustments = sheets[0]?.columns.some(({ header }) => header === ADJUSTMENT_COLUMN);
  const isLine = (_: unknown, at: number): boolean =>
    !hasAdjustments || ['segment', 'medium', 'vehicle', 'slot', 'insertions'].some((key) => all[at][key] != null);
  const [rows, rowNumbers] = [all.filter(isLine), allNumbers.filter(isLine)];
  const buys = rows.map((row, at) => {
    const name = (key: string): string => String(row[key] ?? '');
    if (row.insertions === undefined && sheets[0].columns.some(({ column }) => column === 'insertions')) {
      problems.push({
        sheet,
        row: rowNumbers[at],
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
  return { buys, sheet, rowNumbers, problems: problems.map(withoutTable), warnings: warnings.map(withoutTable) };
}
