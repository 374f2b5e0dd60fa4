import type { Horizon } from '../horizon/horizon.js';
import type { Period } from '../horizon/period.js';
import { checkedPlan, insertionsOf, type Candidate, type Found } from './candidate.js';

/** One search of a run: for a goal's level, or for a horizon's plan. */
export interface Step {
  horizon: Horizon;
  /** The goal's position, or else the levels that the plan aims for. */
  aim: number | (number | null)[];
  /** For a plan of least change: the free plan that it stays close to. */
  follows?: Candidate;
  effort: number;
  message: string;
  /** Set for a search that would use all the time that it is given, and so gets its even share and no more. */
  sparing?: boolean;
  /** Plans at other budgets are not kept, since there may be hundreds. */
  forgotten?: boolean;
}

/** What the last pass found for a step. */
export interface Recalled {
  /** Set if that is as good as this step can get, because nothing that it depends on has changed. */
  finished?: Found;
  /** Otherwise its plan, if that still keeps the limits. */
  start: Candidate | null;
}

interface Remembered {
  found: Found;
  cutShort: boolean;
  inputs: unknown[];
}

/** The result of each step, so that a later pass spends its time on those that the clock cut short. */
export class StepMemory {
  private readonly steps = new Map<Period, Map<string, Remembered>>();

  recall(step: Step): Recalled {
    const known = step.forgotten ? undefined : this.steps.get(step.horizon.periods[0])?.get(keyOf(step));
    if (!known) return { start: null };
    const inputs = inputsOf(step);
    const unchanged = inputs.length === known.inputs.length && inputs.every((input, at) => input === known.inputs[at]);
    if (unchanged && !known.cutShort) return { finished: known.found, start: null };
    const insertions = insertionsOf(known.found.best);
    return { start: insertions.length > 0 ? checkedPlan(step.horizon, insertions) : null };
  }

  remember(step: Step, found: Found, cutShort: boolean): void {
    if (step.forgotten) return;
    const [first] = step.horizon.periods;
    if (!this.steps.has(first)) this.steps.set(first, new Map());
    // A finished goal is needed only for its value, and the plans of all the goals would fill the memory.
    const best = typeof step.aim === 'number' && !cutShort ? { ...found.best, figures: [] } : found.best;
    this.steps.get(first)!.set(keyOf(step), { found: { ...found, best }, cutShort, inputs: inputsOf(step) });
  }
}

function keyOf({ horizon: { joint, pastUndecided }, aim, follows }: Step): string {
  return `${follows ? 'change' : Array.isArray(aim) ? 'plan' : aim} ${joint} ${pastUndecided}`;
}

/** Everything that a step's answer depends on which can differ between passes. */
function inputsOf({ horizon: { periods, past, budgets, cap, soft }, aim, follows }: Step): unknown[] {
  // A closed period is measured again in each pass, to the same figures.
  const carriedFrom = periods[0].audiences.carryOver && past.findLast(({ period }) => !period.actuals);
  return [cap, soft, carriedFrom, follows, ...periods, ...budgets.slice(past.length), ...[aim].flat()];
}
