import type { Milp } from '../../milp/milp.js';
import type { Sequence } from '../../milp/structure.js';

/** By decision, and for one more: 1 if it may be above 0 only once the one before it is full. */
export function followersOf(sequences: Sequence[], decisions: number): Uint8Array {
  const follows = new Uint8Array(decisions + 1);
  for (const { first, end } of sequences) follows.fill(1, first + 1, end);
  return follows;
}

/** Nothing can follow a column that some row keeps from ever being full. */
export function closeUnreachable({ columns }: Milp, follows: Uint8Array, upper: Float64Array): void {
  follows.forEach((isFollower, column) => {
    if (isFollower && upper[column - 1] < columns.upper[column - 1]) upper[column] = columns.lower[column];
  });
}

interface Filled {
  follows: Uint8Array;
  values: Float64Array;
  upper: Float64Array;
}

export function mayRise({ follows, values, upper }: Filled, column: number): boolean {
  return values[column] < upper[column] && (follows[column] === 0 || values[column - 1] >= upper[column - 1]);
}

/** Whether its sequence lets it. It may still be at its lower bound. */
export function mayFall({ follows, values }: Filled, column: number): boolean {
  return follows[column + 1] === 0 || values[column + 1] === 0;
}
