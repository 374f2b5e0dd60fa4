import type { Task } from '../horizon/horizon.js';
import { exposureReach } from '../features/exposures/formulate.js';
import { Formulation } from '../formulation/formulation.js';
import { addMinIfBought } from '../features/bounds/formulate.js';
import { netReach } from '../features/net-reach/formulate.js';
import { addRules } from '../features/rules/formulate.js';
import { addSpendLimits } from '../features/budgets/formulate.js';
import { addStepOrder } from '../formulation/step-order.js';
import { addTargets } from '../features/targets/formulate.js';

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
