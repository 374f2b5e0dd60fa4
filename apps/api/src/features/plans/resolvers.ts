import { ComparisonResolver } from './comparison-resolver.js';
import { PlanResolver, ScenarioPlansResolver } from './plan-resolver.js';

export const planResolvers = [PlanResolver, ScenarioPlansResolver, ComparisonResolver];
