import type { Change } from '@reachplan/model';
import type { Batch } from '../../platform/database/batch.js';
import type { Renaming } from './renaming.js';

/** Released plans hold their cells in this order for ever: add to the end. */
const CELLS = [
  'period',
  'segment',
  'medium',
  'vehicle',
  'slot',
  'product',
  'vendor',
  'from',
  'to',
  'spend',
  'fee',
  'unit',
  'unitsEach',
] as const satisfies (keyof Change)[];

/** One text with no field names, so that PostgreSQL has little to step over on the way to a plan's other figures. */
export function packChanges(changes: readonly Change[]): string {
  return JSON.stringify(changes.map((change) => CELLS.map((cell) => change[cell])));
}

function unpackChanges(packed: string): Change[] {
  const rows = JSON.parse(packed) as Change[keyof Change][][];
  return rows.map((row) => Object.fromEntries(CELLS.map((cell, index) => [cell, row[index]])) as unknown as Change);
}

/** Each plan's changes against its baseline, under today's names. */
export const changesOfPlans: Batch<{ id: string; changedLines: number; renaming: Renaming }, Change[]> = async (
  db,
  plans,
) => {
  const changed = new Map(plans.filter(({ changedLines }) => changedLines > 0).map((plan) => [plan.id, plan]));
  if (changed.size === 0) return plans.map(() => []);
  const stored = await db.$queryRaw<{ id: string; packed: string }[]>`
    SELECT id, figures ->> 'changes' AS packed FROM plans WHERE id = ANY(${[...changed.keys()]}::text[])`;
  const changes = new Map(
    stored.map(({ id, packed }) => [
      id,
      unpackChanges(packed).map((one) => changed.get(id)?.renaming.apply(one) ?? one),
    ]),
  );
  return plans.map(({ id }) => changes.get(id) ?? []);
};
