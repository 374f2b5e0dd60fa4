import type { Offer } from '../../horizon/period.js';
import { coversFrozen, valueWhereSeen, type PeriodReading } from '../../horizon/reading.js';
import type { Source } from '../../horizon/source.js';
import { SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature, Readings } from '../kinds.js';

/** Why each column can match nothing. */
const IDLE = {
  price_index: "A national buy's price follows its group, and not the members.",
  audience_index: 'Placements bought by cpm or cpp deliver what was bought.',
};

function indexesOf(source: Source, column: string) {
  return source.lookup('seasonality', column, { tracksMatches: true });
}

function indexPrices({ source, period }: PeriodReading, { placements, productCount, prices: { price } }: Offer): void {
  const indexes = indexesOf(source, 'price_index');
  if (indexes.isEmpty) return;
  const point = pointIn(period);
  placements.forEach(({ place }, placement) => {
    point.set(place.ids, SEGMENT);
    const index = indexes.valueAt(point, 1);
    for (let product = 0; product < productCount; product++) price[placement * productCount + product] *= index;
  });
}

function indexAudiences({ source, period }: PeriodReading, { placements, productCount, audiences }: Offer): void {
  const indexes = indexesOf(source, 'audience_index');
  if (indexes.isEmpty) return;
  const { deliveries, impressions, customers } = audiences;
  const point = pointIn(period);
  deliveries.forEach((delivery, position) => {
    // Thousands and points deliver what was bought, whatever the season.
    if (placements[delivery.placement].basis !== 'insertion') return;
    point.set(delivery.place.ids, SEGMENT);
    const index = valueWhereSeen(indexes, point, delivery, 1);
    delivery.hasAudience &&= index > 0;
    for (let contact = position * productCount; contact < (position + 1) * productCount; contact++) {
      impressions[contact] *= index;
      customers[contact] *= index;
    }
  });
}

/** The two columns apply to different placements, so one may be idle in a row whose other is not. */
function warnOfIdleIndexes({ today: { source, findings }, byPeriod }: Readings): void {
  for (const [column, why] of Object.entries(IDLE)) {
    const { sheet, values, matched } = indexesOf(source, column);
    const changes = (row: number) => !Number.isNaN(values[row]) && values[row] !== 1;
    const row = sheet
      .rows()
      .find((row) => sheet.used[row] && changes(row) && !matched![row] && !coversFrozen(byPeriod, sheet, row));
    if (row === undefined) continue;
    findings.warn({
      ...sheet.where(row, column),
      message: `This ${column} matches no placement that it can change. ${why}`,
    });
  }
}

/** Vendors often write an index with 100 as the norm. */
function warnOfHundreds({ today: { source, findings } }: Readings): void {
  for (const column of Object.keys(IDLE)) {
    const { sheet, values } = indexesOf(source, column);
    const row = sheet.rows().find((row) => values[row] >= 20);
    if (row === undefined) continue;
    findings.warn({
      ...sheet.where(row, column),
      message: `This ${column} multiplies by ${values[row]}. If 100 is the norm, write ${values[row]}% or ${values[row] / 100}.`,
    });
  }
}

/** Prices follow the season where a line is bought, and audiences where it is seen. */
export const seasonality: InputFeature = {
  unmatched: {
    seasonality:
      'no placement that it can change (audiences bought by cpm or cpp do not, and a national buy is priced by its group)',
  },
  apply(reading, offer) {
    indexPrices(reading, offer);
    indexAudiences(reading, offer);
  },
  review(readings) {
    warnOfIdleIndexes(readings);
    warnOfHundreds(readings);
  },
};
