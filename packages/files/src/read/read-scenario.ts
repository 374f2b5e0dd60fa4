import { mappingFaults } from '../mapping.js';
import { quote } from '../values/text.js';
import { DATE_ORDER, DECIMAL, Evidence } from './cells/conventions.js';
import { type Layout, layOut } from './layout/layout.js';
import { FileError, LimitError, LIMITS, Meter } from '../limits.js';
import { periodNamer } from './cells/period-names.js';
import { readRows } from './cells/rows.js';
import { readSheets } from './sources/sources.js';
import { dropTotals } from './layout/totals.js';
import type { NamedFile, Reading, ReadOptions } from './types.js';

/** About how much of the time goes on opening the sheets, against reading their cells. */
const OPENING_SHARE = 0.7;

async function readInto(reading: Reading, source: string | NamedFile, options: ReadOptions): Promise<void> {
  const { mapping = {}, knownNames, onProgress } = options;
  const { problems, warnings } = reading;
  const limits = { ...LIMITS, ...options.limits };
  const periods = knownNames?.period ?? [];
  const sheets = await readSheets(
    source,
    { problems, warnings, meter: new Meter(limits), encoding: mapping.encoding },
    (fraction) => onProgress?.({ fraction: fraction * OPENING_SHARE, message: 'Opening the file' }),
  );

  const layouts: Layout[] = [];
  for (const sheet of sheets) {
    const { report, layout } = layOut(sheet, {
      problems,
      warnings,
      mapping,
      sheets,
      periods,
      partial: options.partial,
    });
    reading.sheets.push(report);
    const twin = layouts.find(({ table }) => table === layout?.table);
    if (twin) {
      const message = `${quote(twin.sheet.name)} and ${quote(sheet.name)} are both the ${twin.table} table. Keep one of them.`;
      problems.push({ sheet: sheet.name, table: twin.table, message });
    } else if (layout) layouts.push(layout);
  }
  if (layouts.length === 0 && problems.length === 0) {
    const empty = sheets.every(({ rows }) => rows.length === 0);
    problems.push(
      empty
        ? { message: 'The file is empty.' }
        : { message: 'No sheet is named after a table, such as rates or budgets.', question: { kind: 'table' } },
    );
  }
  dropTotals(layouts, knownNames, warnings);

  const context = {
    problems,
    warnings,
    decimals: new Evidence(DECIMAL, layouts),
    dateOrders: new Evidence(DATE_ORDER, layouts),
    periodName: periodNamer(layouts, periods),
  };
  const meter = new Meter(limits);
  const total = layouts.reduce((sum, { body }) => sum + body.length, 0);
  let done = 0;
  for (const layout of layouts) {
    reading.tables[layout.table] = readRows(layout, context, meter, (count) => {
      const fraction = OPENING_SHARE + ((1 - OPENING_SHARE) * (done += count)) / total;
      onProgress?.({ fraction, message: `Reading ${layout.sheet.name}` });
    });
  }
}

/**
 * Reads a workbook, a zip, a folder or one table's text file, given its path or its bytes. Whatever is wrong with the
 * file comes back in `problems`, and is never thrown.
 */
export async function readScenario(source: string | NamedFile, options: ReadOptions = {}): Promise<Reading> {
  const empty = (): Reading => ({ tables: {}, problems: [], warnings: [], sheets: [] });
  const faults = mappingFaults(options.mapping ?? {});
  if (faults.length > 0) return { ...empty(), problems: faults.map((message) => ({ message })) };
  try {
    const reading = empty();
    await readInto(reading, source, options);
    return reading;
  } catch (error) {
    if (!(error instanceof FileError)) throw error;
    const { message } = error;
    return { ...empty(), problems: [error instanceof LimitError ? { message, limitExceeded: true } : { message }] };
  }
}
