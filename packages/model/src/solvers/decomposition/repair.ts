import type { Linear } from '../../milp/structure.js';
import type { Descent } from './descent.js';
import { SLACK } from './draft.js';
import type { Penalties } from './penalties.js';

/** It gives up after this many rounds, or this many in a row that leave the rows as broken as they were. */
const [ROUNDS, PATIENCE] = [30, 8];
/** Rows are aimed at from this far inside, as a share of their size. A soft row is only ever near its aim. */
const MARGIN = 1e-5;
const SOFT_MARGIN = 5e-5;
const WIDEST_MARGIN = 2e-3;
/** Each round multiplies every row's penalty by the first, and a broken row's by the second too. */
const STIFFEN = 1.6;
const STIFFEN_BROKEN = 3;
/** While a row is broken for the third time or more, the rows that are this many times larger are eased. */
const [STUCK, LARGER] = [3, 5];

function smallestTerm({ values }: Linear): number {
  let smallest = Infinity;
  for (const value of values) if (value !== 0) smallest = Math.min(smallest, Math.abs(value));
  return smallest < Infinity ? smallest : 0;
}

/**
 * Raises the penalties until the draft keeps every row, so that the cheapest moves are made first. `accept` has the last
 * word, and is asked again until it agrees. It says whether it did, and the prices end as they began.
 */
export function* repair(
  descent: Descent,
  penalties: Penalties,
  accept: (values: Float64Array) => boolean,
): Generator<void, boolean> {
  const { prices, problem } = descent.draft;
  const { activity, penalty, ranged } = prices;
  const { sizes } = penalties;
  const [lower, upper, centre] = [prices.lower.slice(), prices.upper.slice(), prices.centre.slice()];
  const margins = Float64Array.from(problem.soft, (soft) => (soft ? SOFT_MARGIN : MARGIN));
  const brokenBy = (row: number) => {
    const by = Math.max(activity[row] - upper[row], lower[row] - activity[row], 0) / sizes[row];
    // Whole amounts add up exactly, and may be so large that the slack would be a unit of them.
    return by > SLACK || Number.isInteger(activity[row]) ? by : 0;
  };
  const softest = penalty.slice(0, ranged);
  const timesBroken = new Uint8Array(ranged);
  let accepted = false;
  let [least, fewest] = [Infinity, Infinity];
  for (let round = 0, idle = 0, refused = false; round < ROUNDS && idle < PATIENCE; round++) {
    // A large row that has become a wall leaves no way for the one dear unit that a small row needs.
    let smallestStuck = Infinity;
    for (let row = 0; row < ranged; row++) {
      if (timesBroken[row] >= STUCK && brokenBy(row) > 0) smallestStuck = Math.min(smallestStuck, penalties.uses[row]);
    }
    for (let row = 0; row < ranged; row++) {
      if (!problem.soft[row] && penalties.uses[row] > LARGER * smallestStuck) {
        penalty[row] = Math.max(softest[row], penalty[row] / STIFFEN_BROKEN);
        continue;
      }
      const pressed = round > 0 && (brokenBy(row) > 0 || (refused && problem.soft[row] === 1));
      penalty[row] *= pressed ? STIFFEN * STIFFEN_BROKEN : STIFFEN;
      if (pressed) margins[row] = Math.min(Math.max(margins[row], WIDEST_MARGIN), 1.3 * margins[row]);
      // A row that is broken by a hair still needs a whole unit, which no penalty on the hair would pay for.
      if (pressed && ++timesBroken[row] === 2 && !problem.soft[row]) {
        margins[row] = Math.max(margins[row], smallestTerm(problem.rows[row]) / 2 / sizes[row]);
      }
      const inset = Math.min(margins[row] * sizes[row], (upper[row] - lower[row]) / 4);
      prices.lower[row] = lower[row] + inset;
      prices.upper[row] = upper[row] - inset;
    }
    prices.reprice();
    descent.wake();
    yield* descent.sweep();
    prices.recount();
    refused = problem.soft.every((soft, row) => soft || brokenBy(row) === 0);
    accepted = refused && accept(prices.values);
    if (accepted) break;
    const broken = sizes.map((_, row) => brokenBy(row)).filter((by) => by > 0);
    const total = broken.reduce((sum, by) => sum + by, 0);
    idle = total < 0.9 * least || broken.length < fewest ? 0 : idle + 1;
    [least, fewest] = [Math.min(least, total), Math.min(fewest, broken.length)];
    prices.recentre(1);
  }
  prices.lower.set(lower);
  prices.upper.set(upper);
  prices.centre.set(centre);
  penalties.reset();
  return accepted;
}
