import { didYouMean, TABLE_NAMES, type TableName } from '@reachplan/model/tables';
import { GUIDE_SHEETS } from '../../guide-sheets.js';
import type { SheetMapping } from '../../mapping/types.js';
import { quote } from '../../values/text.js';
import { tableNamed, tableWithHeaders, withoutExtension } from '../headers.js';
import { distinctTexts, type Sheet } from '../sheet.js';
import { namesSheet } from './entries.js';
import { findHeader } from './header-row.js';
import type { LayoutContext } from './types.js';

/** A hidden sheet is read only if the mapping asks for it. Either way the user is told. */
function readsHidden(sheet: Sheet, table: TableName, entry: SheetMapping, context: LayoutContext): boolean {
  const isAskedFor = context.mapping.sheets?.some((other) => other.table && namesSheet(other, sheet.name));
  const isRead = entry.hidden ? entry.hidden === 'read' : Boolean(isAskedFor);
  const choice = isRead
    ? { value: 'skip', label: 'Leave it out', answer: { table: null } }
    : { value: 'read', label: 'Read it', answer: { hidden: 'read' as const } };
  const message = `The sheet is hidden, ${isRead ? 'and was read' : 'so it was not read'}.`;
  // A sheet with only its headers, which someone hid for tidiness, changes nothing.
  if (sheet.rows.length > 1) {
    context.warnings.push({ sheet: sheet.name, table, message, question: { kind: 'hidden', choices: [choice] } });
  }
  return isRead;
}

/** The table that a sheet holds: by the mapping, by its name, or, if it is the only sheet, by its columns. */
export function chooseTable(sheet: Sheet, entry: SheetMapping, context: LayoutContext): TableName | undefined {
  if (entry.table === null) return undefined;
  const place = { sheet: sheet.name };
  const named = entry.table ?? tableNamed(sheet.name);
  if (named && sheet.rows.length === 0) {
    context.warnings.push({ ...place, table: named, message: 'It is empty, so it was not read.' });
    return undefined;
  }
  if (named) return !sheet.hidden || readsHidden(sheet, named, entry, context) ? named : undefined;

  const alone = context.sheets.every((other) => other === sheet || other.hidden || other.rows.length === 0);
  if (sheet.rows.length === 0 || (!alone && Object.values(GUIDE_SHEETS).includes(sheet.name))) return undefined;
  const question = { kind: 'table' } as const;
  if (!alone) {
    const hint = didYouMean(withoutExtension(sheet.name), TABLE_NAMES);
    const message = `${quote(sheet.name)} is not the name of a table, so it was not read.${hint}`;
    context.warnings.push({ ...place, message });
    return undefined;
  }
  const table = tableWithHeaders([...distinctTexts(sheet.rows[findHeader(sheet, undefined, entry).position])]);
  if (table)
    context.warnings.push({ ...place, table, message: `Read as the ${table} table, since it has its columns.` });
  else context.problems.push({ ...place, message: `Which table is ${quote(sheet.name)}?`, question });
  return table;
}
