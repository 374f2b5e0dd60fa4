import { reviewBeforeSolving } from '../explain/before-solving.js';
import { explainNoPlan } from '../explain/no-plan.js';
import { explainUnproven, ROUGH_GOAL } from '../explain/unproven.js';
import type { Scenario } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import type { BudgetChange, Buy, InputOptions, SolveOptions, TableEdit, Variation } from '../options.js';
import { explained, noPlan, unexplained, withTally, type WatchOptions } from '../outcome.js';
import { measurePlan } from '../planning/candidate.js';
import { splitAtToday } from '../planning/plan-campaigns.js';
import type { PlannedScenario } from '../planning/planned.js';
import { totalBudgetOf } from '../planning/ledger.js';
import { Run } from '../planning/run.js';
import type { Levels } from '../planning/stages.js';
import { finishResult } from '../result/finish.js';
import { plannedSoFar } from '../result/plan-so-far.js';
import { isPlan, type CampaignResult, type SensitivityPoint, type SolveResult } from '../result/types.js';
import { readScenario } from '../scenario/read-scenario.js';
import { applyPins, readPlanned, type Listed } from '../scenario/typed-lines.js';
import { belowZero, checkChanges } from '../sensitivity.js';
import { nameKey, type Problem, type Tables, type Warning } from '../tables/index.js';
import { finishMessages } from '../words.js';
import { isAnswer, planVariation } from './plan-variation.js';
import { editsBetween } from './variation-edits.js';
import { variedBudgets, varyScenario } from './variation.js';

/** What a what-if needs of the plan that it varies. */
export interface SavedPlan {
  lines: Buy[];
  campaigns: Pick<CampaignResult, 'campaign' | 'goal'>[];
  /** A wide gap means that its computed goals may be too low, so they are always worked out again. */
  gap?: number;
}

export type WhatIfOptions = Pick<SolveOptions, 'pins' | 'onProgress' | 'signal'> & WatchOptions;

interface Opened {
  scenario: Scenario;
  levels: Levels;
  roughGoals: boolean;
  bought: Listed;
}

/** Finds the saved plan's goals and lines in its scenario, or says why it is not a plan of that scenario. */
function open(scenario: Scenario, saved: SavedPlan, problems: Problem[]): Opened {
  const goals = new Map(saved.campaigns.map(({ campaign, goal }) => [nameKey(campaign), goal]));
  if (scenario.campaigns.length === 0) {
    const message = 'This what-if needs campaigns or a pot. Where goals belong to periods, edit the tables and solve.';
    problems.push({ message });
  } else if (scenario.periods.every(({ actuals }) => actuals)) {
    problems.push({ message: 'Every period is closed, so nothing can be planned differently.' });
  }
  for (const { title, name } of scenario.campaigns) {
    if (!goals.has(nameKey(title))) problems.push({ message: `The saved plan has no result for ${name}.` });
  }
  const { listed, problems: unknown } = readPlanned(scenario, saved.lines, 'plan');
  problems.push(...unknown);
  return {
    scenario,
    roughGoals: (saved.gap ?? 0) > Math.max(ROUGH_GOAL, scenario.settings.gap),
    bought: listed,
    levels: scenario.campaigns.map(({ title }) => goals.get(nameKey(title)) ?? null),
  };
}

/** Both are in a plan's own order. */
function buysTheSame(a: Buy[], b: Buy[]): boolean {
  return a.length === b.length && a.every(({ insertions }, at) => insertions === b[at].insertions);
}

/** A saved plan with campaigns, to be tried with other budgets, weights and pins. Its tables are read only once. */
export class WhatIf {
  private readonly opened?: Opened;
  private readonly problems: Problem[];
  private readonly warnings: Warning[];

  constructor(
    tables: Tables,
    private readonly saved: SavedPlan,
    private readonly input: InputOptions = {},
  ) {
    const { scenario, problems, warnings } = readScenario(tables, input);
    const opened = scenario && open(scenario, saved, problems);
    if (opened && problems.length === 0) this.opened = opened;
    [this.problems, this.warnings] = [problems, warnings];
  }

  /** The rows to set in the tables, so that they say what the variation does. There are none if it has problems. */
  edits(variation: Variation): { edits: TableEdit[]; problems: Problem[] } {
    const scenario = this.opened?.scenario;
    const { varied, problems = this.problems } = scenario ? varyScenario(scenario, variation) : {};
    const edits = scenario && varied && problems.length === 0 ? editsBetween(scenario, varied) : [];
    return { edits, problems: finishMessages(problems, this.input.messageParts) };
  }

