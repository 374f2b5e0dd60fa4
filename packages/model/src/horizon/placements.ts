import { AXES, MEDIUM, OTHER, PRODUCT, SEGMENT, SLOT, VEHICLE, pointIn } from '../tables/lookup.js';
import { EVERY } from '../tables/members.js';
import type { PeriodReading, Reading } from './reading.js';
import type { Place, Placement } from './period.js';

interface RateCard {
  /** In the order of their names. */
  places: Place[];
  placeOfRow: Int32Array;
  /** For each period, or `EVERY`: a row of `rates` for each place that it offers. */
  offers: Map<number, Map<number, number>>;
}

function readRateCard({ source, dimensions }: Reading): RateCard {
  const { rates } = source.sheets;
  const [segment, medium, vehicle, slot] = AXES.slice(SEGMENT, PRODUCT).map((axis) => {
    const unnamed = dimensions[axis].idOf('') ?? EVERY;
    return rates.ids(axis).map((id) => (id === EVERY ? unnamed : id));
  });

  const compare = (a: number, b: number) =>
    segment[a] - segment[b] || medium[a] - medium[b] || vehicle[a] - vehicle[b] || slot[a] - slot[b];
  const card: RateCard = { places: [], placeOfRow: new Int32Array(rates.size), offers: new Map() };
  const periods = rates.ids('period');
  const rows = rates.rows().sort(compare);
  rows.forEach((row, index) => {
    if (index === 0 || compare(rows[index - 1], row) !== 0) {
      card.places.push({ ids: [segment[row], medium[row], vehicle[row], slot[row]] });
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

export function countPlacements(reading: PeriodReading): number {
  const { offers } = rateCard(reading);
  const always = offers.get(EVERY);
  let count = always?.size ?? 0;
  for (const place of offers.get(reading.period)?.keys() ?? []) if (!always?.has(place)) count++;
  return count;
}

export function readPlacements(reading: PeriodReading): Placement[] {
  const { source, period } = reading;
  const { places, placeOfRow, offers } = rateCard(reading);
  const keys = { [SEGMENT]: null, [MEDIUM]: null, [VEHICLE]: null, [SLOT]: null, [OTHER]: placeOfRow };
  const audiences = source.lookup('rates', 'audience', { keys });
  const unitRates = source.lookup('rates', 'unit_rate', { keys });
  const [always, now] = [offers.get(EVERY), offers.get(period)];
  const offered = always && now ? new Map([...always, ...now]) : (always ?? now ?? new Map<number, number>());
  const point = pointIn(period);
  return Array.from(Int32Array.from(offered.keys()).sort(), (place) => {
    point[OTHER] = place;
    const audience = audiences.valueAt(point, NaN);
    const row = unitRates.rowAt(point);
    if (Number.isNaN(audience)) source.sheets.rates.missing(offered.get(place)!, 'audience', 'Audience is missing.');
    if (row < 0) source.sheets.rates.missing(offered.get(place)!, 'unit_rate', 'Unit rate is missing.');
    return { place: places[place], audience, unitRate: row < 0 ? NaN : unitRates.values[row], row };
  });
}
