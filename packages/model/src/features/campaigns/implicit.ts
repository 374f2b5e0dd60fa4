import type { Campaign } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import { warnIfFilled, type Reading } from '../../horizon/reading.js';
import { Lookup, PERIOD, PRODUCT, pointIn } from '../../tables/lookup.js';
import { formatName } from '../../words.js';
import { linesSeen } from './totals.js';

function warnOfUnusedGoals(reading: Reading, cause: string): void {
  const sheet = reading.source.sheets.goals;
  const each = `With ${cause}, each product has one goal over its whole life`;
  const dated = sheet.rows().find((row) => sheet.text(row, 'period') !== '');
  if (dated !== undefined) {
    const message = `${each}, so rows of goals that name a period have no effect. Use campaigns for a stretch of periods.`;
    reading.findings.warn({ ...sheet.where(dated, 'period'), message });
  }
  warnIfFilled(reading, ['goals', 'target'], NaN, `${each}, so targets in goals are not used. Set them in campaigns.`);
}

/** Without a `campaigns` table, each product has one campaign of exposures over its life, weighted as `goals` says. */
export function campaignsOfProducts(reading: Reading, periods: Period[], cause: string): Campaign[] {
  const { source, dimensions } = reading;
  const sheet = source.sheets.goals;
  warnOfUnusedGoals(reading, cause);
  const [weights, priorities] = ['weight', 'priority'].map((column) => {
    const values = sheet.numbers(column).map((value, row) => (sheet.text(row, 'period') === '' ? value : NaN));
    return new Lookup(sheet, column, { values, keys: { [PERIOD]: null } });
  });
  return source.defined.product.names.flatMap((title, position): Campaign[] => {
    const product = dimensions.product.idOf(title)!;
    const life = periods.filter(({ onSale }) => onSale[product]);
    if (life.length === 0) return [];
    const window = life.map(({ index }) => index);
    const filter = [new Set(window), null, null, null, null, new Set([product])];
    const point = pointIn(0);
    point[PRODUCT] = product;
    const row = weights.rowAt(point);
    return [
      {
        filter,
        per: [],
        measure: 'exposures',
        product,
        name: formatName('product', title) || 'the product',
        active: true,
        weight: weights.valueAt(point, 1),
        typedWeight: weights.valueAt(point, 1),
        priority: priorities.valueAt(point, 1),
        target: null,
        targetAt: {},
        title,
        implicit: true,
        position,
        window,
        lines: linesSeen(filter, product, life),
        budget: Infinity,
        minPeriodShare: 0,
        where: (column) => (column === 'weight' ? sheet.where(row, column) : {}),
      },
    ];
  });
}
