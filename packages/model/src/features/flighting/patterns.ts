import type { Runs } from '../../milp/structure.js';

/** Which sequences of on and off one flight allows. */
export interface Pattern extends Pick<Runs, 'first' | 'minRun' | 'maxRun' | 'minGap' | 'maxGap' | 'before'> {
  /** For each step: whether it must be on or off, or null if it may be either. */
  fixed: (boolean | null)[];
  /** Whether it must have been on by the end. */
  mustRun: boolean;
}

/** Two flights are followed together only up to this many pairs of states. Past that, no conflict is claimed. */
const MOST_STATES = 2000;

// A state above 0 is the length of the run so far. Any other is −(2 × the length of the gap + whether a run came before).
function firstState({ before: { on, length, followsRun } }: Pattern): number {
  return on ? length : 0 - (2 * length + Number(followsRun));
}

/** The state after a step, or null if the step breaks a limit. Lengths stop counting once no limit tells them apart. */
function nextState(pattern: Pattern, state: number, step: number, on: boolean): number | null {
  const { minRun, maxRun, minGap, maxGap, fixed } = pattern;
  if (fixed[step] === !on) return null;
  if (state > 0) {
    if (!on) return state < minRun || maxGap === 0 ? null : -3;
    return state >= maxRun ? null : maxRun < Infinity || state < minRun ? state + 1 : state;
  }
  const [gap, followsRun] = [-state >> 1, -state & 1];
  if (on) return fixed.length - step < minRun || (followsRun && gap < minGap) ? null : 1;
  return gap >= maxGap ? null : maxGap < Infinity || gap < minGap ? state - 2 : state;
}

function mayEndIn({ mustRun }: Pattern, state: number): boolean {
  return !mustRun || state > 0 || state % 2 !== 0;
}

/** The least sum of `costs` over the steps that are on, or null if the flight allows no sequence. */
export function cheapestSequence(pattern: Pattern, costs: ArrayLike<number> = []): number | null {
  let states = new Map([[firstState(pattern), 0]]);
  for (let step = 0; step < pattern.fixed.length; step++) {
    const reached = new Map<number, number>();
    for (const [state, cost] of states) {
      for (const on of [false, true]) {
        const next = nextState(pattern, state, step, on);
        const total = on ? cost + (costs[step] ?? 0) : cost;
        if (next !== null && !(reached.get(next)! <= total)) reached.set(next, total);
      }
    }
    states = reached;
  }
  const totals = [...states].flatMap(([state, cost]) => (mayEndIn(pattern, state) ? cost : []));
  return totals.length > 0 ? Math.min(...totals) : null;
}

/** For each step: whether every sequence has it on. */
export function alwaysOn(pattern: Pattern): boolean[] {
  const after = (state: number, step: number) => [false, true].map((on) => nextState(pattern, state, step, on));
  const layers = [new Set([firstState(pattern)])];
  for (const step of pattern.fixed.keys()) {
    layers.push(new Set([...layers[step]].flatMap((state) => after(state, step).filter((next) => next !== null))));
  }
  const forced = pattern.fixed.map(() => true);
  for (let step = forced.length - 1; step >= 0; step--) {
    for (const state of layers[step]) {
      const [off, on] = after(state, step).map((next) => next !== null && layers[step + 1].has(next));
      if (off) forced[step] = false;
      else if (!on) layers[step].delete(state);
    }
  }
  return forced;
}

/** By period of the horizon: whether the first flight being on puts the second on, and whether the second puts the first on. */
export type Nesting = [firstInSecond: boolean[], secondInFirst: boolean[]];

function movesOf(pattern: Pattern, state: number, period: number): { state: number; on: boolean }[] {
  const step = period - pattern.first;
  if (step < 0 || step >= pattern.fixed.length) return [{ state, on: false }];
  return [false, true].flatMap((on) => {
    const next = nextState(pattern, state, step, on);
    return next === null ? [] : [{ state: next, on }];
  });
}

/** Whether two flights that share lines have sequences that agree. */
export function canAgree(one: Pattern, other: Pattern, [oneInOther, otherInOne]: Nesting): boolean {
  let states = [[firstState(one), firstState(other)]];
  const end = Math.max(one.first + one.fixed.length, other.first + other.fixed.length);
  for (let period = Math.min(one.first, other.first); period < end && states.length <= MOST_STATES; period++) {
    const reached = new Map<string, number[]>();
    for (const [ofOne, ofOther] of states) {
      for (const a of movesOf(one, ofOne, period)) {
        for (const b of movesOf(other, ofOther, period)) {
          if (a.on !== b.on && (a.on ? oneInOther : otherInOne)[period]) continue;
          reached.set(`${a.state} ${b.state}`, [a.state, b.state]);
        }
      }
    }
    states = [...reached.values()];
  }
  return states.length > MOST_STATES || states.some(([a, b]) => mayEndIn(one, a) && mayEndIn(other, b));
}

export type Agreement = typeof canAgree;

/** `canAgree` with a memory, since most pairs are the same but for their product and region. */
export function rememberingAgreement(): Agreement {
  const known = new Map<string, boolean>();
  return (...given) => {
    const key = JSON.stringify(given);
    if (!known.has(key)) known.set(key, canAgree(...given));
    return known.get(key)!;
  };
}
