import type { Formulation } from '../formulation/formulation.js';
import { insertionsOf, type Candidate, type Optimised } from './candidate.js';
import { findCheapestByDecomposition } from './decomposed-cheapest.js';
import { DecomposedOptimiser } from './decomposed-optimiser.js';
import { shareOfTime, type Run } from './run.js';
import { settleSpend, spendByDecomposition } from './spare-money.js';
import type { Stage } from './stages.js';

export interface Starts {
  /** A plan that keeps every limit, which the result is never worse than. */
  best: Candidate | null;
  /** A plan for a similar aim, which may break limits. The search starts from its bursts. */
  near?: Pick<Candidate, 'figures'>;
}

/** The best plan that the decomposition finds for an outline's stages, with what its limits are worth. */
export async function planByDecomposition(
  run: Run,
  model: Formulation,
  stages: Stage[],
  { best, near }: Starts,
  show: (plan: Candidate, gap?: number) => void,
  deadline: number,
): Promise<Optimised> {
  const optimiser = new DecomposedOptimiser(run, model, near && insertionsOf(near));
  let found: Optimised = { status: 'timeout' };
  for (const [index, stage] of stages.entries()) {
    if (index > 0) optimiser.hold(stages[index - 1], best!);
    const earlierGap = 'best' in found ? found.gap : 0;
    optimiser.onBetter = (plan, gap) => show(plan, index === stages.length - 1 ? Math.max(earlierGap, gap) : undefined);
    found = await optimiser.minimise(stage, best, shareOfTime(deadline, 1 / (stages.length - index + 0.1)));
    if (!('best' in found)) return found;
    best = found.best;
  }
  if (!('best' in found)) return found;
  const search = {
    spend: (plan: Candidate) => spendByDecomposition(run, model, stages, plan, deadline),
    cheapest: (plan: Candidate) => findCheapestByDecomposition(run, model, stages, plan, deadline),
  };
  return { ...(await settleSpend(run, stages, found, search, deadline)), priced: { model, prices: optimiser.margins } };
}
