import type { Runs } from '../../milp/structure.js';

/** The patterns that some limits on runs and gaps allow, as a machine that reads one step at a time from state 0. */
export interface RunStates {
  count: number;
  /** By state: whether the step that led to it was on. */
  on: boolean[];
  /** By state: the state after a step that is on, or off. -1 where that step is not allowed. */
  afterOn: number[];
  afterOff: number[];
  /** By state: whether a pattern may end in it. */
  final: boolean[];
}

type Stretch = Runs['before'];

export function runStates({ minRun, maxRun, minGap, maxGap, before, steps }: Runs): RunStates {
  // A maximum that the steps cannot reach needs no counting.
  const reachable = (most: number) => (most < steps.length + before.length ? most : Infinity);
  const [longestRun, longestGap] = [reachable(maxRun), reachable(maxGap)];
  const stretches: Stretch[] = [];
  const stateOf = ({ on, length, followsRun }: Stretch): number => {
    const [least, most] = on ? [Math.max(1, minRun), longestRun] : [followsRun ? minGap : 0, longestGap];
    const counted = Math.min(length, most < Infinity ? most : least);
    const waiting = !on && counted < least;
    // A gap that is long enough, and that may last for ever, is the same however long it has been.
    const stretch = { on, length: on || waiting || most < Infinity ? counted : 0, followsRun: waiting };
    const same = (other: Stretch) => other.on === on && other.length === stretch.length && other.followsRun === waiting;
    const known = stretches.findIndex(same);
    return known >= 0 ? known : stretches.push(stretch) - 1;
  };
  stateOf(before);
  const states: RunStates = { count: 0, on: [], afterOn: [], afterOff: [], final: [] };
  for (; states.count < stretches.length; states.count++) {
    const { on, length, followsRun } = stretches[states.count];
    const mayGoOn = on ? length < longestRun : !followsRun;
    const mayGoOff = on ? length >= minRun && longestGap > 0 : length < longestGap;
    states.on.push(on);
    states.afterOn.push(mayGoOn ? stateOf({ on: true, length: on ? length + 1 : 1, followsRun: false }) : -1);
    states.afterOff.push(
      mayGoOff ? stateOf({ on: false, length: on ? 1 : length + 1, followsRun: on || followsRun }) : -1,
    );
    states.final.push(!on || length >= minRun);
  }
  return states;
}

/** The state after each step of a pattern, or null if the pattern is not allowed. */
export function follow(states: RunStates, pattern: Uint8Array): Int32Array | null {
  const visited = new Int32Array(pattern.length);
  let state = 0;
  for (let step = 0; step < pattern.length; step++) {
    state = visited[step] = (pattern[step] ? states.afterOn : states.afterOff)[state];
    if (state < 0) return null;
  }
  return states.final[state] ? visited : null;
}
