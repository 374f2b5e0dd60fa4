import { withRoom } from '../../milp/arrays.js';
import type { Menu } from './menu.js';
import type { RunStates } from './run-states.js';

/** A block at some prices. At each step it takes one choice from a menu, which adds to a stock that earns a reward. */
export interface Stages {
  steps: number;
  decay: number;
  levels: Float64Array;
  /** The states that the steps from `first` up to `end` follow. The others are free, and use their `on` menu. */
  states: RunStates;
  first: number;
  end: number;
  on: Menu[];
  off: Menu[];
  /** Adds a step's reward at each level. */
  addReward(step: number, into: Float64Array): void;
}

export const FREE: RunStates = { count: 1, on: [true], afterOn: [0], afterOff: [-1], final: [true] };

/** The dynamic programme over a block's steps. Its state is the level of the stock, and the run or gap under way. */
export class Programme {
  /** By step, state after it and level after it: the best that this step's reward and all later steps can earn. */
  private worth = new Float64Array(0);
  /** By step and state after it: 1 if the later steps can be completed. */
  private alive = new Uint8Array(0);
  /** By state after a step and level before it: the best that the step and all later ones can earn. */
  private entering = new Float64Array(0);
  private reward = new Float64Array(0);
  private below = new Int32Array(0);
  private share = new Float64Array(0);

  /** The most that the steps can earn, with worth taken as straight between levels. It is -Infinity if no pattern fits. */
  solve(stages: Stages): number {
    const { steps, levels, states, first, end } = stages;
    const size = levels.length;
    const width = states.count;
    const worth = (this.worth = withRoom(this.worth, steps * width * size));
    const alive = (this.alive = withRoom(this.alive, steps * width)).fill(0);
    const entering = (this.entering = withRoom(this.entering, width * size));
    const reward = (this.reward = withRoom(this.reward, size));
    [this.below, this.share] = [withRoom(this.below, size), withRoom(this.share, size)];
    entering.fill(0, 0, size);

    for (let step = steps - 1; step >= -1; step--) {
      const gated = step >= first && step < end;
      const nextGated = step + 1 >= first && step + 1 < end;
      const next = nextGated ? states : FREE;
      const reachable = (state: number) => (state >= 0 && entering[state * size] > -Infinity ? state * size : -1);
      if (step < 0) {
        const [on, off] = [reachable(next.afterOn[0]), reachable(next.afterOff[0])];
        return Math.max(on < 0 ? -Infinity : entering[on], off < 0 ? -Infinity : entering[off]);
      }
      reward.fill(0, 0, size);
      stages.addReward(step, reward);
      for (let state = 0; state < (gated ? width : 1); state++) {
        if (gated && !nextGated && !states.final[state]) continue;
        const from = gated && nextGated ? state : 0;
        const [on, off] = [reachable(next.afterOn[from]), reachable(next.afterOff[from])];
        if (on < 0 && off < 0) continue;
        alive[step * width + state] = 1;
        const [one, other, into] = [on < 0 ? off : on, off < 0 ? on : off, (step * width + state) * size];
        for (let level = 0; level < size; level++) {
          const a = entering[one + level];
          const b = entering[other + level];
          worth[into + level] = reward[level] + (a > b ? a : b);
        }
      }
      entering.fill(-Infinity, 0, width * size);
      this.enter(stages, step, gated ? states : FREE, true);
      if (gated) this.enter(stages, step, states, false);
    }
    return -Infinity;
  }

