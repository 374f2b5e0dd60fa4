import type { Task } from '../scenario/task.js';
import { exposureReach } from './exposures.js';
import { Formulation } from './formulation.js';
import { addMinIfBought } from './min-if-bought.js';
import { netReach } from './net-reach.js';
import { addRules } from './rules.js';
import { addSpendLimits } from './spend.js';
import { addStepOrder } from './step-order.js';
import { addTargets } from './targets.js';

/** Builds a task's limits. A `whole` model has every row from the start, as an export or plain HiGHS needs. */
export function formulate(task: Task, whole = task.periods[0].settings.solver === 'highs'): Formulation {
  const model = new Formulation(task);
  addSpendLimits(model);
  model.reach = task.periods[0].settings.reach_measure === 'net' ? netReach(model) : exposureReach(model);
  addRules(model);
  addTargets(model);
  addMinIfBought(model);
  addStepOrder(model, whole);
  return model;
}
