import { NamedGroups, nameKey } from '@reachplan/model';
import { type CatalogueItem, CatalogueKind } from '../../generated/prisma/client.js';
import { type Batch, manyEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';

export const CATALOGUE_KINDS = Object.values(CatalogueKind);

export function isCatalogueKind(dimension: string | undefined): dimension is CatalogueKind {
  return (CATALOGUE_KINDS as (string | undefined)[]).includes(dimension);
}

/** A firm's products, segments, periods and media, with the deleted ones that old revisions may name. */
export class Catalogue {
  private readonly byId = new Map<number, CatalogueItem>();
  /** By name key, and by each spelling seen, since a large table repeats a few names many times. */
  private readonly byName = new Map(
    CATALOGUE_KINDS.map((kind) => [kind, new Map<string, CatalogueItem | undefined>()]),
  );

  /** The items that `find` passes over, because in this scenario their names are those of groups. */
  readonly hidden: CatalogueItem[] = [];

  constructor(
    readonly items: CatalogueItem[],
    /** Those of the scenario in hand, if there is one. */
    readonly groups = new NamedGroups(),
    /** The ids of the items that no group hides. */
    private readonly held: ReadonlySet<number> = new Set(),
  ) {
    for (const item of items) {
      this.byId.set(item.id, item);
      if (groups.find(item.kind, item.name) && !held.has(item.id)) this.hidden.push(item);
      else this.byName.get(item.kind)?.set(item.nameKey, item);
    }
  }

  withGroups(groups: NamedGroups, held?: ReadonlySet<number>): Catalogue {
    return new Catalogue(this.items, groups, held);
  }

  withItems(added: CatalogueItem[]): Catalogue {
    return new Catalogue([...this.items, ...added], this.groups, this.held);
  }

  /** The items that are not deleted, in the firm's order. */
  list(kind: CatalogueKind): CatalogueItem[] {
    return this.items.filter((item) => item.kind === kind && !item.deletedAt);
  }

  get(id: number): CatalogueItem {
    const item = this.byId.get(id);
    if (!item) throw new Error(`Catalogue item ${id} was not loaded`);
    return item;
  }

  find(kind: CatalogueKind, name: string): CatalogueItem | undefined {
    const names = this.byName.get(kind);
    if (!names?.has(name)) names?.set(name, names.get(nameKey(name)));
    return names?.get(name);
  }
}

const itemsOfFirms = manyEach(
  (db, ids) =>
    db.catalogueItem.findMany({ where: { firmId: { in: ids } }, orderBy: [{ position: 'asc' }, { id: 'asc' }] }),
  (item) => item.firmId,
);

export const cataloguesOfFirms: Batch<string, Catalogue> = async (db, firmIds) => {
  const unique = [...new Set(firmIds)];
  const catalogues = (await itemsOfFirms(db, unique)).map((items) => new Catalogue(items));
  return firmIds.map((id) => catalogues[unique.indexOf(id)]);
};

export async function loadCatalogue(db: Tx, firmId: string): Promise<Catalogue> {
  return (await cataloguesOfFirms(db, [firmId]))[0];
}