  /** Plans the variation, starting from the saved plan. Every result is measured against the saved plan's goals. */
  async solve(variation: Variation, options: WhatIfOptions = {}): Promise<SolveResult> {
    return finishResult(await this.plan(variation, options), this.input);
  }

  /** Plans the saved plan at another budget, within `seconds` if they are given. */
  async atBudget(change: BudgetChange, options: WhatIfOptions = {}, seconds?: number): Promise<SensitivityPoint> {
    const scenario = this.opened?.scenario;
    const faults = [...this.problems, ...checkChanges([change])];
    const figures = { totalSpend: null, totalReach: null, objective: null, gap: null };
    const none = { change, ...figures, campaigns: [], pots: [], periods: [] };
    const worded = (problems: Problem[]) => finishMessages(problems, this.input.messageParts);
    if (!scenario || faults.length > 0) return { ...none, status: 'invalid', totalBudget: 0, problems: worded(faults) };
    const totalBudget = toMoney(totalBudgetOf(scenario, change));
    const negative = belowZero(scenario, change);
    if (negative) return { ...none, status: 'infeasible', totalBudget, problems: worded([negative]) };
    const result = finishResult(
      await this.plan({ budgets: variedBudgets(scenario, change) }, options, seconds),
      this.input,
    );
    const { status, problems } = result;
    // A budget below a pot's floor is a fault in a what-if, but here it is one more budget that has no plan.
    if (!isPlan(result))
      return { ...none, status: status === 'invalid' ? 'infeasible' : status, totalBudget, problems };
    // A search that never left the saved plan would seem to show that the change makes no difference.
    if (result.cutShort && buysTheSame(result.lines, this.saved.lines)) {
      const message = 'Time ran out before any plan but the saved one was found.';
      return { ...none, status: 'timeout', totalBudget, problems: worded([{ message }]) };
    }
    const { totalSpend, totalReach, objective, gap, campaigns, pots, periods } = result;
    return { change, status, totalBudget, totalSpend, totalReach, objective, gap, campaigns, pots, periods, problems };
  }

  private async plan(
    variation: Variation,
    { pins, onProgress, onPlan, signal }: WhatIfOptions,
    seconds = Infinity,
  ): Promise<SolveResult> {
    const started = performance.now();
    const { opened, warnings } = this;
    if (!opened) return noPlan('invalid', started, this.problems, warnings);
    const { scenario: original, levels, roughGoals, bought } = opened;
    const { varied, problems } = varyScenario(original, variation);
    const { pinned, problems: badPins } = applyPins(varied, pins);
    if (problems.length + badPins.length > 0) return noPlan('invalid', started, problems.concat(badPins), warnings);
    // The saved plan shows that the flighting can hold, and a budget that is too small is seen at once. Pins may break it.
    const conflicts = pinned === varied ? [] : reviewBeforeSolving(pinned, 0).problems;
    if (conflicts.length > 0) return noPlan('infeasible', started, conflicts, warnings);

    const horizon = splitAtToday(pinned, 0).horizon!;
    const insertions = horizon.periods.map(({ index, bounds: { min, max } }) =>
      Float64Array.from(min, (least, line) => Math.min(max[line], Math.max(least, bought[index].get(line) ?? 0))),
    );
    const start = measurePlan(horizon, insertions);
    const run = new Run(started + Math.min(seconds, original.settings.time_limit) * 1000, onProgress, signal);
    const tally = { started, decisions: original.decisions, warnings };
    const againstSaved = (planned: PlannedScenario) => ({
      ...planned,
      goals: planned.goals.map((own) => ({ ...own, levels })),
    });
    const planned = await run.reportingTo(
      (report) => {
        run.showPlan(report.gap);
        if (!isAnswer(report, start)) return;
        onPlan?.(() => {
          const soFar = unexplained(varied, againstSaved(plannedSoFar(varied, report)));
          return finishResult(withTally(soFar, run, tally), this.input);
        });
      },
      () => planVariation(run, { original, varied, pinned, levels, roughGoals, start }),
    );
    if ('horizon' in planned) {
      const none = await explainNoPlan(run, planned, false);
      return noPlan(none.status, started, none.problems, warnings);
    }
    run.finish();
    if (!run.aborted || planned.status === 'optimal') {
      return withTally(await explained(run, planned, varied, againstSaved(planned)), run, tally);
    }
    // The next variation is probably waiting, so there is no time for explanations.
    const plan = unexplained(varied, againstSaved(planned));
    const why = explainUnproven(run, planned, plan.gap);
    return withTally({ ...plan, cutShort: true, stopped: true, warnings: why }, run, tally);
  }
}
