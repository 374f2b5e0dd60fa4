import { cancelFee } from '../check/figures.js';
import { moneyMoved } from '../check/moved.js';
import type { Figures } from '../horizon/horizon.js';
import { lineKey } from '../horizon/naming.js';
import { toMoney } from '../money.js';
import { tradedIn } from './lines.js';
import type { Change, PlanFigures } from './types.js';

/** A period's changes, in the order of a plan's lines. A line that is off the rate card has no cost today, and comes last. */
export function changesIn(figures: Figures): Change[] {
  const { period, insertions } = figures;
  const { baseline, placements, productCount, shownProducts, cost, withdrawn } = period;
  if (!baseline) return [];
  const changes: Change[] = [];
  placements.forEach(({ vendor }, placement) => {
    for (const product of shownProducts) {
      const line = placement * productCount + product;
      const [from, to] = [baseline[line], insertions[line]];
      if (from === to) continue;
      const [unit, unitsEach] = tradedIn(period, line);
      const [spend, fee] = [toMoney(cost[line] * to - cost[line] * from), toMoney(cancelFee(figures, line))];
      changes.push({ ...lineKey(period, line), vendor, from, to, spend, fee, unit, unitsEach });
    }
  });
  for (const { key, insertions: from } of withdrawn) {
    changes.push({ ...key, vendor: '', from, to: 0, spend: 0, fee: 0, unit: '', unitsEach: 1 });
  }
  return changes;
}

export function againstBaseline(figures: Figures[], withLines: boolean): Pick<PlanFigures, 'changes' | 'moneyMoved'> {
  if (figures.every(({ period }) => !period.baseline)) return { changes: [], moneyMoved: null };
  return { changes: withLines ? figures.flatMap(changesIn) : [], moneyMoved: toMoney(moneyMoved(figures)) };
}
