import { PRODUCT, pointIn } from '../tables/lookup.js';
import { isListed, positionOf, type PeriodReading } from './reading.js';

export function isOnSale(reading: PeriodReading, product: number): boolean {
  const { source, period } = reading;
  if (!isListed(reading, product)) return false;
  const sheet = source.sheets.products;
  const point = pointIn(period);
  point[PRODUCT] = product;
  const [firsts, lasts] = ['first_period', 'last_period'].map((column) =>
    source.once(column, () => {
      const values = new Float64Array(sheet.size).map((_, row) => {
        const end = [...(sheet.membersAt(row, column) ?? [])].at(column === 'first_period' ? 0 : -1);
        return end === undefined ? NaN : positionOf(reading, end);
      });
      return source.lookup('products', column, { values });
    }),
  );
  const [first, last] = [firsts.valueAt(point, 0), lasts.valueAt(point, Infinity)];
  if (first > last) sheet.problem(lasts.rowAt(point), 'last_period', 'The last period comes before the first.');
  const position = positionOf(reading, period);
  return position >= first && position <= last;
}
