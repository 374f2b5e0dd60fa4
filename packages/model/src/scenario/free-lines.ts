import type { Context } from '../horizon/reading.js';
import { describeCell, describeProduct } from '../horizon/naming.js';
import { countsContacts } from '../horizon/split-slice.js';
import type { Period, Rule } from '../horizon/period.js';

function checkBounds({ source, findings }: Context, period: Period): void {
  const sheet = source.sheets.bounds;
  const { min, max, minIfBought, rows } = period.bounds;
  const reported = new Set<string>();
  for (let cell = 0; cell < min.length; cell++) {
    if (min[cell] <= max[cell] && (minIfBought[cell] <= max[cell] || max[cell] === 0)) continue;
    const column = min[cell] > max[cell] ? 'min' : 'min_if_bought';
    const [row, other] = [rows[column][cell], rows.max[cell]];
    const key = `${row} ${column} ${min[cell] > 0}`;
    if (reported.has(key)) continue;
    reported.add(key);
    const least = column === 'min' ? `minimum, ${min[cell]}` : `minimum if bought, ${minIfBought[cell]}`;
    const most = `${max[cell]}${other === row ? '' : ` in row ${sheet.rowNumber(other)}`}`;
    const clash = `The ${least}, is above the maximum, ${most}, for ${describeCell(period, cell)}`;
    if (min[cell] > 0) sheet.problem(row, column, `${clash}.`);
    else findings.warn({ ...sheet.place(row, column), message: `${clash}, so it cannot be bought.` });
  }
}

/** The cells in which some rule's maximum stops the buying. */
function cappedByRules(period: Period, rules: Rule[]): Set<number> {
  const products = period.products.length;
  const { deliveries, reach } = period.audiences;
  const capped = new Set<number>();
  for (const { measure, max, parts } of rules) {
    if (max === Infinity || measure === 'spend' || measure === 'spend_share') continue;
    for (const item of parts.find((part) => part.period === period.index)?.items ?? []) {
      if (countsContacts(measure)) {
        const { placement, audience } = deliveries[Math.floor(item / products)];
        if ((measure === 'reach' ? reach[item] : audience) > 0) capped.add(placement * products + (item % products));
      } else if (measure === 'insertions' || period.prices.units[item] > 0) capped.add(item);
    }
  }
  return capped;
}

function checkFreeLines({ source }: Context, period: Period, spanningRules: Rule[]): void {
  const { prices, bounds, audiences, response, settings } = period;
  const products = period.products.length;
  const net = settings.reach_measure === 'net';
  const gain = net ? audiences.customers : audiences.reach;
  // Rules over several periods play no part in goals, so they limit a free line only where no goal is computed.
  const setsGoals = settings.objective !== 'max_reach' && settings.objective !== 'min_cost';
  let capped: Set<number> | undefined;
  for (let cell = prices.cost.indexOf(0); cell >= 0; cell = prices.cost.indexOf(0, cell + 1)) {
    if (bounds.max[cell] < Infinity || (!net && response[cell]?.at(-1)?.factor === 0)) continue;
    const placement = Math.floor(cell / products);
    let adds = false;
    for (let index = audiences.firstDelivery[placement]; index < audiences.firstDelivery[placement + 1]; index++) {
      adds ||= gain[index * products + (cell % products)] > 0;
    }
    capped ??= cappedByRules(period, setsGoals ? period.rules : period.rules.concat(spanningRules));
    if (!adds || capped.has(cell)) continue;
    const message = `This placement is free, adds reach and has no limit (${describeCell(period, cell)}). Give it a rate, or a max in bounds.`;
    source.sheets.rates.problem(period.placements[placement].row, 'unit_rate', message);
  }
}

function checkPopulations({ source, dimensions }: Context, period: Period): void {
  const products = period.products.length;
  const { deliveries, customers } = period.audiences;
  const reported = new Set<number>();
  for (let contact = 0; contact < customers.length; contact++) {
    const product = contact % products;
    if (!(customers[contact] > 0) || !period.products[product].onSale) continue;
    const { segment } = deliveries[Math.floor(contact / products)];
    if (reported.has(segment) || !Number.isNaN(period.populations?.[segment * products + product] ?? NaN)) continue;
    reported.add(segment);
    const name = dimensions.segment.names[segment] || 'the unnamed segment';
    const message = `With reach_measure=net, every segment with an audience needs a population, and ${name} has none for ${describeProduct(period, product)}.`;
    source.report({ table: 'populations', column: 'population', message });
  }
}

/** Finds the faults that show only once several tables meet in one line. A closed period buys nothing more. */
export function checkLines(context: Context, period: Period, spanningRules: Rule[]): void {
  if (period.settings.reach_measure === 'net') checkPopulations(context, period);
  if (period.actuals) return;
  checkBounds(context, period);
  checkFreeLines(context, period, spanningRules);
}
