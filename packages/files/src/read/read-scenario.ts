import { NamedGroups, type Table } from '@reachplan/model/tables';
import { FileError, LimitError, LIMITS, Meter } from '../limits.js';
import { mappingFaults } from '../mapping/faults.js';
import { DATE_ORDER, DECIMAL, Evidence } from './cells/conventions.js';
import { Currencies } from './cells/currencies.js';
import { readRows } from './cells/rows.js';
import { Spellings } from './cells/spellings.js';
import { groupsIn } from './layout/groups.js';
import { layOutSheets } from './layout/layout.js';
import { ROWS_PER_SHEET } from './problems.js';
import { takeFrozen } from './read-frozen.js';
import type { Sheet } from './sheet.js';
import { readSheets } from './sources/sources.js';
import type { NamedFile, Reading, ReadOptions } from './types.js';

/** About how much of the time goes on opening the sheets, against reading their cells. */
const OPENING_SHARE = 0.7;

/** Adds a further sheet's rows to a table. `ordinal` counts the sheets before it. */
function appended(table: Table, { rows, rowNumbers = [] }: Table, ordinal: number): Table {
  const numbers = rowNumbers.map((number) => number + ordinal * ROWS_PER_SHEET);
  return { rows: table.rows.concat(rows), rowNumbers: table.rowNumbers?.concat(numbers) };
}

/** Gives the sheets to read, from those that a file has. */
type SheetPicker = (opened: Sheet[]) => Sheet[];

async function readInto(
  reading: Reading,
  source: string | NamedFile,
  options: ReadOptions,
  pick: SheetPicker,
): Promise<void> {
  const { mapping = {}, knownNames, knownGroups, partial, showRows, currency, onProgress } = options;
  const { problems, warnings } = reading;
  const limits = { ...LIMITS, ...options.limits };
  const opened = await readSheets(
    source,
    { problems, warnings, meter: new Meter(limits), encoding: mapping.encoding },
    (fraction) => onProgress?.({ fraction: fraction * OPENING_SHARE, message: 'Opening the file' }),
  );
  const sheets = takeFrozen(pick(opened), reading, new Meter(limits), mapping.corrections);

  // A column for each month or quarter may stand for a group of weeks.
  const spans = new NamedGroups(knownGroups).list('period').map(({ name }) => name);
  const names = { ...knownNames, period: [...(knownNames?.period ?? []), ...spans] };
  const laidOut = layOutSheets({
    problems,
    warnings,
    mapping,
    sheets,
    knownNames: names,
    knownGroups,
    partial,
    showRows,
  });
  const layouts = laidOut.flatMap(({ layout }) => layout ?? []);
  reading.sheets = laidOut.map(({ report }) => report);
  if (layouts.length === 0 && problems.length === 0) {
    const empty = sheets.every(({ rows }) => rows.length === 0);
    problems.push(
      empty
        ? { message: 'The file is empty.' }
        : { message: 'No sheet is named after a table, such as rates or budgets.', question: { kind: 'table' } },
    );
  }

  const context = {
    problems,
    warnings,
    decimals: new Evidence(DECIMAL, layouts),
    dateOrders: new Evidence(DATE_ORDER, layouts),
    spellings: new Spellings(layouts, groupsIn(layouts, knownGroups), knownNames, mapping.corrections),
    currencies: new Currencies(currency, reading),
  };
  const meter = new Meter(limits);
  const total = layouts.reduce((sum, { body }) => sum + body.length, 0);
  let done = 0;
  for (const { layout, report } of laidOut) {
    if (!layout) continue;
    const read = readRows(layout, context, meter, (count) => {
      const fraction = OPENING_SHARE + ((1 - OPENING_SHARE) * (done += count)) / total;
      onProgress?.({ fraction, message: `Reading ${layout.sheet.name}` });
    });
    const earlier = reading.tables[layout.table];
    const ordinal = layouts.filter(({ table }) => table === layout.table).indexOf(layout);
    reading.tables[layout.table] = earlier ? appended(earlier, read, ordinal) : read;
    report.currencies = context.currencies.seenIn(layout);
  }
}

/**
 * Reads a workbook, a zip, a folder or one table's text file, given its path or its bytes. Whatever is wrong with the
 * file comes back in `problems`, and is never thrown.
 */
export async function readScenario(
  source: string | NamedFile,
  options: ReadOptions = {},
  pick: SheetPicker = (opened) => opened,
): Promise<Reading> {
  const empty = (): Reading => ({ tables: {}, problems: [], warnings: [], sheets: [] });
  const faults = mappingFaults(options.mapping ?? {});
  if (faults.length > 0) return { ...empty(), problems: faults.map((message) => ({ message })) };
  try {
    const reading = empty();
    await readInto(reading, source, options, pick);
    return reading;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const { message } = error;
    return { ...empty(), problems: [error instanceof LimitError ? { message, limitExceeded: true } : { message }] };
  }
}
