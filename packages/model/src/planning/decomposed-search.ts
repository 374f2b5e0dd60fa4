import { breathe, type Judge, type Steps } from '../solvers/index.js';
import type { Run } from './run.js';

/** Any small change that mends a plan will do. */
const [MENDING_GAP, MENDING_MS] = [0.7, 3000];

export function mender(run: Run, deadline: () => number): Judge['solve'] {
  return async (milp) => {
    const end = Math.min(deadline(), performance.now() + MENDING_MS);
    const result = await run.solve(milp, { solver: 'auto', gap: MENDING_GAP, deadline: end, brief: true });
    return 'values' in result ? result.values : null;
  };
}

/** Takes a decomposition's steps until they end, or the search is over. */
export async function takeSteps(run: Run, steps: Steps, isOver: () => boolean, onBetter?: unknown): Promise<void> {
  run.methods.add('decomposition');
  run.models++;
  while (!isOver()) {
    const step = steps.next();
    if (step.done) break;
    await (step.value ?? breathe({ signal: run.signal, onBetter }));
  }
}
