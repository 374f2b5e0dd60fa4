import { PRODUCT } from '../tables/lookup.js';
import { toTicks } from '../money.js';
import { forEachLine, type PeriodReading, type Reading } from './reading.js';
import { describePeriods } from './naming.js';
import type { Period } from './period.js';

/** Actuals always come from today's tables, even where the rest of the period is frozen. */
export function readActuals(today: PeriodReading, period: Period): Period['actuals'] {
  const counts = today.source.lookup('actuals', 'insertions');
  const amounts = today.source.lookup('actuals', 'spend');
  const { cost } = period;
  const insertions = new Float64Array(cost.length);
  const spend = new Float64Array(cost.length);
  const shown = new Set(period.shownProducts);
  let recorded = false;
  forEachLine(today, period.placements, (point, line) => {
    if (!shown.has(point[PRODUCT])) return;
    const [counted, paid] = [counts.rowAt(point), amounts.rowAt(point)];
    if (counted < 0 && paid >= 0) counts.sheet.problem(paid, 'insertions', 'Insertions is missing.');
    if (counted < 0) return;
    recorded = true;
    insertions[line] = counts.values[counted];
    spend[line] = paid < 0 ? cost[line] * insertions[line] : toTicks(amounts.values[paid]);
  });
  if (!recorded) {
    const message = `There are no actuals for ${describePeriods([period])}, which is closed, so it counts as having bought nothing.`;
    today.findings.warn({ table: 'actuals', message });
  }
  return { insertions, spend };
}

/** Money that was really spent must not vanish from a closed period because its row matches no placement. */
export function checkActuals({ source, findings }: Reading, periods: Period[]): void {
  const sheet = source.sheets.actuals;
  const ids = sheet.ids('period');
  const anyClosed = periods.some(({ actuals }) => actuals);
  const [early, lost] = [[] as number[], [] as number[]];
  for (const row of sheet.rows()) {
    const closed = ids[row] < 0 ? anyClosed : periods[ids[row]]?.actuals;
    if (!closed) early.push(row);
    else if (!sheet.used[row]) lost.push(row);
  }
  for (const row of lost) {
    const blank = Number.isNaN(sheet.numbers('insertions')[row]);
    const message = "This row matches no placement and product that the closed period's rates had.";
    sheet.problem(row, 'insertions', blank ? 'Insertions is missing.' : message);
  }
  if (early.length === 0) return;
  const message = 'Actuals count only once their period is closed, so those of open periods are not used.';
  findings.warn({ ...sheet.where(early[0], 'period'), message });
}
