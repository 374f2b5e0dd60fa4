import { LIMITS, MEASURES } from '../features/index.js';
import { addCredits } from '../formulation/credits.js';
import { Formulation } from '../formulation/formulation.js';
import { addStepOrder, declareStepOrder } from '../formulation/step-order.js';
import { groupBy } from '../group-by.js';
import type { Horizon } from '../horizon/horizon.js';

/** Builds a horizon's goals and limits. A `whole` model has every row from the start, as an export or plain HiGHS needs. */
export function formulate(horizon: Horizon, whole = horizon.settings.solver === 'highs'): Formulation {
  const model = withFeatures(new Formulation(horizon, false, whole));
  addStepOrder(model, whole);
  return model;
}

/** The same with its structures left as they were declared, for the decomposition. */
export function outline(horizon: Horizon): Formulation {
  const model = withFeatures(new Formulation(horizon, true));
  declareStepOrder(model);
  return model;
}

function withFeatures(model: Formulation): Formulation {
  const { goals, limits } = model.horizon;
  for (const [measure, positions] of groupBy(goals.keys(), (goal) => goals[goal].measure)) {
    const made = MEASURES[measure].formulate(
      model,
      positions.map((goal) => goals[goal]),
    );
    positions.forEach((goal, index) => (model.goals[goal] = made[index]));
  }
  addCredits(model);
  for (const limit of LIMITS) limit.formulate(model, limits.get(limit));
  return model;
}

/** The horizon's limits alone, whose model needs no curves. */
export function withoutGoals(horizon: Horizon): Horizon {
  return { ...horizon, goals: [], meetTargets: false };
}
