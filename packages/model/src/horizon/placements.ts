import { AXES, OTHER, PRODUCT, SEGMENT, pointIn } from '../tables/lookup.js';
import { EVERY } from '../tables/members.js';
import { groupKey } from './group-listing.js';
import type { PeriodReading, Reading } from './reading.js';
import type { Place, Placement } from './period.js';
import { RateColumns } from './rate-columns.js';

interface RateCard {
  /** In the order of their names. */
  places: Place[];
  placeOfRow: Int32Array;
  /** For each period, group of periods or `EVERY`: a row of `rates` for each place that it offers. */
  offers: Map<number, Map<number, number>>;
}

function readRateCard({ source, dimensions }: Reading): RateCard {
  const { rates } = source.sheets;
  const [segment, medium, vehicle, slot] = AXES.slice(SEGMENT, PRODUCT).map((axis) => {
    const unnamed = dimensions[axis].idOf('') ?? EVERY;
    return rates.ids(axis).map((id) => (id === EVERY ? unnamed : id));
  });

  const seenIn = dimensions.segment.names.map((name, id) => [
    ...(source.groups.get(groupKey('segment', name))?.members ?? [id]),
  ]);

  const compare = (a: number, b: number) =>
    segment[a] - segment[b] || medium[a] - medium[b] || vehicle[a] - vehicle[b] || slot[a] - slot[b];
  const card: RateCard = { places: [], placeOfRow: new Int32Array(rates.size), offers: new Map() };
  const periods = rates.ids('period');
  const rows = rates.rows().sort(compare);
  rows.forEach((row, index) => {
    if (index === 0 || compare(rows[index - 1], row) !== 0) {
      card.places.push({ ids: [segment[row], medium[row], vehicle[row], slot[row]], seenIn: seenIn[segment[row]] });
    }
    card.placeOfRow[row] = card.places.length - 1;
    if (!card.offers.has(periods[row])) card.offers.set(periods[row], new Map());
    card.offers.get(periods[row])!.set(card.placeOfRow[row], row);
  });
  return card;
}

function rateCard(reading: Reading): RateCard {
  return reading.source.once('rate card', () => readRateCard(reading));
}

/** A row of `rates` for each place that the period offers. */
function offeredIn(reading: PeriodReading): Map<number, number> {
  const { offers } = rateCard(reading);
  const groups = [...reading.source.sheets.rates.groups.values()].filter(({ members }) => members.has(reading.period));
  const lists = [EVERY, ...groups.map(({ id }) => id), reading.period].flatMap((id) => offers.get(id) ?? []);
  return lists.length === 1 ? lists[0] : new Map(lists.flatMap((list) => [...list]));
}

export function countPlacements(reading: PeriodReading): number {
  return offeredIn(reading).size;
}

export function readPlacements(reading: PeriodReading): Placement[] {
  const { places, placeOfRow } = rateCard(reading);
  const columns = reading.source.once('rate columns', () => new RateColumns(reading, placeOfRow));
  const offered = offeredIn(reading);
  const point = pointIn(reading.period);
  return Array.from(Int32Array.from(offered.keys()).sort(), (place) => {
    point[OTHER] = place;
    return columns.placementAt(point, places[place], offered.get(place)!);
  });
}
