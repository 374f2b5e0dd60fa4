import type { Problem } from '@reachplan/model';
import type { FileProblem, Reading } from './types.js';

/** Adds to each problem or warning the sheet that its table came from. */
export function withSheets<T extends Problem>(
  { sheets }: Pick<Reading, 'sheets'>,
  findings: T[],
): (T & { sheet?: string })[] {
  const names = new Map(sheets.toReversed().map(({ table, name }) => [table as string | null | undefined, name]));
  return findings.map((finding) =>
    names.has(finding.table) ? { ...finding, sheet: names.get(finding.table) } : finding,
  );
}

/** The reader's problems and the model's as one list, without those of the model that only repeat the reader's. */
export function allProblems(reading: Pick<Reading, 'problems' | 'sheets'>, ofModel: Problem[]): FileProblem[] {
  const { problems, sheets } = reading;
  if (problems.length > 0 && sheets.every(({ table }) => table === null)) return problems;
  const cellOf = ({ table, row, column }: Problem): string => JSON.stringify([table, row, column]);
  const reported = new Set(problems.map(cellOf));
  const faulty = new Set(problems.map(({ table }) => table));

  function followsFromReader(problem: Problem): boolean {
    if (!problem.table || !faulty.has(problem.table)) return false;
    if (reported.has(cellOf(problem))) return true;
    const sheet = sheets.find(({ table }) => table === problem.table);
    if (!sheet) return true;
    // While a column is missing or unknown, so are its values, and rows that differ only there look the same.
    const headerAtFault = problems.some(
      ({ table, row, question }) => table === sheet.table && (row === sheet.headerRow || question?.kind === 'column'),
    );
    const aboutTwoRows = /^Rows \d+ and \d+/.test(problem.message);
    return headerAtFault && (aboutTwoRows || !sheet.columns.some(({ column }) => column === problem.column));
  }

  return [
    ...problems,
    ...withSheets(
      reading,
      ofModel.filter((problem) => !followsFromReader(problem)),
    ),
  ];
}
