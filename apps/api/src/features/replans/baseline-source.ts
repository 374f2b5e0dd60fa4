import { addUp } from '@reachplan/files';
import type { TaskTools } from '../../platform/threads/task.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { catalogueAt } from '../scenarios/groups.js';
import type { Version } from '../scenarios/row-store.js';
import { approvedPlanIds, findBaseline, readStanding } from './baseline.js';

/** The approved plan that a plan's changes are measured against. */
export interface BaselineSource {
  planId: string;
  linesLeftOut: number;
  spendLeftOut: number;
}

export interface SolvedPlan extends Version {
  firmId: string;
  cycleId: string;
  createdAt: Date;
}

export async function findBaselineSource({ db }: TaskTools, plan: SolvedPlan): Promise<BaselineSource | null> {
  const catalogue = await catalogueAt(db, await loadCatalogue(db, plan.firmId), plan);
  const approved = await approvedPlanIds(db, plan.cycleId, plan.createdAt);
  const baseline = await findBaseline(db, approved, await readStanding(db, catalogue, plan));
  if (!baseline) return null;
  const { planId, gone } = baseline;
  return { planId, linesLeftOut: gone.size, spendLeftOut: addUp([...gone.values()]).spend };
}
