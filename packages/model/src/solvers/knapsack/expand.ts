import { cardinalityBound } from './cardinality.js';
import { greedyTotal, type Greedy, type Items } from './items.js';
import { States, type Change } from './states.js';

/** Work is counted in states visited. Most rate cards are solved outright within this much, whatever the gap. */
const WORK_TO_OPTIMUM = 20_000;
/** Past this much work, and at each fourfold of it, the instance is treated as a hard one. */
const WORK_TO_FIRST_RESCUE = 100_000;
const MOST_STATES = 1_000_000;
const MOST_LINKS = 8_000_000;

export interface Effort {
  /** The profit that is worth beating, given the best so far. With `finest`, any gain past rounding errors is. */
  threshold(best: number, finest: boolean): number;
  mostWork: number;
  deadline: number;
}

/**
 * Pisinger's dynamic programme over a core of items that grows on both sides of the break item. It starts from the
 * greedy solution with `breakCopies` of the break item, and its profits are relative to that. No solution
 * beats the changes that it returns by more than `unproven`.
 */
export function expandCore(
  items: Items,
  greedy: Greedy,
  breakCopies: number,
  effort: Effort,
): { changes: Change[]; unproven: number } {
  const { weight, profit, count } = items;
  const { ranking, breakAt } = greedy;
  const breakIndex = ranking.items[breakAt];
  const breakRate = profit[breakIndex] / weight[breakIndex];
  const room = greedy.room - breakCopies * weight[breakIndex];
  const relaxed = room * breakRate;
  const states = new States(room, {
    weight: weight[breakIndex],
    profit: profit[breakIndex],
    fewest: -breakCopies,
    most: count[breakIndex] - breakCopies,
  });
  let lightest = Infinity;
  for (let i = 0; i < weight.length; i++) lightest = Math.min(lightest, weight[i]);

  const rateAt = (position: number): number => {
    if (position < 0) return Infinity;
    if (position >= ranking.count) return 0;
    const item = ranking.at(position);
    return profit[item] / weight[item];
  };

  let toRemove = breakAt - 1;
  let toAdd = breakAt + 1;
  let ceiling = relaxed;
  let work = 0;
  let nextRescue = WORK_TO_FIRST_RESCUE;
  let threshold = effort.threshold(0, true);

  const rescue = (): void => {
    for (let position = 0; position < ranking.count; position++) {
      if (position >= toRemove && position <= toAdd) continue;
      const item = ranking.items[position];
      const copies = position < breakAt ? -1 : 1;
      states.pair({ item, copies }, copies * weight[item], copies * profit[item]);
    }
    threshold = effort.threshold(states.best, false);
    if (ceiling <= threshold) return;
    const base = greedyTotal(items, greedy, (item) => profit[item]) - relaxed;
    ceiling = Math.min(ceiling, cardinalityBound(items, base + threshold) - base);
  };

  /** Returns false when the search should stop. */
  const include = (position: number, sign: 1 | -1): boolean => {
    const item = ranking.at(position);
    const loss = Math.abs(profit[item] - breakRate * weight[item]);
    // Doubling lots can make up any number of copies, up to the most that a better solution could afford to move.
    for (let moved = 0, lot = 1; ; lot *= 2) {
      const slack = relaxed - threshold;
      const left = (loss > 0 ? Math.min(count[item], Math.floor(slack / loss)) : count[item]) - moved;
      if (left <= 0) return true;
      const copies = sign * Math.min(lot, left);
      const onward = lot >= left ? sign : 0;
      moved += Math.abs(copies);
      work += states.count;
      const gainRate = rateAt(toAdd + Math.max(0, onward));
      const lossRate = rateAt(toRemove + Math.min(0, onward));
      states.branch({ item, copies }, copies * weight[item], copies * profit[item], gainRate, lossRate, threshold);
      ceiling = Math.min(ceiling, states.bound);
      threshold = effort.threshold(states.best, work < WORK_TO_OPTIMUM);
      if (ceiling <= threshold) return false;
      if (work < WORK_TO_OPTIMUM) continue;
      if (performance.now() >= effort.deadline) return false;
      const spent = work > effort.mostWork || states.count > MOST_STATES || states.links > MOST_LINKS;
      if (spent || work > nextRescue) {
        nextRescue *= 4;
        rescue();
        if (spent || ceiling <= threshold) return false;
      }
    }
  };

  for (;;) {
    // A side is exhausted once even the lightest item, at that side's next rate, would lose more than can be spared.
    const spare = (relaxed - threshold) / lightest;
    const adding = toAdd < ranking.count && breakRate - rateAt(toAdd) < spare;
    const removing = rateAt(toRemove) - breakRate < spare;
    if (!adding && !removing) ceiling = -Infinity;
    if (ceiling === -Infinity || (adding && !include(toAdd, 1))) break;
    if (adding) toAdd++;
    if (removing && !include(toRemove, -1)) break;
    if (removing) toRemove--;
  }
  return {
    changes: states.bestChanges(breakIndex),
    unproven: Math.min(relaxed - states.best, Math.max(ceiling, threshold) - states.best),
  };
}
