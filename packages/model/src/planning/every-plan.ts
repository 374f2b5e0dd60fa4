import type { Candidate } from './candidate.js';
import type { Incumbent } from './incumbent.js';
import { scoreOf } from './stages.js';
import type { TrialPlan } from './trial-plan.js';

/** This many plans take about a second to try. */
const MOST_PLANS = 500_000;
const MOST_LINES = 64;
const PLANS_BETWEEN_CLOCKS = 4096;

/** Visits each plan within the maximums until `visit` says to stop, and says whether it got through them all. */
function walk(trial: TrialPlan, visit: () => boolean, depth = 0): boolean {
  const line = trial.lines.at(depth);
  if (!line) return visit();
  let goOn = true;
  while (!trial.isOverCap) {
    goOn = walk(trial, visit, depth + 1);
    if (!goOn || line.count >= line.most) break;
    trial.set(line, line.count + 1);
  }
  trial.set(line, line.least);
  return goOn;
}

/** `trial` must be at its minimums. */
export function hasFewPlans(trial: TrialPlan): boolean {
  let plans = 0;
  return trial.lines.length <= MOST_LINES && walk(trial, () => ++plans <= MOST_PLANS);
}

/** Proves the best plan, or that there is none, whatever the shape of the curves. It proves nothing if time runs out. */
export function tryEveryPlan(
  trial: TrialPlan,
  incumbent: Incumbent,
  check: (insertions: Float64Array[]) => Candidate | null,
  isLate: () => boolean,
): void {
  const { stage } = trial;
  const bestScore = () => (incumbent.best ? scoreOf(stage, incumbent.best) : Infinity);
  let [plans, toBeat] = [0, bestScore()];
  const finished = walk(trial, () => {
    const mayWin = (stage.kind !== 'cost' || trial.spend < toBeat) && trial.keepsRunsAndLots;
    // Plans that tie are left to the search for the cheapest equal plan.
    if (mayWin && scoreOf(stage, trial.measure()) < toBeat && trial.breach() === 0) {
      incumbent.offer(check(trial.insertions), -Infinity);
      toBeat = bestScore() * (1 - 1e-12 * Math.sign(bestScore()));
    }
    return ++plans % PLANS_BETWEEN_CLOCKS > 0 || !isLate();
  });
  if (finished) incumbent.offer(null, bestScore());
}
