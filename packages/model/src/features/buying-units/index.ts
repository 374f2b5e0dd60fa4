import type { Placement } from '../../horizon/period.js';
import { isOnSale } from '../../horizon/products.js';
import type { PeriodReading } from '../../horizon/reading.js';
import { readUniverses } from '../../horizon/universes.js';
import { formatName } from '../../words.js';
import type { InputFeature } from '../kinds.js';
import { warnIfNarrowedTwice } from './review.js';

const inPoints = ({ rating }: Placement) => !Number.isNaN(rating);
const needsUniverse = (placement: Placement) => inPoints(placement) || placement.place.seenIn.length > 1;

function refuse(reading: PeriodReading, placement: Placement, product: number, segment: number | undefined): void {
  const { source, dimensions } = reading;
  if (placement.row < 0 || !isOnSale(reading, product)) return;
  const name = formatName('product', dimensions.product.names[product]);
  const where =
    segment === undefined ? 'any of its segments' : formatName('segment', dimensions.segment.names[segment]);
  const lack = `populations gives none${name && ` for ${name}`}${where && ` in ${where}`}`;
  const { rates } = source.sheets;
  // An unplanned buy's row is one of today's, and these tables may be older.
  const row = placement.unplannedBy && reading.frozen ? -1 : placement.row;
  if (inPoints(placement)) {
    const message = `Rating points are a share of a universe or population, but ${lack}. Add a row there.`;
    rates.problem(row, placement.basis === 'cpp' ? 'basis' : 'rating', message);
  } else {
    const message = `A national buy's audience is split by universe or population, but ${lack}. Add a row there.`;
    rates.problem(row, 'segment', message);
  }
}

/** Turns rating points into people, and splits a national buy's audience among its segments. */
export const buyingUnits: InputFeature = {
  apply(reading, { placements, productCount, audiences }) {
    if (!placements.some(needsUniverse)) return;
    const { deliveries, firstDelivery, impressions, customers } = audiences;
    const listed = readUniverses(reading);
    placements.forEach((placement, index) => {
      if (!needsUniverse(placement)) return;
      const { place, rating, audience, universes = listed } = placement;
      const own = deliveries.slice(firstDelivery[index], firstDelivery[index + 1]);
      for (const delivery of own) delivery.hasAudience = false;
      for (let product = 0; product < productCount; product++) {
        const universeIn = (segment: number) => universes[segment * productCount + product];
        const total = place.seenIn.reduce((sum, segment) => sum + universeIn(segment), 0);
        if (Number.isNaN(total) || (total === 0 && audience > 0)) {
          refuse(
            reading,
            placement,
            product,
            place.seenIn.find((segment) => Number.isNaN(universeIn(segment))),
          );
        }
        const [part, whole] = inPoints(placement) ? [rating, 100] : [audience, total];
        own.forEach((delivery, offset) => {
          const contact = (firstDelivery[index] + offset) * productCount + product;
          customers[contact] = impressions[contact] = (part * universeIn(delivery.segment)) / whole || 0;
          delivery.hasAudience ||= impressions[contact] > 0;
        });
      }
    });
  },
  review: warnIfNarrowedTwice,
};
