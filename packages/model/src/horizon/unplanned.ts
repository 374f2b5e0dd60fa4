import { groupBy } from '../group-by.js';
import { AXES, PRODUCT, SEGMENT } from '../tables/lookup.js';
import { EVERY } from '../tables/members.js';
import type { Placement } from './period.js';
import { readPlacements } from './placements.js';
import type { PeriodReading, Reading } from './reading.js';
import { Sites } from './sites.js';
import type { Filter } from './slice.js';
import { readUniverses } from './universes.js';

const sitesOf = (placements: Placement[]) => new Sites(placements.map(({ place }) => place.ids));

/** Today's placements in a period, from the rate card of the nearest period that has any which match. */
function nearestMatches(today: Reading, period: number, filter: Filter): Placement[] {
  const { source } = today;
  const periods = [...source.defined.period.names.keys()].sort((a, b) => Math.abs(a - period) - Math.abs(b - period));
  for (const other of periods) {
    const { placements, sites } = source.once(`placements ${other}`, () => {
      const placements = readPlacements({ ...today, period: other });
      return { placements, sites: sitesOf(placements) };
    });
    const matching = sites.matching(filter);
    if (matching.length > 0) return matching.map((site) => placements[site]);
  }
  return [];
}

/** The placements that a closed period's actuals name, but that its rate card lacked. Today's rates give their audience. */
export function findUnplanned(today: Reading, closed: PeriodReading): Placement[] {
  const sheet = today.source.sheets.actuals;
  const rows = today.source.once('actuals by period', () => {
    const periods = sheet.ids('period');
    return groupBy(sheet.rows(), (row) => periods[row]);
  });
  if (!rows.has(closed.period)) return [];
  const planned = sitesOf(readPlacements(closed));
  const exact = new Set(planned.ids.map(String));
  const keys = AXES.slice(SEGMENT, PRODUCT).map((axis) => sheet.ids(axis));
  const found = new Map<string, Placement & { unplannedBy: Set<number> }>();
  let universes: Float64Array | undefined;
  for (const row of rows.get(closed.period)!) {
    const ids = keys.map((column) => column[row]);
    if (exact.has(String(ids))) continue;
    const filter = [null, ...ids.map((id) => (id === EVERY ? null : new Set([id]))), null];
    if (planned.matching(filter).length > 0) continue;
    for (const placement of nearestMatches(today, closed.period, filter)) {
      const key = String(placement.place.ids);
      universes ??= readUniverses({ ...today, period: closed.period });
      if (!found.has(key)) found.set(key, { ...placement, unplannedBy: new Set(), universes });
      found.get(key)!.unplannedBy.add(row);
    }
  }
  return [...found].sort(([a], [b]) => (a < b ? -1 : 1)).map(([, placement]) => placement);
}
