import type { Formulation } from '../formulation/formulation.js';
import { moneyMovedIn } from '../formulation/spend.js';
import { layOut, TradeOff } from '../solvers/index.js';
import { compare, insertionsOf, keepingHolds, planAt, type Candidate } from './candidate.js';
import { mender, takeSteps } from './decomposed-search.js';
import type { Incumbent } from './incumbent.js';
import { Objectives } from './objectives.js';
import { outlineProblem } from './outline-problem.js';
import type { Run } from './run.js';
import { attainedOf, excessOf, type Hold } from './stages.js';

/** The search is no more precise than this share of the money moved, so plans that are closer than that tie. */
const TIE = 1e-3;

/**
 * Lowers an incumbent's money moved, by weighing it against the last stage. The earlier stages are held by rows. The
 * search starts from the baseline's bursts, and from the free plan's only if those lead nowhere. It returns the best
 * of the plans that tie for the least.
 */
export async function moveLeastByDecomposition(
  run: Run,
  model: Formulation,
  holds: Required<Hold>[],
  free: Candidate,
  incumbent: Incumbent,
  deadline: number,
): Promise<Candidate> {
  const [earlier, last] = [holds.slice(0, -1), holds.at(-1)!];
  const objectives = new Objectives(model);
  for (const hold of earlier) objectives.holdWithin(hold);
  const objective = objectives.heldSum(last);
  const moved = moneyMovedIn(model);
  const row = model.addRow({ origin: { kind: 'objective', describe: () => 'the money moved' }, sum: moved });
  const trade = { row, constant: moved.constant, limit: last.limit, attained: attainedOf(last.stage, free) || 1 };
  const found: Candidate[] = [];
  const isOver = () => incumbent.isWithinGap() || run.isPast(deadline);
  const start = incumbent.best;
  for (const near of [model.horizon.periods.map(({ baseline }) => baseline!), insertionsOf(free)]) {
    if (isOver() || incumbent.best !== start) break;
    const problem = layOut({ ...outlineProblem(model, [[objective, 1]], last.stage), worst: Infinity });
    const tradeOff = new TradeOff(problem, trade, {
      gap: incumbent.allowed,
      offer: (values) => {
        const plan = planAt(model, earlier, values);
        const close = keepingHolds([last], plan);
        if (close) found.push(close);
        incumbent.offer(close, -Infinity);
        return plan && last.limit + excessOf(last, plan);
      },
      prove: (bound) => incumbent.offer(null, bound < Infinity ? bound : 0),
      doubt: () => undefined,
      solve: mender(run, () => deadline),
    });
    await takeSteps(run, tradeOff.minimise(model.decisionsOf(near)), isOver, incumbent.onBetter);
  }
  const { best, bound, allowed } = incumbent;
  const most = Math.max(best!.moved * (1 + TIE), bound * (1 + allowed));
  const stages = holds.map(({ stage }) => stage);
  return found.reduce((one, other) => (other.moved <= most && compare(stages, other, one) < 0 ? other : one), best!);
}
