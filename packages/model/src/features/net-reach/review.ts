import { describeProduct } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { PeriodReading, Reading } from '../../horizon/reading.js';
import type { TableName } from '../../tables/index.js';
import { listOf } from '../../words.js';

const NOT_IN_NET_REACH: TableName[] = ['appropriateness', 'retention', 'response', 'cross_effects', 'competitors'];

function requirePopulations({ source, dimensions }: Reading, period: Period): void {
  const { productCount, onSale, populations } = period;
  const { deliveries, customers } = period.audiences;
  const reported = new Set<number>();
  for (let contact = 0; contact < customers.length; contact++) {
    const product = contact % productCount;
    if (!(customers[contact] > 0) || !onSale[product]) continue;
    const { segment } = deliveries[Math.floor(contact / productCount)];
    if (reported.has(segment) || !Number.isNaN(populations?.[segment * productCount + product] ?? NaN)) continue;
    reported.add(segment);
    const name = dimensions.segment.names[segment] || 'the unnamed segment';
    const message = `With reach_measure=net, every segment with an audience needs a population, and ${name} has none for ${describeProduct(dimensions, period.index, product)}.`;
    source.report({ table: 'populations', column: 'population', message });
  }
}

function warnOfIdleTables({ source: { sheets }, findings }: Reading): void {
  const unused = NOT_IN_NET_REACH.filter((table) => sheets[table].rows().length > 0);
  if (unused.length > 0) {
    findings.warn({ message: `With reach_measure=net, these tables do not enter reach: ${listOf(unused)}.` });
  }
  const rule = sheets.rules.rows().find((row) => sheets.rules.cell(row, 'measure') === 'reach');
  if (rule === undefined) return;
  const message =
    'Rules on reach count weighted exposures, even with reach_measure=net. To ask for people, set a target.';
  findings.warn({ ...sheets.rules.where(rule, 'measure'), message });
}

export function reviewNetReach(reading: PeriodReading, period: Period): void {
  requirePopulations(reading, period);
  reading.source.once('idle in net reach', () => warnOfIdleTables(reading));
}
