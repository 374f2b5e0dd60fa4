import { OTHER, PRODUCT, pointIn } from '../../tables/lookup.js';
import { Members } from '../../tables/members.js';
import { ticksCovering, ticksWithin, toTicks } from '../../money.js';
import { forEachCell, type Context } from '../../horizon/reading.js';
import { describePeriods } from '../../horizon/naming.js';
import type { FixedCost, Period, Placement, Prices } from '../../horizon/period.js';

export function readPrices(context: Context, placements: Placement[]): Prices {
  const { source, dimensions } = context;
  const sizes = source.lookup('media', 'units_per_insertion');
  const discounts = source.lookup('terms', 'discount');
  const commissions = source.lookup('terms', 'commission');
  const labels = source.once('unit labels', () => {
    const { media } = source.sheets;
    const units = new Members(media.names('unit'));
    const ids = media.names('unit').map((unit) => units.idOf(unit)!);
    const values = Float64Array.from(media.codes('unit').codes, (code) => ids[code] ?? NaN);
    return { units, lookup: source.lookup('media', 'unit', { values }) };
  });
  const cost = new Float64Array(placements.length * dimensions.product.size);
  const units = new Float64Array(cost.length);
  const unit = new Int32Array(cost.length);
  forEachCell(context, placements, (point, cell, { unitRate }) => {
    units[cell] = sizes.valueAt(point, 1);
    unit[cell] = labels.lookup.valueAt(point, -1);
    const terms = (1 - discounts.valueAt(point, 0)) * (1 + commissions.valueAt(point, 0));
    cost[cell] = toTicks(unitRate * units[cell] * terms);
  });
  const { names } = labels.units;
  return { cost, units, unitOf: (cell) => (unit[cell] < 0 ? '' : names[unit[cell]]) };
}

/** A blank product is the firm's own cost and a blank name is no name, so only the period can mean "every". */
export function readFixedCosts({ source, limits, period }: Context): FixedCost[] {
  const sheet = source.sheets.fixed_costs;
  if (sheet.size === 0) return [];
  const { names, kinds, amounts } = source.once('fixed costs', () => {
    sheet.require('amount');
    const names = new Members(['', ...sheet.names('name')]);
    const kindOfRow = Array.from(
      sheet.ids('product'),
      (product, row) => (product + 1) * names.size + names.idOf(sheet.text(row, 'name'))!,
    );
    const kinds = [...new Set(kindOfRow)].sort((a, b) => a - b);
    const positions = new Map(kinds.map((kind, position) => [kind, position]));
    const keys = { [PRODUCT]: null, [OTHER]: Int32Array.from(kindOfRow, (kind) => positions.get(kind)!) };
    return { names, kinds, amounts: source.lookup('fixed_costs', 'amount', { keys }) };
  });
  limits.count('fixedCosts', kinds.length);
  const point = pointIn(period);
  return kinds.flatMap((kind, position) => {
    point[OTHER] = position;
    const amount = toTicks(amounts.valueAt(point, 0));
    const product = Math.floor(kind / names.size) - 1;
    return amount > 0 ? [{ product, name: names.names[kind % names.size], amount }] : [];
  });
}

type Budget = Pick<Period, 'budget' | 'reachWeight' | 'minBudget' | 'maxBudget' | 'budgetRows'>;

export function readBudget({ source, dimensions, period }: Context): Budget {
  const sheet = source.sheets.budgets;
  const point = pointIn(period);
  const find = (column: string) => source.lookup('budgets', column).rowAt(point);
  const value = (column: string, otherwise: number) => source.lookup('budgets', column).valueAt(point, otherwise);
  const budgetRows = { budget: find('budget'), min_budget: find('min_budget'), max_budget: find('max_budget') };
  const name = describePeriods([{ name: dimensions.period.names[period] }]);
  if (budgetRows.budget < 0 && sheet.size > 0) {
    const row = sheet.rows().find((row) => [period, -1].includes(sheet.ids('period')[row]));
    const place = row === undefined ? { table: 'budgets', column: 'budget' } : sheet.place(row, 'budget');
    source.report({ ...place, message: `There is no budget for ${name}.` });
  }
  const minBudget = ticksCovering(value('min_budget', 0));
  const maxBudget = ticksWithin(value('max_budget', Infinity));
  if (minBudget > maxBudget) {
    sheet.problem(budgetRows.min_budget, 'min_budget', `The least spend of ${name} is above its most spend.`);
  }
  const reachWeight = value('reach_weight', 0.5);
  return { budget: ticksWithin(value('budget', 0)), reachWeight, minBudget, maxBudget, budgetRows };
}
