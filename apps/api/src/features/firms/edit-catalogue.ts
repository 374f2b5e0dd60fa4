import { nameKey } from '@reachplan/model';
import { type Actor, inFirmsOf } from '../../access/actor.js';
import type { CatalogueItem, CatalogueKind } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { found, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from './catalogue.js';
import { beginSetUp, checkOrder, lockSetUpExclusive } from './set-up.js';
import { requireNoUses, type ScenariosUsing } from './uses.js';

function taken({ kind, name }: CatalogueItem): UserError {
  return new UserError('CONFLICT', `There is already a ${kind} called "${name}".`);
}

/** Adds items at the end of the firm's order. The name of a deleted item brings that item back. */
export async function addItems(
  tx: Tx,
  actor: Actor,
  firmId: string,
  kind: CatalogueKind,
  names: string[],
): Promise<CatalogueItem[]> {
  await beginSetUp(tx, actor, firmId);
  const present = (await loadCatalogue(tx, firmId)).list(kind);
  if (present.length + names.length > LIMITS.itemsPerKind) {
    throw new UserError(
      'LIMIT_EXCEEDED',
      `A firm can have at most ${LIMITS.itemsPerKind} of each of products, segments, periods and media.`,
    );
  }
  const byKey = new Map(present.map((item) => [item.nameKey, item]));
  let position = present.at(-1)?.position ?? -1;
  const added: CatalogueItem[] = [];
  for (const name of names.map((input) => checkName(input))) {
    const key = { firmId, kind, nameKey: nameKey(name) };
    const twin = byKey.get(key.nameKey);
    if (twin) throw taken(twin);
    const data = { name, position: ++position, deletedAt: null };
    const item = await tx.catalogueItem.upsert({
      where: { firmId_kind_nameKey: key },
      create: { ...key, ...data },
      update: data,
    });
    byKey.set(key.nameKey, item);
    added.push(item);
  }
  return added;
}

async function findItem(tx: Tx, actor: Actor, kind: CatalogueKind, id: string): Promise<CatalogueItem> {
  const where = { id: /^\d{1,9}$/.test(id) ? Number(id) : -1, kind, deletedAt: null, ...inFirmsOf(actor) };
  return found(await tx.catalogueItem.findFirst({ where }), kind);
}

export function renameItem(
  { db, actor }: Caller,
  kind: CatalogueKind,
  id: string,
  input: string,
): Promise<CatalogueItem> {
  return db.$transaction(async (tx) => {
    const item = await findItem(tx, actor, kind, id);
    await beginSetUp(tx, actor, item.firmId);
    const name = checkName(input);
    const twin = (await loadCatalogue(tx, item.firmId)).find(kind, name);
    const rename = (target: CatalogueItem, to: string): Promise<CatalogueItem> =>
      tx.catalogueItem.update({ where: { id: target.id }, data: { name: to, nameKey: nameKey(to) } });
    if (twin && twin.id !== item.id) {
      if (!twin.deletedAt) throw taken(twin);
      await rename(twin, `${twin.name.slice(0, 170)} (deleted, ${twin.id})`);
    }
    return rename(item, name);
  });
}

export function reorderItems(
  { db, actor }: Caller,
  firmId: string,
  kind: CatalogueKind,
  ids: string[],
): Promise<CatalogueItem[]> {
  return db.$transaction(async (tx) => {
    await beginSetUp(tx, actor, firmId);
    checkOrder(ids, (await loadCatalogue(tx, firmId)).list(kind));
    await tx.$executeRaw`
      UPDATE catalogue_items SET position = wanted.position - 1
      FROM unnest(${ids.map(Number)}::int[]) WITH ORDINALITY AS wanted(id, position) WHERE catalogue_items.id = wanted.id`;
    return (await loadCatalogue(tx, firmId)).list(kind);
  });
}

export function deleteItem(
  { db, actor }: Caller,
  kind: CatalogueKind,
  id: string,
  scenariosUsing: ScenariosUsing,
): Promise<CatalogueItem> {
  return db.$transaction(async (tx) => {
    const item = await findItem(tx, actor, kind, id);
    const { firmId } = item;
    await lockSetUpExclusive(tx, firmId);
    await beginSetUp(tx, actor, firmId);
    const select = { id: true, name: true };
    const cycles = await tx.cycle.findMany({ where: { firmId, periods: { some: { periodId: item.id } } }, select });
    const teams = await tx.team.findMany({ where: { firmId, items: { some: { itemId: item.id } } }, select });
    requireNoUses(`"${item.name}" cannot be deleted while it is used by`, [
      ...(await scenariosUsing(tx, item)),
      ...cycles.map((cycle) => ({ kind: 'planning cycle' as const, ...cycle })),
      ...teams.map((team) => ({ kind: 'team' as const, ...team })),
    ]);
    return tx.catalogueItem.update({ where: { id: item.id }, data: { deletedAt: new Date() } });
  });
}
