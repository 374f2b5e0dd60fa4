/** Money is counted in ticks, whole ten-thousandths of the currency, so that sums and caps are exact. */
export const TICKS = 10_000;

/** Arithmetic on decimals leaves about this much relative error, which must not tip a rounding. */
const DECIMAL_NOISE = 1e-15;

export function toTicks(amount: number): number {
  const ticks = amount * TICKS;
  return Math.floor(ticks + 0.5 + Math.min(ticks * DECIMAL_NOISE, 0.01));
}

/** The largest whole number within a limit. */
export function roundDown(limit: number): number {
  const nearest = Math.round(limit);
  return Math.abs(limit - nearest) <= Math.abs(limit) * DECIMAL_NOISE ? nearest : Math.floor(limit);
}

export function roundUp(limit: number): number {
  return 0 - roundDown(-limit);
}

export function ticksWithin(amount: number): number {
  return roundDown(amount * TICKS);
}

export function ticksCovering(amount: number): number {
  return roundUp(amount * TICKS);
}

export function toMoney(ticks: number): number {
  return ticks / TICKS;
}
