import type { Scenario } from '../horizon/horizon.js';
import type { InputOptions } from '../options.js';
import { readScenario } from '../scenario/read-scenario.js';
import type { Problem, Tables } from '../tables/index.js';
import { finishMessages } from '../words.js';

/** `result` is null if the tables have any problem. */
export interface Answer<Result> {
  result: Result | null;
  problems: Problem[];
}

export function fromScenario<Result>(
  tables: Tables,
  options: InputOptions,
  work: (scenario: Scenario) => Result,
): Answer<Result> {
  const { scenario, problems } = readScenario(tables, options);
  return { result: scenario && work(scenario), problems: finishMessages(problems, options.messageParts) };
}
