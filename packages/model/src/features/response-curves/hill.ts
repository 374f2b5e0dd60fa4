import type { RisingCurve } from '../../formulation/rising-curve.js';

/** Hill's curve of a stock that is counted in half saturations. */
export function hill(slope: number): RisingCurve {
  const value = (stock: number) => 1 / (1 + stock ** -slope);
  return {
    bend: slope > 1 ? ((slope - 1) / (slope + 1)) ** (1 / slope) : 0,
    value,
    slope: (stock) => (stock > 0 ? (slope * value(stock)) / (stock * (1 + stock ** slope)) : 0 ** (slope - 1)),
  };
}

/** The most that adding this to any stock can add to the curve. */
export function mostGain(slope: number): (added: number) => number {
  const curve = hill(slope);
  const steepest = curve.slope(curve.bend);
  return slope < 1 ? (added) => added ** slope : (added) => added * steepest;
}
