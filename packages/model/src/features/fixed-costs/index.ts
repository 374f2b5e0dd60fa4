import { describePeriods } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { Allowance } from '../../horizon/size-limits.js';
import { toTicks } from '../../money.js';
import { nameKey } from '../../tables/index.js';
import { formatMoney } from '../../words.js';
import type { InputFeature, Readings } from '../kinds.js';
import { costsOf, type Cost } from './read.js';

const FIXED_COSTS: Allowance = { times: 0.2, table: 'fixed_costs', what: 'fixed costs (costs × periods)' };

function chargedIn({ fixedCosts }: Period, cost: Cost): number {
  return (
    fixedCosts.find(({ product, name }) => product === cost.product && nameKey(name) === nameKey(cost.name))?.amount ??
    0
  );
}

/** A cost for a group of periods has only its first period in which to be charged, and must not be lost there unseen. */
function warnOfUncharged({ today, byPeriod }: Readings, periods: Period[]): void {
  if (today.source.sheets.fixed_costs.groups.size === 0) return;
  const { ofRow, amounts } = costsOf(today);
  const { sheet } = amounts;
  for (const [row, costs] of ofRow) {
    const group = sheet.groupAt(row, 'period');
    if (!group) continue;
    const [first] = group.members;
    const due = `A cost for "${group.name}" is charged in ${describePeriods([periods[first]])}`;
    const warn = (message: string) => today.findings.warn({ ...sheet.where(row, 'period'), message });
    for (const cost of costs) {
      const winner = cost.rowIn(first);
      const charged = chargedIn(periods[first], cost);
      if (sheet.groupAt(winner, 'period') !== group) {
        warn(
          `${due}, where row ${sheet.rowNumber(winner)} takes its place. To charge both, give them different names.`,
        );
      } else if (byPeriod[first].frozen && charged !== toTicks(amounts.values[winner])) {
        warn(
          `${due}, which was closed with ${formatMoney(charged)} for it. To charge more, add a row for an open period.`,
        );
      }
    }
  }
}

/** Costs that come out of the budget whatever is bought. */
export const fixedCosts: InputFeature = {
  apply(reading, offer) {
    const { source, sizes, period } = reading;
    if (source.sheets.fixed_costs.size === 0) return;
    const { costs, amounts } = costsOf(reading);
    sizes.count(FIXED_COSTS, costs.length);
    offer.fixedCosts = costs.flatMap(({ product, name, rowIn }) => {
      const amount = toTicks(amounts.values[rowIn(period)] ?? 0);
      return amount > 0 ? [{ product, name, amount }] : [];
    });
  },
  review: warnOfUncharged,
};
