import { assumedKind, type TableName } from '@reachplan/model/tables';
import type { Check } from './hooks';
import { readable } from './state/entries';
import type { Line } from './state/types';

export interface Mark {
  kind: 'error' | 'warning';
  message: string;
}

/** What is wrong with a cell or, given no column, with its row as a whole. */
export type MarkOf = (line: Line, column?: string) => Mark | undefined;

const ASSUMED: Mark = { kind: 'warning', message: 'This is a starting assumption. Replace it with your own research.' };

/** A cell that is not saved yet speaks for itself: the check has only seen its old value. */
export function createMarks(table: TableName, check: Check | undefined, filling: number | null): MarkOf {
  const marks = new Map<string, Mark>();
  const add = (kind: Mark['kind'], found: Check['problems'] = []): void => {
    for (const problem of found) {
      if (problem.table === table)
        marks.set(`${problem.rowId} ${problem.column ?? ''}`, { kind, message: problem.message });
    }
  };
  add('warning', check?.warnings);
  add('error', check?.problems);

  return (line, column = '') => {
    const message = line.errors?.[column];
    const toCome = line.id === filling && line.cells[column] == null;
    if (message && !toCome) return { kind: 'error', message };
    if (table === 'reach_curves' && column === 'reach' && assumedKind(readable(line.cells))) return ASSUMED;
    return line.rowId && !line.unsaved?.includes(column) ? marks.get(`${line.rowId} ${column}`) : undefined;
  };
}
