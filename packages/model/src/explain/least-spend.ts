import { fewestAllowed, type Period } from '../horizon/period.js';
import type { LineInConflict } from './bounds-behind.js';

/** What makes these periods spend even if they buy as little as they may: in words, and by line. */
export function causesOfLeastSpend(
  periods: Period[],
  costsIn = ({ cost }: Period) => cost,
  withFixedCosts = true,
): { causes: string[]; lines: LineInConflict[] } {
  const lines = periods
    .flatMap((period) =>
      Array.from(costsIn(period), (cost, line) => ({
        period,
        line,
        weight: cost * fewestAllowed(period.bounds, line),
      })),
    )
    .filter(({ weight }) => weight > 0);
  const pinned = lines.some(({ period, line }) => period.bounds.rows.min[line] < 0);
  const fixed = withFixedCosts && periods.some((period) => period.fixedCosts.length > 0);
  const causes = [lines.length > 0 && 'minimums', pinned && 'pins', fixed && 'fixed costs'];
  return { causes: causes.filter((cause) => cause !== false), lines };
}
