import type { Tx } from '../../platform/database/db.js';
import type { Actor } from '../actor.js';
import { seesPrices } from '../policy.js';

export function seesPricesEverywhere({ memberships }: Actor): boolean {
  for (const membership of memberships.values()) if (!seesPrices(membership)) return false;
  return true;
}

/** False where no firm is known. */
export function seesPricesIn({ memberships }: Actor, firmIds: readonly string[]): boolean {
  const sees = (firmId: string): boolean => {
    const membership = memberships.get(firmId);
    return membership !== undefined && seesPrices(membership);
  };
  return firmIds.length > 0 && firmIds.every(sees);
}

function idsIn(args: object): string[] {
  return Object.entries(args).flatMap(([name, value]: [string, unknown]) => {
    if (/^id$|Ids?$/.test(name)) return [value].flat().filter((id) => typeof id === 'string');
    return typeof value === 'object' && value !== null && !Array.isArray(value) ? idsIn(value) : [];
  });
}

/** Those of the actor's firms whose records a request's arguments name. */
export async function firmsNamedIn(db: Tx, { memberships }: Actor, args: object): Promise<string[]> {
  const ids = idsIn(args);
  if (ids.length === 0) return [];
  const found = await db.$queryRaw<{ firm_id: string }[]>`
    SELECT DISTINCT firm_id FROM (
      SELECT id, id AS firm_id FROM firms
      UNION ALL SELECT id, firm_id FROM cycles
      UNION ALL SELECT id, firm_id FROM scenarios
      UNION ALL SELECT id, firm_id FROM jobs
      UNION ALL SELECT id, firm_id FROM plans
      UNION ALL SELECT id, firm_id FROM orders
      UNION ALL SELECT id, firm_id FROM uploads
    ) records
    WHERE id = ANY(${ids}::text[]) AND firm_id = ANY(${[...memberships.keys()]}::text[])`;
  return found.map((record) => record.firm_id);
}
