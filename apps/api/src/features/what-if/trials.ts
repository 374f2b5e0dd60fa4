import { attainment } from '@reachplan/files';
import {
  type BudgetChange,
  type Buy,
  calendarOf,
  evaluate,
  frontier,
  isPlan,
  type Line,
  type NoPlan,
  NamedGroups,
  type PeriodCalendar,
  type Plan,
  type PlanFigures,
  type Problem,
  type SensitivityPoint,
  solve,
  type SolveOptions,
  type SolveResult,
  type Status,
  type TableEdit,
  type Warning,
  type WatchOptions,
  WhatIf as CampaignWhatIf,
} from '@reachplan/model';
import { LRUCache } from 'lru-cache';
import type { Db } from '../../platform/database/db.js';
import { badInput, refusal } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import { paced } from '../../platform/pace.js';
import type { TaskTools } from '../../platform/threads/task.js';
import { compareLines, lineId, type MovedLines } from '../plans/compare-lines.js';
import { findPlacements, type PlacementPage, type PlacementQuery } from '../plans/placements.js';
import { buyOf, type PlanDetail, readLines, readPlans } from '../plans/read-plan.js';
import { snapshotNames } from '../plans/renaming.js';
import { solveOptions } from '../plans/solve-options.js';
import { type Inputs, loadInputs } from '../scenarios/load-inputs.js';
import { variationOf, type WhatIf, whatIfEdits, withEdits } from './what-if-edits.js';

/** A result that is not stored. */
export interface Trial extends Pick<
  Plan,
  'periods' | 'adjustments' | 'campaigns' | 'pots' | 'deals' | 'changes' | 'moneyMoved' | 'freePlan'
> {
  status: Status;
  totalBudget: number | null;
  objective: number | null;
  gap: number | null;
  totalSpend: number | null;
  totalReach: number | null;
  problems: Problem[];
  warnings: Warning[];
  attainmentOfSavedGoals: number | null;
  movedLines: MovedLines | null;
  calendar: PeriodCalendar;
  improving: boolean;
}

export type WhatIfOfPlan = WhatIf & { planId: string };

/** A plan, and the revision of its scenario to solve. That may have bookings that the plan made. */
export interface PlanAt {
  planId: string;
  revision: number;
}

export interface Evaluation {
  typed: Trial | null;
  broken: Problem[];
  optimum: Trial;
  problems: Problem[];
}

interface PlanData {
  inputs: Inputs;
  lines: Line[];
}

/** A slider asks about one plan many times a second. Sizes count rows. */
const planCache = new LRUCache<string, PlanData>({
  maxSize: 200_000,
  sizeCalculation: ({ inputs, lines }) =>
    Object.values(inputs.tables).reduce((sum, { rows }) => sum + rows.length, lines.length + 100),
});

/** A scenario as the model holds it is many times the size of its rows, so few are kept. */
const openedCache = new LRUCache<string, CampaignWhatIf>({ max: 2 });
const INTERIM_MS = 400;

interface LoadedPlan extends PlanData {
  key: string;
  plan: PlanDetail;
  options: SolveOptions;
}

async function loadPlan(
  db: Db,
  { planId, revision }: Pick<PlanAt, 'planId'> & Partial<PlanAt>,
  seconds: number = LIMITS.previewSeconds,
): Promise<LoadedPlan> {
  const [plan] = await readPlans(db, [planId]);
  const version = { ...plan.inputs, revision: revision ?? plan.inputs.revision };
  const key = JSON.stringify([planId, version.revision, snapshotNames(plan.catalogue)]);
  const entry = planCache.get(key) ?? {
    inputs: await loadInputs(db, plan.catalogue, version),
    lines: await readLines(db, plan),
  };
  planCache.set(key, entry);
  return { ...entry, key, plan, options: solveOptions(entry.inputs, LIMITS.previewDecisions, seconds) };
}

function openCampaigns({ key: planKey, plan: { campaigns, gap }, inputs, lines, options }: LoadedPlan): CampaignWhatIf {
  const key = planKey + JSON.stringify(options.settings);
  const opened = openedCache.get(key) ?? new CampaignWhatIf(inputs.tables, { lines, campaigns, gap }, options);
  openedCache.set(key, opened);
  return opened;
}

function withinLimits<Result extends Pick<SolveResult, 'problems'>>(result: Result): Result {
  if (result.problems.some(({ limitExceeded }) => limitExceeded)) throw refusal('LIMIT_EXCEEDED', result.problems);
  return result;
}

function toTrial(
  result: Pick<Trial, 'status' | 'problems' | 'warnings' | 'freePlan'> & (PlanFigures | Omit<NoPlan, 'status'>),
  { plan, inputs, lines: saved }: LoadedPlan,
  improving = false,
): Trial {
  const { status, totalSpend, totalReach, periods, adjustments, campaigns, pots, problems, warnings, lines } = result;
  const { deals, changes, moneyMoved, freePlan } = result;
  const solved = result.totalSpend !== null;
  return {
    status,
    totalSpend,
    totalReach,
    periods,
    adjustments,
    campaigns,
    pots,
    deals,
    changes,
    moneyMoved,
    freePlan,
    problems,
    warnings,
    totalBudget: solved ? result.totalBudget : null,
    objective: solved ? result.objective : null,
    gap: solved ? result.gap : null,
    attainmentOfSavedGoals: solved ? attainment(result, plan) : null,
    movedLines: solved ? compareLines([saved, lines], improving ? LIMITS.page : LIMITS.largePage) : null,
    calendar: calendarOf(periods, new NamedGroups(inputs.tables.groups?.rows)),
    improving,
  };
}

