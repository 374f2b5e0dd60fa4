import { findNamedLines, type StrayRow } from '../../horizon/named-lines.js';
import { describeKey } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { plural } from '../../words.js';

function warnOfStrays({ source, findings }: Reading, strays: StrayRow[], effect: string): void {
  if (strays.length === 0) return;
  const [{ row, key, unknown }] = strays;
  const cause = unknown ? ` ${source.unknown(unknown, key[unknown])}` : '';
  const others = strays.length > 1 ? ` The same goes for ${plural(strays.length - 1, 'other row')}.` : '';
  const message = `The baseline has ${describeKey(key)}, ${effect}.${cause}${others}`;
  findings.warn({ ...source.sheets.baseline.where(row, unknown), message });
}

function warnIfNothingToStayNear({ source, findings }: Reading): void {
  const row = source.settingRows.get('stay_within');
  if (row === undefined) return;
  const message = 'stay_within has no effect without a baseline.';
  findings.warn({ table: 'settings', ...source.sheets.settings.where(row, 'value'), message });
}

/** Gives each open period the insertions to stay close to. A baseline is an earlier plan, so it may name what is gone. */
export function readBaseline(today: Reading, periods: Period[]): void {
  const sheet = today.source.sheets.baseline;
  sheet.require('insertions');
  if (sheet.rows().length === 0) return warnIfNothingToStayNear(today);
  for (const period of periods) if (!period.actuals) period.baseline = new Float64Array(period.cost.length);
  const periodOf = (row: number): Period | undefined => {
    const name = sheet.text(row, 'period');
    return name === '' && periods.length === 1 ? periods[0] : periods[today.dimensions.period.idOf(name) ?? -1];
  };
  const counts = sheet.numbers('insertions');
  const open = sheet.rows().filter((row) => !periodOf(row)?.actuals);
  const { named, strays } = findNamedLines(today, sheet, open, periods);
  for (const { period, line, row } of named) if (period.baseline) period.baseline[line] = counts[row];
  const [gone, undated]: StrayRow[][] = [[], []];
  for (const stray of strays.filter(({ row }) => counts[row] > 0)) {
    const period = periodOf(stray.row);
    period?.withdrawn.push({ key: { ...stray.key, period: period.name }, insertions: counts[stray.row] });
    (period ? gone : undated).push(stray);
  }
  warnOfStrays(today, gone, 'which is not on the rate card, so it goes to 0');
  warnOfStrays(today, undated, 'which is in no period of this plan, so it is left out');
}
