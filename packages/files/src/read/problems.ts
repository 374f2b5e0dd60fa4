import type { Problem } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import { quote } from '../values/text.js';
import type { FileProblem, Reading, SheetReport } from './types.js';

/** Where several sheets feed one table, the row numbers of each start this far after those of the one before. */
export const ROWS_PER_SHEET = 5_000_000;

/** The sheets that were read, and the table that each gave. */
interface Sources {
  sheets: (Pick<SheetReport, 'name'> & { table: string | null })[];
}

/** The sheet, and the row in it, that a table's row number stands for. */
export function sourceOf(
  { sheets }: Sources,
  table: string | undefined,
  number: number,
): { sheet?: string; row: number } {
  const own = sheets.filter((sheet) => sheet.table === table);
  const ordinal = Math.floor(Math.max(0, number - 1) / ROWS_PER_SHEET);
  if (ordinal >= own.length) return { sheet: own[0]?.name, row: number };
  return { sheet: own[ordinal].name, row: number - ordinal * ROWS_PER_SHEET };
}

/** Adds to each of the model's problems or warnings the sheet that it is about, and numbers its rows as that sheet does. */
export function withSheets<T extends Problem & { sheet?: string }>(
  reading: Sources,
  findings: T[],
): (T & { sheet?: string })[] {
  const byTable = groupBy(reading.sheets, ({ table }): string | null | undefined => table);
  return findings.map((finding) => {
    const own = byTable.get(finding.table);
    if (!own || finding.sheet !== undefined) return finding;
    if (own.length === 1) return { ...finding, sheet: own[0].name };
    const message = finding.message.replace(
      /\b(rows? )(\d+)(?:( and )(\d+))?/gi,
      (_, word: string, first: string, and: string = '', second: string = '') => {
        const [one, other] = [first, second].map((number) => {
          const { sheet, row } = sourceOf(reading, finding.table, Number(number));
          return number && `${row} of ${quote(sheet ?? '')}`;
        });
        return word + one + and + other;
      },
    );
    return { ...finding, message, ...(finding.row && sourceOf(reading, finding.table, finding.row)) };
  });
}

/** The reader's problems and the model's as one list, without those of the model that only repeat the reader's. */
export function allProblems(reading: Pick<Reading, 'problems' | 'sheets'>, ofModel: Problem[]): FileProblem[] {
  const { problems, sheets } = reading;
  if (problems.length > 0 && sheets.every(({ table }) => table === null)) return problems;
  const cellOf = ({ sheet, table, row, column }: FileProblem): string => JSON.stringify([sheet, table, row, column]);
  const reported = new Set(problems.map(cellOf));
  const faulty = new Set(problems.map(({ table }) => table));

  function followsFromReader(problem: FileProblem): boolean {
    if (!problem.table || !faulty.has(problem.table)) return false;
    if (reported.has(cellOf(problem))) return true;
    const sheet = sheets.find(({ table, name }) => table === problem.table && name === (problem.sheet ?? name));
    if (!sheet) return true;
    // While a column is missing or unknown, so are its values, and rows that differ only there look the same.
    const headerAtFault = problems.some(
      ({ table, row, question }) => table === sheet.table && (row === sheet.headerRow || question?.kind === 'column'),
    );
    const aboutTwoRows = /^Rows \d+ (of .* )?and \d+/.test(problem.message);
    return headerAtFault && (aboutTwoRows || !sheet.columns.some(({ column }) => column === problem.column));
  }

  return [...problems, ...withSheets(reading, ofModel).filter((problem) => !followsFromReader(problem))];
}
