import { LIMITS, MEASURES } from '../features/index.js';
import type { Scenario } from '../horizon/horizon.js';
import { describeLine } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import type { Reading } from '../horizon/reading.js';

/** Refuses a line that would be bought without end: it is free, adds reach and has no limit. */
export function checkFreeLines({ source }: Reading, period: Period, { limits, campaigns }: Scenario): void {
  const { cost, bounds, steps, productCount, audiences } = period;
  if (!cost.includes(0)) return;
  const names = new Set([period.settings.reach_measure, ...campaigns.map(({ measure }) => measure)]);
  const measures = [...names].map((name) => ({ ...MEASURES[name], gains: MEASURES[name].gains(period) }));
  let capped: Set<number> | undefined;
  for (let line = cost.indexOf(0); line >= 0; line = cost.indexOf(0, line + 1)) {
    if (bounds.max[line] < Infinity) continue;
    const counting = measures.filter(({ diminishes }) => !diminishes || steps[line]?.at(-1)?.factor !== 0);
    const placement = Math.floor(line / productCount);
    let adds = false;
    for (let index = audiences.firstDelivery[placement]; index < audiences.firstDelivery[placement + 1]; index++) {
      adds ||= counting.some(({ gains }) => gains[index * productCount + (line % productCount)] > 0);
    }
    capped ??= new Set(LIMITS.flatMap((limit) => [...(limit.cappedLines?.(period, limits.get(limit)) ?? [])]));
    if (!adds || capped.has(line)) continue;
    const message = `This placement is free, adds reach and has no limit (${describeLine(period, line)}). Give it a rate, or a max in bounds.`;
    source.sheets.rates.problem(period.placements[placement].row, 'unit_rate', message);
  }
}