async function solveWhatIf(
  loaded: LoadedPlan,
  whatIf: WhatIf,
  watching: WatchOptions & Pick<SolveOptions, 'signal'> = {},
): Promise<Trial> {
  const { plan, inputs, options } = loaded;
  const { tables } = inputs;
  const own = { ...watching, pins: whatIf.pins ?? plan.pins };
  const result = await (plan.campaigns.length > 0
    ? openCampaigns(loaded).solve(variationOf(whatIf), own)
    : solve(withEdits(tables, whatIfEdits(plan.periods, tables.goals?.rows ?? [], whatIf)), { ...options, ...own }));
  return toTrial(withinLimits(result), loaded);
}

export async function tryWhatIf({ db }: TaskTools, whatIf: WhatIf & PlanAt): Promise<Trial> {
  return solveWhatIf(await loadPlan(db, whatIf), whatIf);
}

/** Like `tryWhatIf`, but it gives each better plan on the way, and can be stopped. */
export async function showWhatIf(tools: TaskTools, whatIf: WhatIf & PlanAt): Promise<Trial> {
  const loaded = await loadPlan(tools.db, whatIf, LIMITS.liveSeconds);
  const plans = paced(INTERIM_MS, (soFar: () => Plan) => {
    if (!tools.stop.aborted) tools.interim(toTrial(soFar(), loaded, true));
  });
  return solveWhatIf(loaded, whatIf, { onPlan: plans.offer, signal: tools.stop }).finally(() => plans.end());
}

/** The edits that make the inputs of a plan with campaigns into those of a what-if. */
export async function listCampaignEdits({ db }: TaskTools, whatIf: WhatIf & PlanAt): Promise<TableEdit[]> {
  const { edits, problems } = openCampaigns(await loadPlan(db, whatIf)).edits(variationOf(whatIf));
  if (problems.length > 0) throw badInput(problems);
  return edits;
}

export async function evaluatePlan(
  { db }: TaskTools,
  { overrides, ...plan }: PlanAt & { overrides: Buy[] },
): Promise<Evaluation> {
  const loaded = await loadPlan(db, plan);
  const { inputs, lines, options } = loaded;
  const overridden = new Set(overrides.map(lineId));
  const kept = lines.filter((line) => line.position !== 'actual' && !overridden.has(lineId(line)));
  const { typed, optimum, problems, ...result } = await evaluate(
    inputs.tables,
    [...overrides, ...kept.map(buyOf)],
    options,
  );
  const broken = result.broken.map(inputs.locate);
  const status = broken.length > 0 ? 'infeasible' : 'feasible';
  return {
    broken,
    problems,
    optimum: toTrial(withinLimits(optimum), loaded),
    typed: typed && toTrial({ ...typed, status, problems: broken, warnings: [] }, loaded),
  };
}

export type BudgetQuestion = { changes: BudgetChange[] } | { points: number; from: number; to: number };

/** Each point starts from the saved plan, which is itself the point of no change. They share the time. */
async function varyBudgets(loaded: LoadedPlan, changes: BudgetChange[]): Promise<SensitivityPoint[]> {
  const { status, totalBudget, totalSpend, totalReach, objective, gap, campaigns, pots, periods, pins } = loaded.plan;
  const saved = { status, totalBudget, totalSpend, totalReach, objective, gap, campaigns, pots, periods, problems: [] };
  const end = performance.now() + 1000 * LIMITS.previewSeconds;
  const points: SensitivityPoint[] = [];
  for (const change of changes) {
    const seconds = Math.max(0, end - performance.now()) / 1000 / (changes.length - points.length);
    const isSaved = parseFloat(`${change}`) === 0;
    const point = isSaved ? { ...saved, change } : await openCampaigns(loaded).atBudget(change, { pins }, seconds);
    if (point.status === 'invalid') throw badInput(withinLimits(point).problems);
    points.push(point);
  }
  return points;
}

export async function solveAtBudgets(
  { db }: TaskTools,
  { question, ...at }: PlanAt & { question: BudgetQuestion },
): Promise<SensitivityPoint[]> {
  const loaded = await loadPlan(db, at);
  const { plan, inputs, options } = loaded;
  if ('changes' in question && plan.campaigns.length > 0 && plan.periods.some(({ closed }) => !closed))
    return varyBudgets(loaded, question.changes);
  const pinned = { ...options, pins: plan.pins };
  const result = withinLimits(
    await ('changes' in question
      ? solve(inputs.tables, { ...pinned, budgetChanges: question.changes })
      : frontier(inputs.tables, { ...pinned, ...question })),
  );
  if (!isPlan(result))
    throw refusal(result.status === 'timeout' ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT', result.problems);
  return result.sensitivity ?? [];
}

export async function listPlacements(
  { db }: TaskTools,
  { planId, ...query }: PlacementQuery & { planId: string },
): Promise<PlacementPage> {
  const { rates, groups } = (await loadPlan(db, { planId })).inputs.tables;
  return findPlacements(rates?.rows ?? [], new NamedGroups(groups?.rows), query);
}
