/* Hill's curve, stock^slope / (stock^slope + 1), with its derivatives. */

/** Below a slope of 1 the curve is vertical at 0, so its derivatives are taken here instead. */
const NEAR_ZERO = 1e-9;

export function hill(stock: number, slope: number): number {
  if (slope === 1) return stock / (1 + stock);
  return stock > 0 ? 1 / (1 + stock ** -slope) : 0;
}

export function hillRise(stock: number, slope: number): number {
  if (slope === 1) return 1 / ((1 + stock) * (1 + stock));
  const at = stock || NEAR_ZERO;
  const value = hill(at, slope);
  return (slope * value * (1 - value)) / at;
}

/** Minus the second derivative, which is positive where the curve is concave. */
export function hillBend(stock: number, slope: number): number {
  if (slope === 1) return 2 / ((1 + stock) * (1 + stock) * (1 + stock));
  const at = stock || NEAR_ZERO;
  return (hillRise(at, slope) * (2 * slope * hill(at, slope) - slope + 1)) / at;
}

export function steepestRise(slope: number): number {
  return hillRise(slope > 1 ? ((slope - 1) / (slope + 1)) ** (1 / slope) : 0, slope);
}

/** The stock at which the curve bends most. Past it, the bend only falls. */
export function sharpestBendAt(slope: number): number {
  if (slope <= 1) return 0;
  const square = slope * slope - 1;
  return ((2 * square + slope * Math.sqrt(3 * square)) / ((slope + 1) * (slope + 2))) ** (1 / slope);
}
