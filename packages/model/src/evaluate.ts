import type { Buy, SolveOptions } from './options.js';
import { horizonsAsTyped } from './planning/as-typed.js';
import { breaches } from './planning/candidate.js';
import { targetsOnly } from './planning/goal-levels.js';
import { finishResult } from './result/finish.js';
import { figuresToShow } from './result/plan-figures.js';
import type { Evaluation } from './result/types.js';
import { changesToThePast, readBuys } from './scenario/typed-lines.js';
import { solveInFull } from './solve.js';
import type { Problem, Tables } from './tables/index.js';
import { finishMessages } from './words.js';

/** Measures a plan that a person typed in, beside the optimum. Lines that are not listed buy nothing. */
export async function evaluate(tables: Tables, buys: Buy[], options: SolveOptions = {}): Promise<Evaluation> {
  const { result, scenario, planned } = await solveInFull(tables, options);
  const optimum = finishResult(result, options);
  const finished = (findings: Problem[]) => finishMessages(findings, options.messageParts);
  if (!scenario) return { typed: null, broken: [], optimum, problems: optimum.problems };
  const { listed, problems } = readBuys(scenario, buys, 'plan');
  if (problems.length > 0) return { typed: null, broken: [], optimum, problems: finished(problems) };

  const horizons = horizonsAsTyped(scenario, listed);
  const broken = horizons
    .flatMap(({ horizon, plan }) => (horizon.periods[0].actuals ? [] : breaches(horizon, plan)))
    .concat(changesToThePast(scenario, listed));
  const { periods, campaigns, settings } = scenario;
  const targets = periods.map((period) => targetsOnly(campaigns.length > 0 ? { goals: campaigns, settings } : period));
  const typed = figuresToShow(scenario, { horizons, goals: planned?.goals ?? targets }, 0, true);
  return { typed, broken: finished(broken), optimum, problems: [] };
}
