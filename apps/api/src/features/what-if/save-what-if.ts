import type { Job } from '../../generated/prisma/client.js';
import type { Caller } from '../../request/context.js';
import { findPlan } from '../plans/find-plan.js';
import { readPlans } from '../plans/read-plan.js';
import { copyScenario } from '../scenarios/create-scenario.js';
import { applyEdits } from '../scenarios/edit-scenario.js';
import { addJob } from '../solves/request-solve.js';
import { readGoals } from './typed-weights.js';
import { type WhatIf, whatIfEdits } from './what-if-edits.js';

export function saveWhatIf({ db, actor }: Caller, planId: string, name: string, whatIf: WhatIf): Promise<Job> {
  return db.$transaction(async (tx) => {
    const { scenarioId, revision } = await findPlan(tx, actor, planId);
    const editing = await copyScenario(tx, actor, { scenarioId, revision, name });
    const [plan] = await readPlans(tx, [planId]);
    const draft = await applyEdits(
      editing,
      editing.scenario.revision,
      whatIfEdits(plan.periods, await readGoals(tx, plan), whatIf),
      'Applied a what-if',
    );
    return addJob(tx, actor, draft, { pins: whatIf.pins ?? plan.pins });
  });
}
