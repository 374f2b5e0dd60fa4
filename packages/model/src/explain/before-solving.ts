import { flightsOf } from '../features/flighting/index.js';
import type { Scenario } from '../horizon/horizon.js';
import type { BudgetChange } from '../options.js';
import { splitAtToday } from '../planning/plan-campaigns.js';
import { dearMinimums } from './dear-minimums.js';
import { reviewFlighting, type Review } from './flighting/index.js';

/** Its problems show that a scenario has no plan, which a search of a whole year could take very long to prove. */
export function reviewBeforeSolving(scenario: Scenario, change: BudgetChange, deadline = Infinity): Review {
  if (performance.now() >= deadline) return { problems: [], warnings: [] };
  const horizon = scenario.campaigns.length > 0 ? splitAtToday(scenario, change).horizon : null;
  if (!horizon || flightsOf(horizon).length === 0) return { problems: [], warnings: [] };
  const dear = dearMinimums(horizon);
  return dear.length > 0 ? { problems: dear, warnings: [] } : reviewFlighting(horizon, deadline);
}
