import { breaches } from './features/rules/check.js';
import { measureAll } from './check/figures.js';
import type { SolveOptions } from './options.js';
import { targetsOnly } from './planning/goals.js';
import { recordActuals, type Settled } from './planning/plan-scenario.js';
import { Ledger } from './planning/ledger.js';
import { report } from './result/periods.js';
import type { Buy, Evaluation } from './result/types.js';
import { changesToThePast, readBuys, type Listed } from './scenario/typed-lines.js';
import type { Scenario } from './horizon/period.js';
import { solveInFull } from './solve.js';
import type { Tables } from './tables/index.js';

function settleAsTyped(scenario: Scenario, listed: Listed): Settled[] {
  const ledger = new Ledger(scenario, 0);
  const settled: Settled[] = [];
  while (ledger.past.length < scenario.periods.length) {
    if (scenario.periods[ledger.past.length].actuals) {
      settled.push(recordActuals(ledger));
      continue;
    }
    const task = scenario.settings.planning === 'joint' ? ledger.remainingPeriods() : ledger.nextPeriod();
    const insertions = task.periods.map(({ index, prices }) =>
      prices.cost.map((_, cell) => listed[index].get(cell) ?? 0),
    );
    const figures = measureAll(task.periods, insertions, task.past);
    for (const one of figures) ledger.record(one);
    settled.push({ task, figures, gap: 0 });
  }
  return settled;
}

/** Measures a plan that a person typed in, beside the optimum. Lines that are not listed buy nothing. */
export async function evaluate(tables: Tables, buys: Buy[], options: SolveOptions = {}): Promise<Evaluation> {
  const { result: optimum, scenario, horizon } = await solveInFull(tables, options);
  if (!scenario) return { typed: null, broken: [], optimum, problems: optimum.problems };
  const { listed, problems } = readBuys(scenario, buys, 'plan');
  if (problems.length > 0) return { typed: null, broken: [], optimum, problems };

  const settled = settleAsTyped(scenario, listed);
  const broken = settled
    .flatMap(({ task, figures }) => (task.periods[0].actuals ? [] : breaches(task, figures)))
    .concat(changesToThePast(scenario, listed));
  const goals = horizon?.goals ?? scenario.periods.map(targetsOnly);
  return { typed: report({ settled, goals }, 0, true), broken, optimum, problems: [] };
}
