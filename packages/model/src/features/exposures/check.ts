import { addUp } from '../../check/totals.js';
import type { Figures } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import { coversEveryPlace, periodsIn } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import { splitSlice } from '../../horizon/split-slice.js';

export function reachFromOutside({ outsideReach }: Period, product: number): number {
  return outsideReach[product].reduce((sum, { reach }) => sum + reach, 0);
}

function totalReach({ period, ownExposures }: Figures, product: number): number {
  const received = period.effects[product];
  return received.reduce((sum, effect, from) => sum + effect * ownExposures[from], reachFromOutside(period, product));
}

export function exposuresOf(goal: Goal, figures: Figures[]): number {
  const covered = periodsIn(goal.filter, figures.length).map((index) => figures[index]);
  if (coversEveryPlace(goal.filter)) return covered.reduce((sum, one) => sum + totalReach(one, goal.product), 0);
  const totals = splitSlice(
    { ...goal, measure: 'reach' },
    covered.map(({ period }) => period),
  );
  return totals.reduce((sum, total) => sum + addUp(total, figures), 0);
}
