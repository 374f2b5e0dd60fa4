import type { Pot } from '../../horizon/horizon.js';
import type { LimitFeature } from '../kinds.js';
import { checkBudgets, spendUsage } from './check.js';
import { formulateBudgets } from './formulate.js';
import { readBudgets } from './read.js';

/** Caps the horizon's spend and, in joint planning, each period's. It keeps its figures in `period.budget`, or in pots. */
export const budgets: LimitFeature<Pot[]> = {
  read: readBudgets,
  formulate: formulateBudgets,
  check: checkBudgets,
  usage: spendUsage,
};
