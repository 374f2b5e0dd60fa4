import { DECIMAL_ERROR, ROUNDING } from '../../check/figures.js';
import { addUp } from '../../check/totals.js';
import type { Horizon } from '../../horizon/horizon.js';
import { formatQuantity, formatShare } from '../../horizon/naming.js';
import { budgetOf } from '../../horizon/pots.js';
import { countsContacts } from '../../horizon/slice.js';
import { TICKS } from '../../money.js';
import { sentence } from '../../words.js';
import type { Breach, Measured, Usage } from '../kinds.js';
import { describeRule, rulesIn, type Rule, type Rules } from './read.js';

/** The part of its whole by which a share of an audience may miss. Its row subtracts large sums of fractions. */
const SHARE_ERROR = 1e-9;

/** What a rule allows its total to be, and by what share a sum of fractions may miss that. */
function allowed(horizon: Horizon, rule: Rule): { min: number; max: number; tolerance: number } {
  const { from, quantity, parts } = rule;
  if (quantity !== 'spend' && quantity !== 'insertions') return { min: rule.min, max: rule.max, tolerance: ROUNDING };
  let unit = quantity === 'spend' ? TICKS : 1;
  if (from.ofBudget)
    unit = budgetOf(
      horizon,
      parts.map(({ period }) => period),
    );
  const [least, most] = [rule.min * unit, rule.max === Infinity ? Infinity : rule.max * unit];
  return {
    min: Math.max(Math.round(least), Math.ceil(least * (1 - DECIMAL_ERROR))),
    max: Math.min(Math.round(most), Math.floor(most * (1 + DECIMAL_ERROR))),
    tolerance: 0,
  };
}

function checkShare(rule: Rule, part: number, whole: number): Breach[] {
  const { from, quantity, min, max } = rule;
  const error = whole * (countsContacts(quantity) ? SHARE_ERROR : quantity === 'units' ? ROUNDING : DECIMAL_ERROR);
  const under = part < min * whole - error;
  if (!under && part <= Math.min(max, 1) * whole + error) return [];
  const [column, limit, side] = under ? ['min', min, 'under its minimum'] : ['max', max, 'over its maximum'];
  const [has, all, off] = [part, whole, Math.abs(part - limit * whole)].map((amount) =>
    formatQuantity(quantity, amount),
  );
  const message = `${describeRule(rule)} comes to ${formatShare(part / whole)} (${has} of ${all}), which is ${off} ${side} of ${formatShare(limit)}`;
  return [{ table: 'rules', row: from.rowNumber, column, message: sentence(message), concerns: rule }];
}

export function checkRules(horizon: Horizon, { figures }: Measured, rules: Rules): Breach[] {
  return rulesIn(horizon, rules).flatMap((rule) => {
    const total = addUp(rule, figures);
    if (rule.whole) return checkShare(rule, total, addUp(rule.whole, figures));
    const { min, max, tolerance } = allowed(horizon, rule);
    if (total >= min * (1 - tolerance) && total <= max * (1 + tolerance)) return [];
    const [column, limit, side] = total < min ? ['min', min, 'under its minimum'] : ['max', max, 'over its maximum'];
    const [has, off, asked] = [total, Math.abs(total - limit), limit].map((amount) =>
      formatQuantity(rule.quantity, amount),
    );
    const message = sentence(`${describeRule(rule)} comes to ${has}, which is ${off} ${side} of ${asked}`);
    return [{ table: 'rules', row: rule.from.rowNumber, column, message, concerns: rule }];
  });
}

export function ruleUsage(horizon: Horizon, figures: Measured['figures'], rules: Rules): Usage[] {
  return rulesIn(horizon, rules).map((rule) => ({
    name: describeRule(rule),
    total: addUp(rule, figures),
    most: rule.whole && rule.max < Infinity ? rule.max * addUp(rule.whole, figures) : allowed(horizon, rule).max,
    parts: rule.parts,
  }));
}
