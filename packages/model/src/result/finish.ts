import type { InputOptions } from '../options.js';
import { finishMessages } from '../words.js';
import { isPlan, type SolveResult } from './types.js';

/** A result with every one of its sentences made ready to read. */
export function finishResult<Result extends SolveResult>(result: Result, { messageParts }: InputOptions): Result {
  const { problems, warnings, sensitivity } = result;
  return {
    ...result,
    problems: finishMessages(problems, messageParts),
    warnings: finishMessages(warnings, messageParts),
    ...(isPlan(result) && { costlyLimits: finishMessages(result.costlyLimits, messageParts) }),
    ...(sensitivity && {
      sensitivity: sensitivity.map((point) => ({ ...point, problems: finishMessages(point.problems, messageParts) })),
    }),
  };
}
