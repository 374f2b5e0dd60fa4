import { groupBy } from '../../group-by.js';
import { CurveFinder, type ReachCurve } from '../../horizon/curves.js';
import { formatShare } from '../../horizon/naming.js';
import type { Reading } from '../../horizon/reading.js';
import { AXES } from '../../tables/lookup.js';
import type { Sheet } from '../../tables/sheet.js';
import { formatNumber, listOf } from '../../words.js';
import { fitCurve, fittedReach, type Fit, type ReachPoint } from './fit.js';
import { assumedKind } from './starting.js';

/** A curve that misses a point by more than this share of people gets a warning. */
const LARGEST_MISS = 0.02;
/** One point with no ceiling says little of what happens past this many times its GRPs. */
const TRUSTED_MULTIPLE = 3;

interface RowPoint extends ReachPoint {
  row: number;
}

const describePoint = ({ weight, reach }: ReachPoint) =>
  `${formatNumber(100 * weight)} GRPs reach ${formatShare(reach)}`;

/** The ceiling may stand on any of a curve's rows. */
function ceilingOf(sheet: Sheet, rows: number[]): number | undefined {
  const ceilings = sheet.numbers('ceiling');
  const [first, ...others] = rows.filter((row) => !Number.isNaN(ceilings[row]));
  for (const row of others.filter((row) => ceilings[row] !== ceilings[first])) {
    const both = `Rows ${sheet.rowNumber(first)} and ${sheet.rowNumber(row)}`;
    sheet.problem(row, 'ceiling', `${both} of reach_curves are points of one curve, but give it different ceilings.`);
  }
  return first === undefined ? undefined : ceilings[first];
}

/** Why no curve can pass through a point, if none can. */
function faultOf(point: ReachPoint, ceiling: number | undefined): string | null {
  const { weight, reach } = point;
  if (reach > weight * (1 + 1e-12)) {
    return `This row says that ${describePoint(point)}, but they reach ${formatShare(weight)} even if nobody is exposed twice. GRPs are in points, such as 100.`;
  }
  if (reach >= (ceiling ?? 1)) {
    return `A reach of ${formatShare(reach)} must be below the ceiling of ${formatShare(ceiling ?? 1)}, which a curve nears but never meets.`;
  }
  return reach === 0 && weight > 0
    ? `Reach must be above 0, since ${formatNumber(100 * weight)} GRPs reach someone.`
    : null;
}

/** A curve's points, in order. Null if any is wrong. */
function pointsOf(sheet: Sheet, rows: number[], ceiling: number | undefined): RowPoint[] | null {
  const [grps, reach] = [sheet.numbers('grps'), sheet.numbers('reach')];
  const points: RowPoint[] = [];
  let sound = true;
  for (const row of rows.toSorted((a, b) => grps[a] - grps[b])) {
    const [point, last] = [{ row, weight: grps[row] / 100, reach: reach[row] }, points.at(-1)];
    let fault = faultOf(point, ceiling);
    if (last?.weight === point.weight && last.reach !== point.reach) {
      fault ??= `Rows ${sheet.rowNumber(last.row)} and ${sheet.rowNumber(row)} of reach_curves disagree about ${formatNumber(grps[row])} GRPs. Remove one.`;
    }
    if (fault) sheet.problem(row, 'reach', fault);
    else if (point.weight > (last?.weight ?? 0)) points.push(point);
    sound &&= !fault;
  }
  if (sound && points.length === 0) sheet.problem(rows[0], 'grps', 'A reach curve needs a point above 0 GRPs.');
  return sound && points.length > 0 ? points : null;
}

function warnOfMisses({ source, findings }: Reading, points: RowPoint[], fit: Fit, ceiling: number): void {
  for (const point of points) {
    const fitted = fittedReach(fit, point.weight);
    const limit = fittedReach({ ceiling, shape: Infinity }, point.weight);
    const says = `This row says that ${describePoint(point)}`;
    const warn = (message: string) =>
      findings.warn({ ...source.sheets.reach_curves.where(point.row, 'reach'), message });
    if (point.reach > limit * (1 + 1e-9)) {
      warn(
        `${says}, but exposures that fall at random reach only ${formatShare(limit)}, and no curve builds faster. The plan counts ${formatShare(fitted)}.`,
      );
    } else if (Math.abs(fitted - point.reach) > LARGEST_MISS) {
      warn(
        `${says}, but the curve that best fits all its points gives ${formatShare(fitted)}. The plan follows the curve.`,
      );
    }
  }
}

function warnOfAssumptions({ source, findings }: Reading): void {
  const sheet = source.sheets.reach_curves;
  const cellsOf = (row: number) => ({
    ...Object.fromEntries(['grps', 'reach', 'ceiling'].map((column) => [column, sheet.numbers(column)[row]])),
    note: sheet.text(row, 'note'),
  });
  const rows = sheet.rows().filter((row) => assumedKind(cellsOf(row)));
  if (rows.length === 0) return;
  const media = listOf([...new Set(rows.map((row) => sheet.text(row, 'medium') || 'unnamed media'))]);
  findings.warn({
    ...sheet.where(rows[0], 'reach'),
    message: `Reach in ${media} rests on starting assumptions, so it is only a rough guide. Put your own research in Reach curves.`,
  });
}

/** The rows with the same keys are the points of one curve. Equal curves share an id, so that they do not disagree. */
export function readReachCurves(reading: Reading): CurveFinder<ReachCurve> {
  const { source } = reading;
  const sheet = source.sheets.reach_curves;
  sheet.require('reach');
  warnOfAssumptions(reading);
  const keys = AXES.map((axis) => sheet.ids(axis));
  const keysOf = (row: number) => keys.map((ids) => ids[row]).join();
  const fits = new Map<string, Fit & { id: number }>();
  const values = new Float64Array(sheet.size).fill(NaN);
  const curves = new Map<number, ReachCurve>();
  for (const rows of groupBy(sheet.rows(), keysOf).values()) {
    const ceiling = ceilingOf(sheet, rows);
    const points = pointsOf(sheet, rows, ceiling);
    if (!points) continue;
    const key = JSON.stringify([ceiling, points.map(({ weight, reach }) => [weight, reach])]);
    if (!fits.has(key)) fits.set(key, { ...fitCurve(points, ceiling), id: fits.size });
    const fit = fits.get(key)!;
    warnOfMisses(reading, points, fit, ceiling ?? 1);
    const guessed = points.length === 1 && ceiling === undefined;
    const trustedUpTo = guessed ? TRUSTED_MULTIPLE * 100 * points[0].weight : Infinity;
    const ceilingRow = sheet.rowNumber(rows.find((row) => sheet.numbers('ceiling')[row] === ceiling) ?? rows[0]);
    // The first row speaks for its curve.
    curves.set(rows[0], {
      ceiling: fit.ceiling,
      shape: fit.shape,
      trustedUpTo,
      ceilingRow,
      where: sheet.where(rows[0]),
    });
    values[rows[0]] = fit.id;
    for (const row of rows.slice(1)) sheet.used[row] = 1;
  }
  return new CurveFinder(source.lookup('reach_curves', 'reach', { values }), curves);
}
