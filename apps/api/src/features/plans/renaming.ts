import { nameKey, type Problem } from '@reachplan/model';
import { renderMessage } from '@reachplan/model/tables';
import type { CatalogueKind } from '../../generated/prisma/client.js';
import { type Catalogue, CATALOGUE_KINDS } from '../firms/catalogue.js';

/** Each catalogue item's name at some moment, by its id. */
export type NameSnapshot = Record<string, string>;

export function snapshotNames(catalogue: Catalogue): NameSnapshot {
  return Object.fromEntries(
    catalogue.items.filter((item) => !catalogue.hidden.includes(item)).map(({ id, name }) => [id, name]),
  );
}

type Keyed = Partial<Record<CatalogueKind, string | null>>;

/** A stored plan never changes, so it holds the names of its day. This translates between those and today's. */
export class Renaming {
  private readonly present = new Map<string, string>();

  constructor(
    private readonly snapshot: NameSnapshot,
    private readonly catalogue: Catalogue,
  ) {
    for (const { id, kind, name } of catalogue.items) {
      if (id in snapshot && snapshot[id] !== name) this.present.set(`${kind} ${nameKey(snapshot[id])}`, name);
    }
  }

  /** The record under today's names. */
  apply<T extends Keyed>(record: T): T {
    if (this.present.size === 0) return record;
    const renamed = { ...record };
    for (const kind of CATALOGUE_KINDS) {
      const name = record[kind] && this.present.get(`${kind} ${nameKey(record[kind])}`);
      if (name) (renamed as Keyed)[kind] = name;
    }
    return renamed;
  }

  /** The problem or warning under today's names. One that was stored without its parts keeps its text. */
  applyToMessage<T extends Problem>(problem: T): T {
    if (this.present.size === 0 || !problem.parts) return problem;
    const parts = problem.parts.map((part) => {
      if (typeof part === 'string' || !('dimension' in part)) return part;
      return { ...part, name: this.present.get(`${part.dimension} ${nameKey(part.name)}`) ?? part.name };
    });
    return { ...problem, parts, message: renderMessage(parts) };
  }

  /** The plan's names for the firm's items of one kind. */
  storedNames(kind: CatalogueKind): string[] {
    return this.catalogue.items.flatMap((item) => (item.kind === kind ? (this.snapshot[item.id] ?? []) : []));
  }

  /** What the plan calls the item that has this name today. A name that was no item's, such as a group's, is its own. */
  storedName(kind: CatalogueKind, name: string): string | undefined {
    const item = this.catalogue.find(kind, name);
    if (item && item.id in this.snapshot) return this.snapshot[item.id];
    return this.present.has(`${kind} ${nameKey(name)}`) ? undefined : name;
  }
}
