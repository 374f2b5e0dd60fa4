import type { TableName } from '@reachplan/model/tables';
import type { SheetMapping } from '../../mapping/types.js';
import { quote } from '../../values/text.js';
import { withoutExtension } from '../headers.js';
import type { Sheet } from '../sheet.js';
import type { ColumnReport, SheetReport } from '../types.js';
import { chooseTable } from './choose-table.js';
import { entryFor, namesSheet } from './entries.js';
import { readFields } from './fields.js';
import { offerFillDown, takeFromAbove } from './fill-down.js';
import { markFirstHeading, markHeader, refuseMovedHeader } from './header-copies.js';
import { columnsUnder, findHeader } from './header-row.js';
import { markHidden } from './hidden.js';
import { chosenRoles, dropMarked, warnOfLeftOut } from './markings.js';
import { periodFor } from './months.js';
import { markRemarks } from './remarks.js';
import { reportOn } from './report.js';
import { applyUnits } from './scales.js';
import { markTotals } from './totals.js';
import type { Layout, LayoutContext } from './types.js';

function fixedValues(
  sheet: Sheet,
  { fixed = {}, sheetNameAs }: SheetMapping,
  context: LayoutContext,
): Record<string, string> {
  const values = Object.fromEntries(Object.entries(fixed).filter(([, value]) => value?.trim()));
  if (!sheetNameAs) return values;
  const name = withoutExtension(sheet.name);
  const period = sheetNameAs === 'period' ? periodFor(name, context.knownNames?.period ?? []) : undefined;
  return { ...values, [sheetNameAs]: period ?? name };
}

function layOut(sheet: Sheet, table: TableName, entry: SheetMapping, context: LayoutContext): [Layout, ColumnReport[]] {
  const markings = chosenRoles(sheet, entry);
  const header = findHeader(sheet, table, entry, markings);
  const layout: Layout = {
    sheet,
    table,
    entry,
    headerRow: sheet.rows[header.position].number,
    fields: [],
    fixed: fixedValues(sheet, entry, context),
    body: sheet.rows.slice(header.position + 1),
    markings,
  };
  markHeader(layout, header);
  dropMarked(layout);
  const columns = readFields(layout, columnsUnder(sheet, header), context);
  markRemarks(layout, context);
  markFirstHeading(layout, header);
  refuseMovedHeader(layout, header, context);
  dropMarked(layout);
  return [layout, columns];
}

/** Two sheets that are both named after one table are more often a copy than two parts, so the user must say. */
function askAboutTwin({ sheet, table, entry }: Layout, earlier: Layout[], context: LayoutContext): boolean {
  const twin = earlier.find((other) => other.table === table);
  const both = twin && `${quote(twin.sheet.name)} and ${quote(sheet.name)}`;
  const place = { sheet: sheet.name, table };
  if (twin && !twin.entry.table && !entry.table) {
    const choices = [
      { value: 'both', label: 'Read both', answer: { table } },
      { value: 'skip', label: `Leave out ${quote(sheet.name)}`, answer: { table: null } },
    ];
    context.problems.push({
      ...place,
      message: `${both} are both the ${table} table.`,
      question: { kind: 'sheets', choices },
    });
    return true;
  }
  const [name, value] = Object.entries(entry.fixed ?? {})[0] ?? [];
  if (twin && name && entry.sheet === twin.entry.sheet && !namesSheet(entry, sheet.name) && !entry.sheetNameAs) {
    const choices = [{ value: name, label: `Take the ${name} from the sheet's name`, answer: { sheetNameAs: name } }];
    const message = `${both} were both given the ${name} ${quote(value)}.`;
    context.warnings.push({ ...place, message, question: { kind: 'sheets', choices } });
  }
  return false;
}

/** Works out which table each sheet holds, what each column means and what each row is. */
export function layOutSheets(context: LayoutContext): { report: SheetReport; layout?: Layout }[] {
  const { sheets, mapping, warnings } = context;
  const layouts: Layout[] = [];
  const laidOut = sheets.map((sheet) => {
    const entry = entryFor(sheet, sheets, mapping);
    const table = chooseTable(sheet, entry, context);
    if (!table) return { sheet, entry };
    const [layout, columns] = layOut(sheet, table, entry, context);
    if (askAboutTwin(layout, layouts, context)) return { sheet, entry };
    layouts.push(layout);
    return { sheet, entry, layout, columns };
  });
  markTotals(layouts, context);
  return laidOut.map(({ sheet, entry, layout, columns }) => {
    if (layout) {
      dropMarked(layout);
      offerFillDown(layout, warnings);
      markHidden(layout, warnings);
      dropMarked(layout);
      warnOfLeftOut(layout, warnings);
      applyUnits(layout, columns, warnings);
      takeFromAbove(layout);
    }
    const starts = (context.showRows ?? []).filter((wanted) => wanted.sheet === sheet.name).map(({ from }) => from);
    return { report: reportOn(sheet, entry, starts, layout, columns), layout };
  });
}
