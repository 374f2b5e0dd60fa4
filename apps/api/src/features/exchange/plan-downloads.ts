import { modelKeyCsv, planCsv, planWorkbook, zipFiles } from '@reachplan/files';
import { type ExportOptions, exportModel } from '@reachplan/model';
import { authorise } from '../../access/policy.js';
import { found, refusal } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';
import { findPlan } from '../plans/find-plan.js';
import { readLines, readPlans } from '../plans/read-plan.js';
import { solveOptions } from '../plans/solve-options.js';
import { loadInputs, loadTables } from '../scenarios/load-inputs.js';
import { type Download, written } from './downloads.js';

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

export async function downloadPlan(
  caller: Caller,
  { planId, format }: { planId: string; format: 'xlsx' | 'csv' | 'json' },
): Promise<Download> {
  const { db } = caller;
  const { record, detail, scenario, title } = await openPlan(caller, planId);
  const filename = `${title}.${format}`;
  const lines = await readLines(db, detail);
  if (format === 'csv') return { filename, content: planCsv(lines) };

  const { periods, adjustments, warnings, settings, costlyLimits, solver } = detail;
  const plan = {
    status: record.status === 'OPTIMAL' ? ('optimal' as const) : ('feasible' as const),
    solveMs: record.solveMs,
    totalSpend: Number(record.totalSpend),
    totalReach: record.totalReach,
    ...{ periods, lines, adjustments, problems: [], warnings, settings, costlyLimits, solver },
  };
  if (format === 'json') return { filename, content: JSON.stringify(plan) };

  const [approval, tables] = await Promise.all([
    db.submission.findFirst({ where: { planId, state: 'APPROVED' }, orderBy: { decidedAt: 'desc' } }),
    loadTables(db, detail.catalogue, detail.inputs),
  ]);
  const { firm, cycle } = scenario;
  const standing = approval?.decidedAt ? `Approved on ${day(approval.decidedAt)}` : 'Not approved';
  const subtitle = [firm.name, cycle.name, `Planned on ${day(record.createdAt)}`, standing].join(' · ');
  return written(filename, planWorkbook({ plan, tables, title, subtitle, currency: firm.currency }));
}

/** The integer programme of the plan's inputs, zipped with the key to its names. */
export async function downloadModel(
  caller: Caller,
  { planId, ...wanted }: Pick<ExportOptions, 'format' | 'period' | 'goalOf'> & { planId: string },
): Promise<Download> {
  const { detail, title } = await openPlan(caller, planId);
  const inputs = await loadInputs(caller.db, detail.catalogue, detail.inputs);
  const options = solveOptions(inputs, LIMITS.previewDecisions, LIMITS.previewSeconds);
  const { text, key, problems } = await exportModel(inputs.tables, { ...options, ...wanted });
  if (text === null)
    throw refusal(problems.some(({ limitExceeded }) => limitExceeded) ? 'LIMIT_EXCEEDED' : 'BAD_USER_INPUT', problems);
  return written(
    `${title} model.zip`,
    zipFiles({ [`model.${wanted.format}`]: text, 'model.key.csv': modelKeyCsv(key) }),
  );
}
