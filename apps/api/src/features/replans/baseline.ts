import { type Line, nameKey, type Row } from '@reachplan/model';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { buyOf, readLines, readPlans } from '../plans/read-plan.js';
import { LATEST_DECISION_FIRST } from '../reviews/latest-approval.js';
import { readRows, type StoredRow, type Version } from '../scenarios/row-store.js';
import { checkRow, rowIdOf } from '../scenarios/rows.js';

/** What one version of a scenario has that bears on a baseline. */
export interface Standing {
  catalogue: Catalogue;
  /** The rows of its `baseline` table. */
  rows: StoredRow[];
  periods: Row[];
  isOpen(period: string): boolean;
}

/** `catalogue` must know the version's groups, since a national buy is named by one. */
export async function readStanding(db: Tx, catalogue: Catalogue, version: Version): Promise<Standing> {
  const periods = (await readRows(db, catalogue, version, { table: 'periods' })).map(({ row }) => row);
  const open = new Set(periods.filter(({ closed }) => !closed).map(({ period }) => nameKey(String(period))));
  return {
    catalogue,
    periods,
    rows: await readRows(db, catalogue, version, { table: 'baseline' }),
    isOpen: (period) => periods.length === 0 || open.has(nameKey(period)),
  };
}

/** A plan as a baseline. */
export interface Baseline {
  planId: string;
  /** By row id. */
  rows: Map<string, Row>;
  /** The lines that no row can name, since their product, medium or segment is gone. */
  gone: Map<string, Line>;
}

/** A plan's lines in the periods that are open in the scenario. */
export async function baselineFrom(db: Tx, planId: string, standing: Standing): Promise<Baseline> {
  const { catalogue } = standing;
  const [plan] = await readPlans(db, [planId]);
  const baseline: Baseline = { planId, rows: new Map(), gone: new Map() };
  for (const line of await readLines(db, plan)) {
    if (line.insertions === 0 || !standing.isOpen(line.period)) continue;
    const { row, problems } = checkRow(catalogue, 'baseline', { ...buyOf(line) });
    const rowId = rowIdOf(catalogue, 'baseline', row);
    if (problems.length === 0) baseline.rows.set(rowId, row);
    else baseline.gone.set(rowId, line);
  }
  return baseline;
}

/** The cycle's approved plans, newest first, so the first is the plan of record. */
export async function approvedPlanIds(db: Tx, cycleId: string, before?: Date): Promise<string[]> {
  const approvals = await db.submission.findMany({
    where: { cycleId, state: 'APPROVED', decidedAt: { lte: before } },
    orderBy: LATEST_DECISION_FIRST,
  });
  return [...new Set(approvals.map(({ planId }) => planId))];
}

/**
 * The first of these plans whose open lines the baseline table holds, no more and no fewer. The rows themselves are
 * the evidence, so the answer stays true whatever was typed, imported, copied or undone.
 */
export async function findBaseline(db: Tx, planIds: string[], standing: Standing): Promise<Baseline | undefined> {
  const held = standing.rows.filter(({ row }) => row.insertions !== 0 && standing.isOpen(String(row.period ?? '')));
  const counts = new Map(held.map(({ rowId, row }) => [rowId, row.insertions]));
  for (const planId of planIds) {
    const { rows, gone } = await baselineFrom(db, planId, standing);
    const insertionsOf = (rowId: string) => (rows.get(rowId) ?? gone.get(rowId))?.insertions;
    if ([...counts.keys(), ...rows.keys()].every((rowId) => counts.get(rowId) === insertionsOf(rowId)))
      return { planId, rows, gone: new Map([...gone].filter(([rowId]) => !counts.has(rowId))) };
  }
  return undefined;
}
