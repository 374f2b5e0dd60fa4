import type { Buy } from '@reachplan/model';
import type { Actor } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { Job, Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { publish } from '../../platform/events.js';
import { checkName } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { findPlan } from '../plans/find-plan.js';
import { storePlan } from '../plans/store-plan.js';
import { copyScenario } from '../scenarios/create-scenario.js';
import { findScenario } from '../scenarios/find-scenario.js';
import { addJob } from '../solves/request-solve.js';
import { answered, inputsOf, openEditor, type PlanInputs } from './open-editor.js';

export interface EditsToKeep {
  planId: string;
  name: string;
  lines: Buy[];
}

async function findInputs(db: Tx, actor: Actor, planId: string): Promise<PlanInputs> {
  const plan = await findPlan(db, actor, planId);
  return inputsOf(plan, await findScenario(db, actor, plan.scenarioId));
}

/** A scenario that has moved on would give other figures than those on show, so then a draft keeps the old inputs. */
async function homeFor(tx: Tx, actor: Actor, { scenarioId, revision }: PlanInputs, name: string): Promise<Scenario> {
  const scenario = await findScenario(tx, actor, scenarioId);
  if (scenario.revision === revision && !scenario.archivedAt) return scenario;
  return (await copyScenario(tx, actor, { scenarioId, revision, name })).scenario;
}

/** Returns the new plan's id. */
export async function keepTypedPlan({ db, actor }: Caller, { planId, name, lines }: EditsToKeep): Promise<string> {
  const inputs = await findInputs(db, actor, planId);
  const member = authorise(actor, 'SOLVE', inputs.firmId);
  const planName = checkName(name);
  const open = await openEditor(db, inputs);
  const { plan, pins } = answered(open, answered(open, open.editor).keep(lines));
  const located = { ...plan, warnings: plan.warnings.map(open.inputs.locate) };
  return db.$transaction(async (tx) => {
    const { id: scenarioId, firmId, revision } = await homeFor(tx, actor, inputs, planName);
    const source = { firmId, scenarioId, revision, planName, requestedById: member.id };
    const id = await storePlan(tx, source, located, pins, open.names);
    await publish(tx, { firmId, kind: 'scenario', id: scenarioId, scenarioId });
    return id;
  });
}

export function optimiseAroundPins({ db, actor }: Caller, { planId, name, lines }: EditsToKeep): Promise<Job> {
  return db.$transaction(async (tx) => {
    const inputs = await findInputs(tx, actor, planId);
    authorise(actor, 'SOLVE', inputs.firmId);
    return addJob(tx, actor, await homeFor(tx, actor, inputs, name), { name, pins: lines });
  });
}
