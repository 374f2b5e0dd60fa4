import { type Buy, type NamedGroups, nameKey, type Row } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';

const KEYS = ['segment', 'medium', 'vehicle', 'slot'] as const;

export interface Placement extends Record<(typeof KEYS)[number], string> {
  audience: number;
  rating: number | null;
  basis: string;
  unitRate: number;
}

export interface PlacementQuery {
  period: string;
  search?: string | null;
  first: number;
}

export interface PlacementPage {
  totalCount: number;
  items: Placement[];
}

/** The rate card's placements in a period. Of the rows that cover the period, the narrowest wins. */
export function findPlacements(
  rates: readonly Row[],
  groups: NamedGroups,
  { period, search, first }: PlacementQuery,
): PlacementPage {
  const words = (search ?? '').split(/\s+/).filter(Boolean).slice(0, 10).map(nameKey);
  const found = new Map<string, Placement>();
  const widestFirst = [...groupBy(rates, (row) => row.period || null)]
    .filter(([key]) => groups.covers('period', key, period))
    .sort(([a], [b]) => groups.breadth('period', b) - groups.breadth('period', a));
  for (const row of widestFirst.flatMap(([, rows]) => rows)) {
    const names = KEYS.map((key) => String(row[key] ?? ''));
    const id = names.map(nameKey).join('\n');
    if (!words.every((word) => id.includes(word))) continue;
    const [segment, medium, vehicle, slot] = names;
    const known = found.get(id);
    const audience = Number(row.audience ?? known?.audience ?? 0);
    const unitRate = Number(row.unit_rate ?? known?.unitRate ?? 0);
    const rating = row.rating == null ? (row.audience == null && known ? known.rating : null) : Number(row.rating);
    const basis = String(row.basis ?? known?.basis ?? 'insertion');
    found.set(id, { segment, medium, vehicle, slot, audience, rating, basis, unitRate });
  }
  return { totalCount: found.size, items: [...found.values()].slice(0, first) };
}

/**
 * A buy of nothing for each placement that one of `buys` would wrongly cover as a table's row. A placement may have
 * an unnamed key, such as no slot, but in any table other than the rate card a blank key means "every".
 */
export function coveredByBlanks(buys: Buy[], placements: Placement[]): Buy[] {
  const idOf = (names: string[]): string => JSON.stringify(names.map(nameKey));
  const buysAt = groupBy(buys, (buy) => idOf(KEYS.map((key) => buy[key])));
  return placements.flatMap(({ segment, medium, vehicle, slot }) => {
    const names = [segment, medium, vehicle, slot];
    const blanked = names.reduce<string[][]>(
      (ways, name) =>
        ways.flatMap((way) => [
          [...way, name],
          [...way, ''],
        ]),
      [[]],
    );
    const bought = new Set(buysAt.get(idOf(names))?.map(({ product }) => product));
    const covering = blanked
      .flatMap((way) => buysAt.get(idOf(way)) ?? [])
      .filter(({ product }) => !bought.has(product));
    const onePerProduct = new Map(covering.map((buy) => [buy.product, buy])).values();
    return [...onePerProduct].map((buy) => ({ ...buy, segment, medium, vehicle, slot, insertions: 0 }));
  });
}
