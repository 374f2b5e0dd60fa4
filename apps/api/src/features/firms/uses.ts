import type { TableName } from '@reachplan/model';
import type { CatalogueItem, Prisma } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { UserError } from '../../platform/errors.js';

/** Something that stands in the way of a deletion. A refusal lists them all in `extensions.uses`. */
export interface Use {
  kind: 'scenario' | 'planning cycle' | 'team';
  id: string;
  name: string;
  /** For a scenario: whose draft it is, whether it is archived, and which of its tables name the item. */
  owner?: string | null;
  archived?: boolean;
  tables?: TableName[];
}

/**
 * The scenarios whose present rows name an item, in the whole firm or in one cycle, but for archived drafts. Only the
 * scenarios feature knows how rows are stored, and it imports this one, so the server passes its answer in.
 */
export type ScenariosUsing = (tx: Tx, item: CatalogueItem, cycleId?: string) => Promise<Use[]>;

/** Oldest first. */
export async function scenariosAsUses(tx: Tx, where: Prisma.ScenarioWhereInput): Promise<Use[]> {
  const scenarios = await tx.scenario.findMany({ where, include: { owner: true }, orderBy: { createdAt: 'asc' } });
  return scenarios.map(({ id, name, owner, archivedAt }) => ({
    kind: 'scenario',
    id,
    name,
    owner: owner?.name ?? null,
    archived: archivedAt !== null,
  }));
}

export function listNames(records: { name: string }[]): string {
  return records.map(({ name }) => `"${name}"`).join(', ');
}

/** Refuses if there are any uses, with a sentence that begins with `lead` and names them all. */
export function requireNoUses(lead: string, uses: Use[]): void {
  if (uses.length === 0) return;
  const lists = [...new Set(uses.map(({ kind }) => kind))].map((kind) => {
    const ofKind = uses.filter((use) => use.kind === kind);
    return `the ${kind}${ofKind.length > 1 ? 's' : ''} ${listNames(ofKind)}`;
  });
  throw new UserError('CONFLICT', `${lead} ${lists.join(' and ')}.`, { lead, uses });
}
