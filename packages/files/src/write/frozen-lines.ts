import { columnsOf, NEVER_FROZEN, TABLE_NAMES, type TableName } from '@reachplan/model/tables';
import { type Frozen, FROZEN_FILE, FROZEN_HEADING, FROZEN_SHEET, type FrozenLine } from '../frozen.js';
import { STYLES } from './look.js';
import type { OutputSheet } from './xlsx/worksheet.js';

const ADVICE =
  'They keep the figures of those periods as they were. Leave them as they are, or delete this whole sheet or file to use the other tables instead.';

/** A line is full at this many characters of rows, which is well within what a cell of Excel holds. */
const LINE_LENGTH = 6000;

/** The order of these tables' rows is the order of the periods and products, so each period keeps its own copy. */
const ORDERED: TableName[] = ['periods', 'budgets', 'products'];

type Part = Omit<FrozenLine, 'line' | 'of'>;

/** Periods that were closed one after another share most rows, and each such row is written once. */
function partsOf(table: TableName, frozen: [string, Frozen[string]][]): Part[] {
  const tables = frozen.map(([, held]) => held[table]?.rows ?? []);
  const columns = columnsOf(table)
    .map(({ name }) => name)
    .filter((name) => tables.some((rows) => rows.some((row) => row[name] != null)));
  const holders = new Map<string, string>();
  tables.forEach((rows, index) => {
    for (const row of rows) {
      const text = JSON.stringify(columns.map((name) => row[name] ?? null));
      holders.set(text, `${holders.get(text) ?? ''} ${index}`);
    }
  });

  const parts: Part[] = [];
  const open = new Map<string, { part: Part; length: number }>();
  for (const [text, indexes] of holders) {
    let filling = open.get(indexes);
    if (!filling || filling.length + text.length > LINE_LENGTH) {
      const periods = indexes
        .trim()
        .split(' ')
        .map((index) => frozen[Number(index)][0]);
      open.set(indexes, (filling = { part: { periods, table, columns, rows: [] }, length: 0 }));
      parts.push(filling.part);
    }
    filling.part.rows.push(JSON.parse(text) as Part['rows'][number]);
    filling.length += text.length;
  }
  return parts;
}

function frozenLines(frozen: Frozen): string[] {
  const entries = Object.entries(frozen);
  const parts = TABLE_NAMES.filter((table) => !NEVER_FROZEN.includes(table)).flatMap((table) =>
    ORDERED.includes(table) ? entries.flatMap((entry) => partsOf(table, [entry])) : partsOf(table, entries),
  );
  return parts.map((part, index) => JSON.stringify({ line: index + 1, of: parts.length, ...part }));
}

/** The file that goes beside a scenario's CSV files, by its name, if any period is closed. */
export function frozenFiles(frozen: Frozen = {}): Record<string, string> {
  const lines = frozenLines(frozen);
  return lines.length > 0 ? { [FROZEN_FILE]: [FROZEN_HEADING, ADVICE, ...lines, ''].join('\r\n') } : {};
}

/** The sheet that goes in a scenario's workbook, if any period is closed. */
export function frozenSheets(frozen: Frozen = {}): OutputSheet[] {
  const lines = frozenLines(frozen);
  const rows = [
    [{ value: FROZEN_HEADING, style: STYLES.title }],
    [{ value: ADVICE, style: STYLES.body }],
    ...lines.map((line) => [line]),
  ];
  return lines.length > 0 ? [{ name: FROZEN_SHEET, columns: [{ width: 130 }], rows, heights: { 1: 26 } }] : [];
}
