import { addUp } from '../../check/totals.js';
import { leastCostOf, termOf, type Term } from '../../formulation/least-cost.js';
import { forEachTerm } from '../../formulation/totals.js';
import type { Horizon } from '../../horizon/horizon.js';
import type { Commitment } from '../kinds.js';
import { rangeOf } from './formulate.js';
import { rulesIn, type Rules } from './read.js';

/** A share can be met by buying nothing, and reach by what carries over, so only the other minimums count. */
export function ruleCommitments(horizon: Horizon, rules: Rules): Commitment[] {
  const { past, periods } = horizon;
  return rulesIn(horizon, rules).flatMap((rule) => {
    const { from, quantity, parts } = rule;
    if (rule.min === 0 || rule.whole || quantity === 'reach') return [];
    const done = addUp({ quantity, parts: parts.filter(({ period }) => period < past.length) }, past);
    const terms: Term[] = [];
    for (const part of parts.filter(({ period }) => period >= past.length)) {
      const period = periods[part.period - past.length];
      const lines = new Map<number, number>();
      forEachTerm(period, quantity, part, (line, each) => lines.set(line, (lines.get(line) ?? 0) + each));
      for (const [line, each] of lines) terms.push(termOf(period, quantity, line, each));
    }
    const least = Math.max(0, rangeOf(horizon, rule)[0] - done);
    return {
      name: `the rule "${from.name}"`,
      where: { table: 'rules', row: from.rowNumber, column: 'min' },
      terms,
      leastCost: (costs) => leastCostOf(terms, least, costs),
    };
  });
}