  /** After `solve`: follows the best choices from an empty stock. `choose` gets a choice and the share of the next. */
  walk(stages: Stages, choose: (step: number, on: boolean, choice: number, share: number) => void): void {
    const { steps, levels, states, first, end, decay } = stages;
    const { worth, alive } = this;
    const size = levels.length;
    for (let step = 0, state = 0, stock = 0; step < steps; step++) {
      const { afterOn, afterOff } = step >= first && step < end ? states : FREE;
      const from = step > first && step < end ? state : 0;
      const left = decay * stock;
      let best = -Infinity;
      let bestOn = false;
      let bestChoice = 0;
      let bestShare = 0;
      for (let on = 0; on < 2; on++) {
        const to = (on ? afterOn : afterOff)[from];
        if (to < 0 || !alive[step * states.count + to]) continue;
        const { count, input, cost, joined } = (on ? stages.on : stages.off)[step];
        const at = (step * states.count + to) * size;
        for (let choice = 0, level = 0; choice < count; choice++) {
          const reached = left + input[choice];
          for (; level < size - 2 && levels[level + 1] <= reached; level++) {
            if (!joined || choice === 0) continue;
            const share = (levels[level + 1] - left - input[choice - 1]) / (input[choice] - input[choice - 1]);
            const earned = worth[at + level + 1] - cost[choice - 1] - share * (cost[choice] - cost[choice - 1]);
            if (earned <= best) continue;
            [best, bestOn, bestChoice, bestShare, state, stock] = [
              earned,
              on === 1,
              choice - 1,
              share,
              to,
              levels[level + 1],
            ];
          }
          const part = Math.min(1, (reached - levels[level]) / (levels[level + 1] - levels[level]));
          const earned = worth[at + level] + part * (worth[at + level + 1] - worth[at + level]) - cost[choice];
          if (earned > best)
            [best, bestOn, bestChoice, bestShare, state, stock] = [earned, on === 1, choice, 0, to, reached];
        }
      }
      choose(step, bestOn, bestChoice, bestShare);
    }
  }

  /** Fills `entering` for the states that a step reaches by being on, or off. */
  private enter({ levels, decay, on, off, states: all }: Stages, step: number, states: RunStates, isOn: boolean): void {
    const { worth, alive, entering, below, share } = this;
    const { count, input, cost, joined } = (isOn ? on : off)[step];
    const size = levels.length;
    for (let choice = 0; choice < count; choice++) {
      const added = input[choice];
      const paid = cost[choice];
      for (let level = 0, found = 0; level < size; level++) {
        const reached = decay * levels[level] + added;
        while (found < size - 2 && levels[found + 1] <= reached) found++;
        const part = (reached - levels[found]) / (levels[found + 1] - levels[found]);
        below[level] = found;
        share[level] = part < 1 ? part : 1;
      }
      for (let state = 0; state < states.count; state++) {
        if (states.on[state] !== isOn || !alive[step * all.count + state]) continue;
        const at = (step * all.count + state) * size;
        const into = state * size;
        for (let level = 0; level < size; level++) {
          const low = worth[at + below[level]];
          const earned = low + share[level] * (worth[at + below[level] + 1] - low) - paid;
          if (earned > entering[into + level]) entering[into + level] = earned;
        }
        if (joined && choice > 0) {
          const slope = (paid - cost[choice - 1]) / (added - input[choice - 1]);
          this.enterBetween(levels, decay, at, into, input[choice - 1], added, cost[choice - 1], slope);
        }
      }
    }
  }

  /** A mix of two choices is best only where it takes the stock to a peak of its worth, less what it costs. */
  private enterBetween(
    levels: Float64Array,
    decay: number,
    at: number,
    into: number,
    least: number,
    most: number,
    paid: number,
    slope: number,
  ): void {
    const { worth, entering } = this;
    const size = levels.length;
    for (let peak = 1, rising = worth[at + 1] - worth[at] > slope * levels[1]; peak < size; peak++) {
      const goesOn =
        peak < size - 1 && worth[at + peak + 1] - worth[at + peak] > slope * (levels[peak + 1] - levels[peak]);
      for (let level = 0; rising && !goesOn && level < size; level++) {
        const needed = levels[peak] - decay * levels[level];
        if (needed < least) break;
        const earned = worth[at + peak] - paid - slope * (needed - least);
        if (needed <= most && earned > entering[into + level]) entering[into + level] = earned;
      }
      rising = goesOn;
    }
  }
}
