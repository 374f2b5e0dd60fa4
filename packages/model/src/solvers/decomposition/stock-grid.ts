import type { Block } from './blocks.js';
import { hillBend, sharpestBendAt } from './hill.js';

/** Levels of a block's stock, so close that a straight line between two misses little of what the stock is worth. */
export interface StockGrid {
  levels: Float64Array;
  /** The most that a line misses, for each unit of a curve's weight as `fading` counts it. */
  tolerance: number;
  /** A weight counts at earlier steps too, less by this factor for each. */
  fading: number;
}

export const NO_STOCK: StockGrid = { levels: Float64Array.of(0, 1), tolerance: 0, fading: 0 };

/**
 * The worth of a stock is the best of many smooth functions, one for each way to go on. None bends more than the
 * curve does over the stock's remaining life. So the worth lies at most bend × width² / 8 above its chord.
 */
export function stockGrid({ curves }: Pick<Block, 'curves'>, mostInput: number, tolerance: number): StockGrid {
  const { decay, inputs } = curves[0].curve;
  const fading = decay ** 0.25;
  const overLife = (term: (left: number) => number) => {
    let sum = term(1);
    for (let lag = 1, left = decay, faded = fading; lag < inputs.length && left > 0; lag++) {
      sum += term(left) / faded;
      left *= decay;
      faded *= fading;
    }
    return sum;
  };
  const widthAfter = (level: number, { curve: { slope }, scale }: Block['curves'][number]): number => {
    if (level === 0 && slope < 1) {
      // The curve is vertical here, but rises by no more than stock^slope.
      return (tolerance / overLife((left) => left ** slope)) ** (1 / slope) / scale;
    }
    const sharpest = sharpestBendAt(slope);
    const bendAt = (stock: number) => hillBend(Math.max(stock, sharpest), slope);
    const bend = overLife((left) => (left * scale) ** 2 * bendAt(left * scale * level) || 0);
    return Math.sqrt((8 * tolerance) / bend);
  };
  const top = Math.max(mostInput, 1e-9) / Math.max(1 - decay, 1e-9);
  const levels = [0];
  for (let level = 0; level < top; levels.push(level)) {
    level = Math.min(top, level + curves.reduce((width, curve) => Math.min(width, widthAfter(level, curve)), Infinity));
  }
  return { levels: Float64Array.from(levels), tolerance, fading };
}
