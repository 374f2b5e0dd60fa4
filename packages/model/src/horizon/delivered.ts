import { groupBy } from '../group-by.js';
import { formatNumber, plural } from '../words.js';
import type { NamedLine } from './named-lines.js';
import { describeLine } from './naming.js';
import type { Audience, Period } from './period.js';
import type { Reading } from './reading.js';

/** A delivery this many times more or less than the rate card's is more likely a slip than a fact. */
const UNLIKELY = 4;

type LineAt = Omit<NamedLine, 'row'>;

function placementOf({ period, line }: LineAt) {
  return period.placements[Math.floor(line / period.productCount)];
}

const isInPoints = (at: LineAt) => !Number.isNaN(placementOf(at).rating);

function contactsOf({ audiences: { firstDelivery }, productCount }: Period, line: number): number[] {
  const placement = Math.floor(line / productCount);
  const [first, end] = [firstDelivery[placement], firstDelivery[placement + 1]];
  return Array.from({ length: end - first }, (_, offset) => (first + offset) * productCount + (line % productCount));
}

/** Points where a line is bought, and impressions wherever it is seen. A recorded delivery is a part of both. */
export function audienceOf(period: Period, line: number): Audience {
  const { audiences, productCount } = period;
  const sum = (contacts: number[]) => contacts.reduce((total, contact) => total + audiences.impressions[contact], 0);
  const contacts = contactsOf(period, line);
  const impressions = sum(contacts);
  if (!isInPoints({ period, line })) return { impressions, points: 0 };
  const { place, universes = period.universes() } = placementOf({ period, line });
  const universe = place.seenIn.reduce((total, id) => total + universes[id * productCount + (line % productCount)], 0);
  // A placement's own segments come before those that it spills into.
  return { impressions, points: (100 * sum(contacts.slice(0, place.seenIn.length))) / universe || 0 };
}

/** The audience that the rate card gives, whatever was delivered. */
export function listedAudienceOf(period: Period, line: number): Audience {
  return period.actuals?.delivered.get(line)?.listed ?? audienceOf(period, line);
}

/** What a closed line's insertions deliver with this audience, in the unit of `delivered`. */
export function deliveredWith(at: LineAt, { points, impressions }: Audience): number {
  return at.period.actuals!.insertions[at.line] * (isInPoints(at) ? points : impressions);
}

function scaleAudience({ period, line, row }: NamedLine, factor: number): void {
  period.actuals!.delivered.set(line, { row, listed: audienceOf(period, line) });
  const { impressions, customers, retained } = period.audiences;
  for (const contact of contactsOf(period, line)) {
    // Lagged retention is a share of the previous period's audience, which this delivery does not change.
    const lagged = period.settings.retention_mode === 'lagged' ? retained[contact] : 0;
    impressions[contact] *= factor;
    customers[contact] *= factor;
    retained[contact] = (retained[contact] - lagged) * factor + lagged;
    period.reach[contact] = (period.reach[contact] - lagged) * factor + lagged;
  }
}

function applyRow({ source, findings }: Reading, row: number, lines: NamedLine[]): void {
  const sheet = source.sheets.actuals;
  const delivered = sheet.numbers('delivered')[row];
  const warn = (message: string) => findings.warn({ ...sheet.where(row, 'delivered'), message });
  const ran = lines.filter(({ period, line }) => period.actuals!.insertions[line] > 0);
  if (ran.length === 0) {
    if (delivered > 0) warn('No insertions ran, so what this row says was delivered is not counted.');
    return;
  }
  if (ran.some((at) => isInPoints(at) !== isInPoints(ran[0]))) {
    const message =
      'This row covers lines in points and lines in impressions, so one figure cannot say what they delivered. Give each its own row.';
    return sheet.problem(row, 'delivered', message);
  }
  const expected = ran.reduce((sum, at) => sum + deliveredWith(at, audienceOf(at.period, at.line)), 0);
  const what = ran.length > 1 ? `these ${plural(ran.length, 'line')}` : describeLine(ran[0].period, ran[0].line);
  if (expected === 0) {
    if (delivered > 0) warn(`The rate card gives no audience for ${what}, so what was delivered is not counted.`);
    return;
  }
  const factor = delivered / expected;
  for (const at of ran) scaleAudience(at, factor);
  const unit = isInPoints(ran[0]) ? 'point' : 'impression';
  if (factor > UNLIKELY || (factor > 0 && factor < 1 / UNLIKELY)) {
    warn(
      `Delivered is ${formatNumber(delivered)}, but the rate card gives ${plural(expected, unit)} for ${what}. Check that it is in ${unit}s, and for all of the insertions together.`,
    );
  } else if (ran.length > 1) {
    warn(
      `This row has blank keys, so ${plural(ran.length, 'line')} share its ${plural(delivered, unit)} delivered. Fill in the keys if it is for one line.`,
    );
  }
}

/** Makes closed lines' audiences what really ran, so that every figure which follows from them does too. */
export function applyDelivered(today: Reading, lines: NamedLine[]): void {
  for (const [row, own] of groupBy(lines, ({ row }) => row)) applyRow(today, row, own);
}
