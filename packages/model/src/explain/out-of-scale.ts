import { mostPossible } from '../formulation/totals.js';
import type { Horizon } from '../horizon/horizon.js';
import { describeLine } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import type { Warning } from '../tables/index.js';
import { formatMoney, formatNumber } from '../words.js';

/** Fewer insertions than this, or a narrower spread of values for money, trouble no solver. */
const ORDINARY = 1e6;

interface Suspect {
  period: Period;
  line: number;
  size: number;
}

function largest(periods: Period[], sizeOf: (period: Period, line: number) => number): Suspect | null {
  let found: Suspect | null = null;
  for (const period of periods) {
    for (let line = 0; line < period.cost.length; line++) {
      const size = period.bounds.max[line] > 0 ? sizeOf(period, line) : 0;
      if (size < Infinity && size > (found?.size ?? ORDINARY)) found = { period, line, size };
    }
  }
  return found;
}

function about({ period, line }: Suspect, column: string, fault: string): Warning {
  const { row } = period.placements[Math.floor(line / period.productCount)];
  return {
    ...period.rates.where(row, column),
    message: `The line most out of scale is ${describeLine(period, line)}: ${fault}.`,
  };
}

/** The line that most likely kept the solver from confirming its answer, in a sentence. Null if all are ordinary. */
export function lineOutOfScale(horizon: Horizon): Warning | null {
  const { periods } = horizon;
  const capped = { ...horizon, soft: false };
  const numerous = largest(periods, (period, line) => {
    const most = mostPossible(capped, period, line);
    // A year's pot buys millions of thousands at any usual price.
    const inThousands = period.placements[Math.floor(line / period.productCount)].basis === 'cpm';
    return inThousands && most < 1000 * ORDINARY ? 0 : most;
  });
  if (numerous) {
    const { period, line, size } = numerous;
    const fault = `at ${formatMoney(period.cost[line])} each, up to ${formatNumber(size)} insertions could be bought. Price it in larger units, such as thousands, or give it a max in bounds`;
    return about(numerous, 'unit_rate', fault);
  }
  const audienceOf = (period: Period, line: number) =>
    period.placements[Math.floor(line / period.productCount)].audience || 0;
  const audiences = periods[0].placements
    .map(({ audience }) => audience)
    .filter(Boolean)
    .sort((a, b) => a - b);
  const usual = audiences[audiences.length >> 1];
  const odd = largest(periods, (period, line) =>
    Math.max(audienceOf(period, line) / usual, usual / audienceOf(period, line)),
  );
  return (
    odd &&
    about(
      odd,
      'audience',
      `its audience is ${formatNumber(audienceOf(odd.period, odd.line))}, where a usual one is ${formatNumber(usual)}. Check that figure`,
    )
  );
}
