import { groupBy } from '../group-by.js';
import type { Horizon } from '../horizon/horizon.js';
import { holdOn } from '../horizon/period.js';
import { describePot } from '../horizon/pots.js';
import { shortagesOf, type Claims, type Committed, type UnreachableFloor } from '../planning/shortages.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, listOf, sentence } from '../words.js';
import { boundsBehind, MOST_NAMED, type LineInConflict } from './bounds-behind.js';
import { causesOfLeastSpend } from './least-spend.js';

/** The lines that might have met these commitments for less, but for their vendors' lead times. */
function tooLate(committed: Committed[]): LineInConflict[] {
  return committed
    .flatMap(({ commitment }) => commitment.terms)
    .filter(({ period, line }) => period.onSale[line % period.productCount] && holdOn(period.bounds, 'max', line))
    .map(({ period, line }) => ({ period, line, weight: 1 }));
}

function tooSmall({ periods }: Horizon, claims: Claims): Problem[] {
  const { name, where, amount, needed, floors, spent, credit, costs, onlyFor, committed } = claims;
  const paid = periods.filter(({ index }) => costs[index]);
  const least = causesOfLeastSpend(paid, onlyFor);
  const causes = least.causes.map((cause) =>
    cause.amount ? `the ${formatMoney(cause.amount)} of ${cause.name}` : cause.name,
  );
  const rows = Array.from(groupBy(committed, ({ commitment }) => JSON.stringify(commitment.where)).values(), (own) => ({
    ...own[0].commitment,
    cost: own.reduce((sum, { cost }) => sum + cost, 0),
  })).sort((a, b) => b.cost - a.cost);
  if (spent > 0) causes.unshift(`the ${formatMoney(spent)} that closed periods spent`);
  causes.push(...rows.map(({ name }) => name));
  if (floors.length > 0) causes.push(`the least spend of ${listOf(floors.map(describePot), 4)}`);
  const after = credit > 0 ? `, even if deals pay back ${formatMoney(credit)}` : '';
  const needs =
    needed === spent && credit === 0
      ? `has already spent ${formatMoney(spent)} in closed periods`
      : `needs ${rows.length > 0 || credit > 0 ? 'at least ' : ''}${formatMoney(needed)} for ${listOf(causes, 8)}${after}`;
  const over = `${formatMoney(needed - amount)} over its budget of ${formatMoney(amount)}`;
  return [
    { ...where, message: sentence(`${name} ${needs}, which is ${over}`) },
    ...rows.slice(0, MOST_NAMED).map((row) => ({
      ...row.where,
      message: `Part of the conflict: ${row.name}, which takes at least ${formatMoney(row.cost)} of the budget of ${name}.`,
    })),
    ...floors.slice(0, MOST_NAMED).map((floor) => ({
      ...floor.where('min_budget'),
      message: `Part of the conflict: the least spend of ${describePot(floor)}, ${formatMoney(floor.min)}.`,
    })),
    ...least.rows,
    ...boundsBehind(tooLate(committed), 'max'),
  ];
}

function tooHigh({ pot, most }: UnreachableFloor): Problem {
  const short = `the budgets let it spend at most ${formatMoney(most)}, which is ${formatMoney(pot.min - most)} short`;
  const message = sentence(`${describePot(pot)} must spend at least ${formatMoney(pot.min)}, but ${short}`);
  return { ...pot.where('min_budget'), message };
}

/** The budgets of one horizon that cannot hold, whatever else is bought. Only the first comes with all of its rows. */
export function dearPots(horizon: Horizon): Problem[] {
  const { short, unreachable } = shortagesOf(horizon);
  if (short.length === 0) return unreachable.slice(0, MOST_NAMED).map(tooHigh);
  const [first, ...others] = short.slice(0, MOST_NAMED).map((claims) => tooSmall(horizon, claims));
  return first.concat(others.map(([headline]) => headline));
}
