import type { Formulation } from '../../formulation/formulation.js';
import { sumOf } from '../../formulation/totals.js';
import { groupBy } from '../../group-by.js';
import type { Horizon } from '../../horizon/horizon.js';
import { formatQuantity } from '../../horizon/naming.js';
import { budgetOf } from '../../horizon/pots.js';
import { countsContacts } from '../../horizon/slice.js';
import type { LimitOrigin } from '../../milp/origin.js';
import { roundDown, roundUp, ticksCovering, ticksWithin } from '../../money.js';
import { PERIOD, VEHICLE } from '../../tables/lookup.js';
import { limitShare } from './formulate-share.js';
import { describeRule, rulesIn, type Rule, type RuleRow, type Rules } from './read.js';

/** A rule's minimum and maximum in what its row adds up, which for money is ticks. */
export function rangeOf(horizon: Horizon, { from, quantity, min, max, parts }: Rule): [number, number] {
  if (!from.ofBudget) return quantity === 'spend' ? [ticksCovering(min), ticksWithin(max)] : [min, max];
  const budget = budgetOf(
    horizon,
    parts.map(({ period }) => period),
  );
  return [min * budget, max < Infinity ? max * budget : max];
}

/**
 * The rules whose totals are blocks. Those on single vehicles are. Failing them, the rule that splits the plan most
 * finely is: its totals share no line, while those of two rules would join up into the whole plan.
 */
function blockRules(rules: Rule[]): Set<RuleRow> {
  const totals = groupBy(rules, ({ from }) => from);
  const rows = [...totals.keys()];
  const onVehicles = rows.filter(({ per, filter }) => per.includes(VEHICLE) || filter[VEHICLE]?.size === 1);
  if (onVehicles.length > 0) return new Set(onVehicles);
  const split = rows.filter(({ per }) => per.some((axis) => axis !== PERIOD));
  return new Set(split.sort((a, b) => totals.get(b)!.length - totals.get(a)!.length).slice(0, 1));
}

function originOf(model: Formulation, rule: Rule): LimitOrigin {
  const { from, quantity, parts } = rule;
  return {
    kind: 'limit',
    period: parts.length > 1 ? null : model.columnsIn(parts[0].period)!.period.name,
    where: (column) => ({ table: 'rules', row: from.rowNumber, column }),
    format: (amount) => formatQuantity(quantity, amount),
    inMoney: quantity === 'spend',
    describe: () => describeRule(rule),
  };
}

/** min ≤ Σ quantity × x ≤ max, for each total of each rule. */
export function formulateRules(model: Formulation, all: Rules): void {
  const { horizon } = model;
  const rules = rulesIn(horizon, all);
  const inBlocks = blockRules(rules.filter(({ whole }) => !whole));
  for (const rule of rules) {
    const { from, quantity, whole } = rule;
    if (whole) {
      limitShare(model, rule, whole, originOf(model, rule));
      continue;
    }
    const [lower, upper] = rangeOf(horizon, rule);
    if (lower === 0 && upper === Infinity) continue;
    const sum = sumOf(model, rule);
    // An audience is held to the unit only where it must be hit exactly, which leaves no room for a tolerance.
    const counted = !countsContacts(quantity) || lower === upper;
    const exact = counted && Number.isInteger(sum.constant) && sum.values.every(Number.isInteger);
    model.addLimit({
      origin: originOf(model, rule),
      sum,
      lower: (exact ? roundUp(lower) : lower) || undefined,
      upper: exact ? roundDown(upper) : upper,
      exact,
      inBlock: inBlocks.has(from),
      diminishes: quantity === 'reach',
    });
  }
}
