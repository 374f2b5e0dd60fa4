import { modelKeyCsv, planCsv, planWorkbook, zipFiles } from '@reachplan/files';
import {
  type ExportOptions,
  exportModel,
  type Flowchart,
  FLOWCHART_MEASURES,
  type FlowchartMeasure,
} from '@reachplan/model';
import { authorise } from '../../access/policy.js';
import { badInput, found, refusal } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';
import { inputsOf, openEditor } from '../flowchart/open-editor.js';
import { findPlan } from '../plans/find-plan.js';
import { readLines, readPlans } from '../plans/read-plan.js';
import { solveOptions } from '../plans/solve-options.js';
import { changesOfPlans } from '../plans/stored-changes.js';
import { LATEST_DECISION_FIRST } from '../reviews/latest-approval.js';
import { loadInputs, loadTables } from '../scenarios/load-inputs.js';
import { checkLocale, type Download, written } from './downloads.js';

async function openPlan({ db, actor }: Caller, planId: string) {
  const record = await findPlan(db, actor, planId);
  authorise(actor, 'READ', record.firmId);
  const [detail] = await readPlans(db, [planId]);
  const scenario = found(
    await db.scenario.findUnique({ where: { id: record.scenarioId }, include: { firm: true, cycle: true } }),
    'scenario',
  );
  // Most plans are called "Plan 1", which says nothing once the file has left the dashboard.
  const title = record.name === scenario.name ? record.name : `${scenario.name} - ${record.name}`;
  return { record, detail, scenario, title };
}

const day = (date: Date): string => date.toLocaleDateString('en-GB', { dateStyle: 'long', timeZone: 'UTC' });

export interface PlanRequest {
  planId: string;
  format: 'xlsx' | 'csv' | 'json';
  /** The CSV also has a row for each fixed cost, carry-over and competitor. */
  withAdjustments?: boolean;
  /** How the workbook's sentences write numbers. */
  locale?: string;
  /** What the workbook's flowchart shows. */
  measure?: string;
}

function checkMeasure(given: string | undefined, flowchart: Flowchart | undefined): FlowchartMeasure | undefined {
  const measure = FLOWCHART_MEASURES.find((one) => one === given);
  if (given !== undefined && !measure) throw badInput(`The measure must be one of ${FLOWCHART_MEASURES.join(', ')}.`);
  if (measure !== 'grps' || flowchart?.hasGrps) return measure;
  throw badInput(flowchart ? 'GRPs need populations, and this plan has none.' : 'This plan is too large to show GRPs.');
}

export async function downloadPlan(
  caller: Caller,
  { planId, format, withAdjustments, locale, measure }: PlanRequest,
): Promise<Download> {
  const { db } = caller;
  const { record, detail, scenario, title } = await openPlan(caller, planId);
  const filename = `${title}.${format}`;
  const lines = await readLines(db, detail);
  if (format === 'csv') return { filename, content: planCsv(lines, withAdjustments ? detail.adjustments : []) };

  const { periods, adjustments, warnings, settings, costlyLimits, solver, gap, cutShort } = detail;
  const { totalBudget, objective, bestFound, campaigns, pots, deals, moneyMoved, freePlan } = detail;
  const [changes] = await changesOfPlans(db, [detail]);
  const plan = {
    status: record.status === 'OPTIMAL' ? ('optimal' as const) : ('feasible' as const),
    solveMs: record.solveMs,
    totalSpend: Number(record.totalSpend),
    totalReach: record.totalReach,
    ...{ periods, lines, adjustments, problems: [], warnings, settings, costlyLimits, solver, gap, cutShort },
    ...{ totalBudget, objective, bestFound, campaigns, pots, deals, changes, moneyMoved },
    ...(freePlan && { freePlan }),
    ...(detail.typed && { typed: true }),
    ...(detail.stopped && { stopped: true }),
  };
  if (format === 'json') return { filename, content: JSON.stringify(plan) };

  const [approval, latest, tables, { editor }] = await Promise.all([
    db.submission.findFirst({ where: { planId, state: 'APPROVED' }, orderBy: { decidedAt: 'desc' } }),
    db.submission.findFirst({
      where: { cycleId: scenario.cycleId, state: 'APPROVED' },
      orderBy: LATEST_DECISION_FIRST,
    }),
    loadTables(db, detail.catalogue, detail.inputs),
    openEditor(db, inputsOf(record, scenario)),
  ]);
  const flowchart = 'problems' in editor ? undefined : editor.flowchart();
  const { firm, cycle } = scenario;
  const standing = approval?.decidedAt
    ? `Approved on ${day(approval.decidedAt)}${latest?.planId === planId ? '' : ', and since replaced'}`
    : 'Not approved';
  const subtitle = [firm.name, cycle.name, `Planned on ${day(record.createdAt)}`, standing].join(' · ');
  return written(
    filename,
    planWorkbook({
      plan,
      tables,
      title,
      subtitle,
      currency: firm.currency,
      locale: checkLocale(locale),
      flowchart,
      measure: checkMeasure(measure, flowchart),
    }),
  );
}

/** The integer programme of the plan's inputs and pins, zipped with the key to its names. */
export async function downloadModel(
  caller: Caller,
  { planId, ...wanted }: Pick<ExportOptions, 'format' | 'period' | 'goalOf'> & { planId: string },
): Promise<Download> {
  const { detail, title } = await openPlan(caller, planId);
  const inputs = await loadInputs(caller.db, detail.catalogue, detail.inputs);
  const options = solveOptions(inputs, LIMITS.previewDecisions, LIMITS.previewSeconds);
  const { text, key, problems } = await exportModel(inputs.tables, {
    ...options,
    ...wanted,
    pins: detail.pins,
    goals: detail.campaigns,
  });
  if (text === null)
    throw refusal(problems.some(({ limitExceeded }) => limitExceeded) ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT', problems);
  return written(
    `${title} model.zip`,
    zipFiles({ [`model.${wanted.format}`]: text, 'model.key.csv': modelKeyCsv(key) }),
  );
}
