import { measure, type Figures } from '../check/figures.js';
import type { BudgetChange } from '../result/types.js';
import { describePeriods } from '../horizon/naming.js';
import { mostSpend, type Task } from '../horizon/horizon.js';
import type { Period, Scenario } from '../horizon/period.js';
import { candidateOf, insertionsOf } from './candidate.js';
import { needingGoals, setGoals, targetsOnly, type GoalSet } from './goals.js';
import { Ledger } from './ledger.js';
import { planTask } from './plan-horizon.js';
import type { Run } from './run.js';
import type { Found } from './stage-optimiser.js';

/** A plan takes about this many times the effort of a goal. */
const PLAN_EFFORT = 3;

/** One task, settled: planned, typed in, or over and done. */
export interface Settled {
  task: Task;
  figures: Figures[];
  gap: number;
}

export interface Horizon {
  status: 'optimal' | 'feasible';
  settled: Settled[];
  /** By period. */
  goals: GoalSet[];
}

/** The task that has no plan, or that time ran out on. */
export interface Stuck {
  status: 'infeasible' | 'timeout';
  task: Task;
  /** The goals of the periods before it. */
  earlier?: GoalSet[];
}

export interface Request {
  change: BudgetChange;
  /** Held from an earlier pass. */
  goals?: GoalSet[];
}

function isOpen({ actuals }: Period): boolean {
  return !actuals;
}

export function goalEffort({ periods }: Scenario): number {
  return periods.reduce((sum, period) => sum + needingGoals(period).length, 0);
}

export function planEffort({ periods, settings }: Scenario): number {
  return periods.filter(isOpen).length * PLAN_EFFORT * (settings.planning === 'joint' ? 3 : 1);
}

export function recordActuals(ledger: Ledger): Settled {
  const task = ledger.nextPeriod();
  const [period] = task.periods;
  const figures = measure(period, period.actuals!.insertions, task.past.at(-1));
  ledger.record(figures);
  return { task, figures: [figures], gap: 0 };
}

/** The room that joint planning could give a period that has no plan by itself, from the least to the most. */
function* easings(task: Task, total: Task): Generator<Task> {
  const wider = { ...task, soft: false, cap: Math.min(total.cap, mostSpend(total, task.periods[0])) };
  if (wider.cap > task.cap) yield wider;
  // What carries over from earlier periods, and so whether a rule on reach holds, is the joint plan's to decide.
  if (task.periods[0].audiences.carryOver) {
    yield {
      ...wider,
      cap: Math.max(wider.cap, task.cap),
      rules: task.rules.filter(({ measure }) => measure !== 'reach'),
    };
  }
}

async function planPeriod(run: Run, task: Task, held: GoalSet | undefined): Promise<[GoalSet, Found] | Stuck> {
  const goals = held ? { ...held, start: null } : await setGoals(run, task);
  if (!('goals' in goals)) return { status: goals.status, task };
  const { start, ...set } = goals;
  const deadline = run.begin(PLAN_EFFORT, `Planning ${describePeriods(task.periods)}`);
  const found = await planTask(run, task, [set.goals], start, deadline);
  return 'best' in found ? [set, found] : { status: found.status, task };
}

/** Solves the first `count` periods in order, each knowing what the earlier ones bought. */
export async function planRolling(
  run: Run,
  scenario: Scenario,
  request: Request,
  count = Infinity,
): Promise<Horizon | Stuck> {
  const ledger = new Ledger(scenario, request.change);
  const horizon: Horizon = { status: 'optimal', settled: [], goals: [] };
  let total: Task | undefined;
  for (const period of scenario.periods.slice(0, count)) {
    const held = request.goals?.[period.index];
    const task = ledger.nextPeriod();
    if (period.actuals) {
      const set = held ?? (await setGoals(run, task));
      horizon.goals.push('goals' in set ? { status: set.status, goals: set.goals, gap: set.gap } : targetsOnly(period));
      horizon.settled.push(recordActuals(ledger));
      continue;
    }
    if (scenario.settings.planning === 'joint') total ??= ledger.remainingPeriods();
    let planned = await planPeriod(run, task, held);
    for (const eased of total ? easings(task, total) : []) {
      if ('task' in planned && planned.status === 'infeasible') planned = await planPeriod(run, eased, held);
    }
    if ('task' in planned) return { status: planned.status, task: total ?? task, earlier: horizon.goals };
    const [set, { status, best, gap }] = planned;
    if (status === 'feasible' || set.status === 'feasible') horizon.status = 'feasible';
    horizon.goals.push(set);
    horizon.settled.push({ task, figures: best.figures, gap: Math.max(gap, set.gap) });
    ledger.record(best.figures[0]);
  }
  return horizon;
}

/** Solves the open periods as one model, with the rolling plan's goals, and starting from that plan if it may. */
async function planJointly(run: Run, scenario: Scenario, request: Request): Promise<Horizon | Stuck> {
  const rolling = await planRolling(run, scenario, request);
  const open = scenario.periods.filter(isOpen);
  const known =
    request.goals ??
    (open.some((period) => needingGoals(period).length > 0) || 'goals' in rolling ? undefined : rolling.earlier);
  if (open.length === 0 || ('task' in rolling && !known)) return rolling;
  const goals =
    'goals' in rolling ? rolling.goals : scenario.periods.map((period) => known![period.index] ?? targetsOnly(period));

  const ledger = new Ledger(scenario, request.change);
  const closed = scenario.periods.filter((period) => !isOpen(period)).map(() => recordActuals(ledger));
  const task = ledger.remainingPeriods();
  const rolled = 'settled' in rolling ? rolling.settled.slice(closed.length).flatMap(({ figures }) => figures) : null;
  const start = rolled && candidateOf(task, insertionsOf({ figures: rolled }));
  const sets = goals.slice(closed.length);
  const deadline = run.begin(open.length * PLAN_EFFORT * 2, `Planning ${describePeriods(open)} together`);
  const found = await planTask(
    run,
    task,
    sets.map(({ goals }) => goals),
    start,
    deadline,
  );
  if (!('best' in found)) return { status: found.status, task };
  const gap = Math.max(found.gap, ...sets.map(({ gap }) => gap));
  const proven = [found, ...sets].every(({ status }) => status === 'optimal');
  return {
    status: proven ? 'optimal' : 'feasible',
    settled: [...closed, { task, figures: found.best.figures, gap }],
    goals,
  };
}

export function planHorizon(run: Run, scenario: Scenario, request: Request): Promise<Horizon | Stuck> {
  return (scenario.settings.planning === 'joint' ? planJointly : planRolling)(run, scenario, request);
}
