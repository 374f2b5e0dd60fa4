import type { Answer, InputOptions } from '@reachplan/model';
import { refusal } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { Inputs } from '../scenarios/load-inputs.js';

export function optionsFor({ frozen }: Inputs): InputOptions {
  return { frozen, maxDecisions: LIMITS.decisions, messageParts: true };
}

/** The model's result, or else a refusal that lists the scenario's problems. */
export function resultOf<Result>({ result, problems }: Answer<Result>, { locate }: Inputs, what: string): Result {
  if (result !== null) return result;
  const error = refusal('BAD_USER_INPUT', problems.map(locate));
  error.message = `Put the scenario's problems right before ${what}. ${error.message}`;
  throw error;
}
