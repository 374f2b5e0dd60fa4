import { audienceOf, deliveredWith, listedAudienceOf } from '../horizon/delivered.js';
import { lineKey, type LineKey } from '../horizon/naming.js';
import { vendorOf, type Period } from '../horizon/period.js';
import type { Buy, InputOptions } from '../options.js';
import type { Tables } from '../tables/index.js';
import { withLinesReached } from './period-lines.js';
import { type Answer, fromScenario } from './read.js';

/** A row of `actuals`. `delivered` is null where nothing ran. */
export type DeliveredRow = Buy & { delivered: number | null };

/** The share of the rate card's audience that a line which ran delivered, or undefined to leave it as it is. */
export type ShareOf = (line: LineKey & { vendor: string }) => number | undefined;

function sharesIn(period: Period, shareOf: ShareOf): Map<number, number> {
  const shares = new Map<number, number>();
  period.actuals!.insertions.forEach((insertions, line) => {
    const share = insertions > 0 ? shareOf({ ...lineKey(period, line), vendor: vendorOf(period, line) }) : undefined;
    if (share !== undefined) shares.set(line, share);
  });
  return shares;
}

function rowOf(period: Period, line: number, share: number | undefined): DeliveredRow {
  const insertions = period.actuals!.insertions[line];
  const audience = share === undefined ? audienceOf(period, line) : listedAudienceOf(period, line);
  const delivered = (share ?? 1) * deliveredWith({ period, line }, audience);
  return { ...lineKey(period, line), insertions, delivered: insertions > 0 ? Number(delivered.toPrecision(12)) : null };
}

/** The rows to put in `actuals` so that some lines deliver these shares, each in its own unit, and no other changes. */
export function recordedDelivery(tables: Tables, shareOf: ShareOf, options: InputOptions = {}): Answer<DeliveredRow[]> {
  return fromScenario(tables, options, ({ periods }) => {
    const closed = periods
      .filter(({ actuals }) => actuals)
      .map((period) => {
        const shares = sharesIn(period, shareOf);
        return { period, shares, lines: withLinesReached(period, shares.keys()) };
      });
    // A row with blank keys shares one figure among its lines, so once one leaves it, the rest need their own.
    const broken = new Set<number>();
    for (let known = -1; known < broken.size;) {
      known = broken.size;
      for (const { period, lines } of closed) {
        const recorded = [...period.actuals!.delivered];
        for (const [line, { row }] of recorded) if (lines.has(line)) broken.add(row);
        const sharing = recorded.flatMap(([line, { row }]) => (broken.has(row) && !lines.has(line) ? [line] : []));
        for (const line of withLinesReached(period, sharing)) lines.add(line);
      }
    }
    return closed.flatMap(({ period, shares, lines }) =>
      [...lines].sort((a, b) => a - b).map((line) => rowOf(period, line, shares.get(line))),
    );
  });
}
