import { groupBy } from '../group-by.js';
import { toTicks } from '../money.js';
import { PRODUCT } from '../tables/lookup.js';
import { formatMoney, plural } from '../words.js';
import { describeLine, describePeriods } from './naming.js';
import type { Period } from './period.js';
import { forEachLine, type Reading } from './reading.js';

/** A line whose spend comes from a row of `actuals`. */
interface PaidLine {
  period: Period;
  line: number;
  row: number;
}

/** Gives a period its insertions and what they cost at the rate, and returns the lines whose spend was recorded. */
function readInsertions(today: Reading, period: Period): PaidLine[] {
  const { source, findings } = today;
  const counts = source.lookup('actuals', 'insertions');
  const amounts = source.lookup('actuals', 'spend');
  const { cost, placements, productCount } = period;
  const insertions = new Float64Array(cost.length);
  const spend = new Float64Array(cost.length);
  const shown = new Set(period.shownProducts);
  const paidLines: PaidLine[] = [];
  let recorded = false;
  forEachLine({ ...today, period: period.index }, placements, (point, line) => {
    if (!shown.has(point[PRODUCT])) return;
    let [counted, paid] = [counts.rowAt(point), amounts.rowAt(point)];
    const { unplannedBy } = placements[Math.floor(line / productCount)];
    // A row with blank keys means every placement that the period offered, and none that was added afterwards.
    if (unplannedBy) [counted, paid] = [counted, paid].map((row) => (unplannedBy.has(row) ? row : -1));
    if (counted < 0 && paid >= 0) counts.sheet.problem(paid, 'insertions', 'Insertions is missing.');
    if (counted < 0) return;
    recorded = true;
    insertions[line] = counts.values[counted];
    spend[line] = cost[line] * insertions[line];
    if (paid >= 0) paidLines.push({ period, line, row: paid });
    if (!unplannedBy || insertions[line] === 0) return;
    const unplanned = `${describeLine(period, line)} was not on that period's rate card`;
    if (paid < 0) counts.sheet.problem(counted, 'spend', `${unplanned}, so it has no price there. Give its spend.`);
    else
      findings.warn({
        ...counts.sheet.where(counted),
        message: `${unplanned}, so its audience comes from today's rates.`,
      });
  });
  if (!recorded) {
    const message = `There are no actuals for ${describePeriods([period])}, which is closed, so it counts as having bought nothing.`;
    findings.warn({ table: 'actuals', message });
  }
  period.actuals = { insertions, spend };
  return paidLines;
}

/** Shares an amount among lines by their cost at the rate, or failing that by their insertions, or else equally. */
function shareOut(amount: number, lines: PaidLine[]): number {
  const bases = [
    lines.map(({ period, line }) => period.actuals!.spend[line]),
    lines.map(({ period, line }) => period.actuals!.insertions[line]),
  ];
  const weights = bases.find((basis) => basis.some(Boolean)) ?? lines.map(() => 1);
  const total = weights.reduce((sum, weight) => sum + weight, 0);
  let [weighed, given] = [0, 0];
  lines.forEach(({ period, line }, index) => {
    // Rounding the running total, and not each share, makes the shares add up exactly.
    weighed += weights[index];
    const due = Math.round(amount * (weighed / total));
    period.actuals!.spend[line] = due - given;
    given = due;
  });
  return weights.filter(Boolean).length;
}

/** Money that was really spent must not vanish from a closed period because its row matches no placement. */
function reportUnusedRows({ source, findings }: Reading, periods: Period[]): void {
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
    const message =
      'This row matches no placement in rates, or names a product that the closed period did not have. For an unplanned buy, first add its placement to rates.';
    sheet.problem(row, 'insertions', blank ? 'Insertions is missing.' : message);
  }
  if (early.length === 0) return;
  const message = 'Actuals count only once their period is closed, so those of open periods are not used.';
  findings.warn({ ...sheet.where(early[0], 'period'), message });
}

/** Gives each closed period what it bought. Actuals come from today's tables, even where the rest of it is frozen. */
export function readActuals(today: Reading, periods: Period[], isClosed: (period: Period) => boolean): void {
  const sheet = today.source.sheets.actuals;
  const paidLines = periods.filter(isClosed).flatMap((period) => readInsertions(today, period));
  for (const [row, lines] of groupBy(paidLines, ({ row }) => row)) {
    const amount = toTicks(sheet.numbers('spend')[row]);
    const sharing = shareOut(amount, lines);
    if (sharing < 2 || amount === 0) continue;
    const message = `This row has blank keys, so each of ${plural(sharing, 'line')} counts its insertions, and they share its spend of ${formatMoney(amount)}. Fill in the keys if it is for one line.`;
    today.findings.warn({ ...sheet.where(row, 'spend'), message });
  }
  reportUnusedRows(today, periods);
}
