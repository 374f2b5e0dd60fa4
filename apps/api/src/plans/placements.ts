import { nameKey, type Row } from '@reachplan/model';

const KEYS = ['segment', 'medium', 'vehicle', 'slot'] as const;

export interface Placement extends Record<(typeof KEYS)[number], string> {
  audience: number;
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

/** The rate card's placements in a period. A row that names the period wins over one that leaves it blank. */
export function findPlacements(rates: readonly Row[], { period, search, first }: PlacementQuery): PlacementPage {
  const words = (search ?? '').split(/\s+/).filter(Boolean).slice(0, 10).map(nameKey);
  const wanted = nameKey(period);
  const found = new Map<string, Placement>();
  const general = rates.filter((row) => !row.period);
  const specific = rates.filter((row) => row.period && nameKey(String(row.period)) === wanted);
  for (const row of [...general, ...specific]) {
    const names = KEYS.map((key) => String(row[key] ?? ''));
    const id = names.map(nameKey).join('\n');
    if (!words.every((word) => id.includes(word))) continue;
    const [segment, medium, vehicle, slot] = names;
    const known = found.get(id);
    const audience = Number(row.audience ?? known?.audience ?? 0);
    const unitRate = Number(row.unit_rate ?? known?.unitRate ?? 0);
    found.set(id, { segment, medium, vehicle, slot, audience, unitRate });
  }
  return { totalCount: found.size, items: [...found.values()].slice(0, first) };
}
