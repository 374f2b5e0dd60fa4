import type { TableEdit } from '@reachplan/model';
import { authorise } from '../../access/policy.js';
import type { Job } from '../../generated/prisma/client.js';
import type { Context } from '../../request/context.js';
import { findPlan, revisionInForce } from '../plans/find-plan.js';
import { type PlanDetail, readPlans } from '../plans/read-plan.js';
import { copyScenario } from '../scenarios/create-scenario.js';
import { applyEdits } from '../scenarios/edit-scenario.js';
import { findScenario } from '../scenarios/find-scenario.js';
import { addJob } from '../solves/request-solve.js';
import { whatIfTasks } from './tasks.js';
import { readGoals } from './typed-weights.js';
import { type WhatIf, whatIfEdits } from './what-if-edits.js';

/** The caps inside a pot change with it, and only the model knows which those are. */
async function editsOf(
  { db, services }: Context,
  plan: PlanDetail,
  revision: number,
  whatIf: WhatIf,
): Promise<TableEdit[]> {
  return plan.campaigns.length > 0
    ? services.bulkThreads.run(whatIfTasks.listCampaignEdits, { ...whatIf, planId: plan.id, revision })
    : whatIfEdits(plan.periods, await readGoals(db, plan), whatIf);
}

export async function saveWhatIf(context: Context, planId: string, name: string, whatIf: WhatIf): Promise<Job> {
  const { db, actor } = context;
  const saved = await findPlan(db, actor, planId);
  const { firmId, scenarioId } = saved;
  authorise(actor, 'SOLVE', firmId);
  const revision = revisionInForce(saved, await findScenario(db, actor, scenarioId));
  const [plan] = await readPlans(db, [planId]);
  const edits = await editsOf(context, plan, revision, whatIf);
  return db.$transaction(async (tx) => {
    const editing = await copyScenario(tx, actor, { scenarioId, revision, name });
    const draft = await applyEdits(editing, editing.scenario.revision, edits, 'Applied a what-if');
    return addJob(tx, actor, draft, { pins: whatIf.pins ?? plan.pins });
  });
}
