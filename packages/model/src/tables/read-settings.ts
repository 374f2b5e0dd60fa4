import { checkCell, SETTINGS, type Cell, type Settings } from './index.js';
import type { ReportProblem, Sheet } from './sheet.js';

export interface ReadSettings {
  settings: Settings;
  /** The row that gave each setting, or -1 if it was overridden. A setting left at its default has no entry. */
  settingRows: Map<string, number>;
}

export function readSettings(sheet: Sheet, overrides: Record<string, Cell>, report: ReportProblem): ReadSettings {
  const values = new Map<string, Cell>();
  const settingRows = new Map<string, number>();
  const definitionOf = (key: Cell) => SETTINGS.find(({ name }) => name === key)!;

  const overridden = new Map<string, Cell>();
  for (const [name, input] of Object.entries(overrides)) {
    const key = checkCell(sheet.definition.keys[0], name);
    const { value, error } = key.value ? checkCell(definitionOf(key.value), input) : key;
    if (error !== undefined) report({ table: 'settings', column: key.value ? 'value' : 'key', message: error });
    else if (key.value) overridden.set(String(key.value), value);
  }

  for (const row of sheet.rows()) {
    const key = sheet.text(row, 'key');
    if (overridden.has(key)) continue;
    const { value, error } = checkCell(definitionOf(key), sheet.cell(row, 'value'));
    if (error !== undefined) sheet.problem(row, 'value', error);
    if (value == null) continue;
    const twin = settingRows.get(key);
    if (twin !== undefined && values.get(key) !== value) {
      const rows = `Rows ${sheet.rowNumber(twin)} and ${sheet.rowNumber(row)}`;
      sheet.problem(row, 'value', `${rows} of settings disagree about ${key}. Remove one.`);
    }
    values.set(key, value);
    settingRows.set(key, row);
  }

  for (const [key, value] of overridden) if (value !== null) settingRows.set(key, -1);
  const entries = SETTINGS.map(({ name, default: usual }) => [name, overridden.get(name) ?? values.get(name) ?? usual]);
  return { settings: Object.fromEntries(entries) as Settings, settingRows };
}
