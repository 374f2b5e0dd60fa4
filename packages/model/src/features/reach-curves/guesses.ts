import type { Formulation } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';
import { linearAt } from '../../milp/keeps-structure.js';
import type { PooledCurve } from '../../milp/structure.js';

/** A solution that overstates the share by less than this part of it gets no new tangent. */
const CLOSE = 0.001;
/** A ray is followed outwards in steps of this factor. */
const STRIDE = 1.05;
const MOST_STRIDES = 400;

export interface GuessUse {
  name: () => string;
  /** No plan gives the first totals more than these. */
  most: number[];
  /** What some plans might add to the totals. The first tangents go there. */
  firsts: number[][];
}

/**
 * Tangents to an S-shaped share, as if it were concave. Short of the point at which reach comes cheapest, they follow the
 * straight line to that point. They can understate another mix of channels, so they guide a search and prove nothing.
 */
export function addGuesses(model: Formulation, curve: PooledCurve, { name, most, firsts }: GuessUse): void {
  const { column, totals } = curve;
  const base = Float64Array.from(totals, ({ constant }) => constant);
  const start = curve.at(base);
  const along = (added: number[], times: number) => base.map((from, index) => from + times * added[index]);

  function touch(added: number[], claimed: number): boolean {
    const rate = (times: number) => (curve.at(along(added, times)) - start) / times;
    const fits = (times: number) => most.every((top, index) => base[index] + times * added[index] <= top);
    let times = 1;
    for (let stride = 0; stride < MOST_STRIDES; stride++, times *= STRIDE) {
      if (!fits(times * STRIDE) || rate(times * STRIDE) < rate(times) - 1e-13 / times) break;
    }
    if (claimed <= (start + rate(times)) * (1 + CLOSE) + 1e-9) return false;
    const [at, gradient] = [along(added, times), new Float64Array(base.length)];
    const height = curve.at(at, gradient);
    const rise = gradient.reduce((sum, slope, index) => sum + slope * times * added[index], 0);
    const scale = rise > height - start ? (height - start) / rise : 1;
    const sum = new Sum().add(column, 1);
    totals.forEach((total, index) => sum.addSum(total, -scale * gradient[index]));
    model.addGuess({
      origin: { kind: 'definition', describe: () => `an approximate tangent to the share reached of ${name()}` },
      sum,
      upper: gradient.reduce((left, slope, index) => left - scale * slope * at[index], height),
    });
    return true;
  }

  model.guessers.push(() => {
    for (const added of firsts) touch(added, Infinity);
    model.refiners.push((point) => {
      const added = totals.map((total, index) => linearAt(total, point) - base[index]);
      return added.some((amount) => amount > 1e-9) && touch(added, point[column]);
    });
  });
}
