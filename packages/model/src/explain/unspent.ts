import { ruleTotal } from '../features/rules/check.js';
import { effective } from '../check/figures.js';
import { shortfallOf, type Stage } from '../planning/stages.js';
import type { Settled } from '../planning/plan-scenario.js';
import { mostAllowed } from '../features/bounds/read.js';
import { describePeriods, describeRule, whereIs } from '../horizon/naming.js';
import { ruleRange } from '../horizon/horizon.js';
import type { Warning } from '../tables/index.js';
import { formatMoney, listOf } from '../words.js';

/** Whole insertions seldom fill a budget, and a remainder below this share of it needs no explaining. */
const SMALL_CHANGE = 0.005;
/** A limit that is this nearly used up is taken to be what stops the next insertion. */
const NEARLY = 0.75;

/** The cost of the cheapest further buy that adds reach, and whether a maximum closed any such line. */
function nextBuy({ figures }: Settled): { cheapest: number; capped: boolean } {
  let [cheapest, capped] = [Infinity, false];
  for (const { period, insertions } of figures) {
    const { bounds, prices, products, audiences, response, settings } = period;
    const net = settings.reach_measure === 'net';
    const gains = net ? audiences.customers : audiences.reach;
    for (let contact = 0; contact < gains.length; contact++) {
      const product = contact % products.length;
      const { placement } = audiences.deliveries[(contact - product) / products.length];
      if (placement < 0 || gains[contact] === 0 || !products[product].onSale) continue;
      const cell = placement * products.length + product;
      const bought = insertions[cell];
      if (bought >= mostAllowed(bounds, cell)) capped = true;
      else if (net || effective(bought + 1, response[cell]) > effective(bought, response[cell])) {
        cheapest = Math.min(cheapest, prices.cost[cell] * Math.max(1, bounds.minIfBought[cell] - bought));
      }
    }
  }
  return { cheapest, capped };
}

function fullLimits({ task, figures }: Settled): string[] {
  const all = [...task.past, ...figures];
  const used = [
    ...task.rules.map((rule) => ({
      name: describeRule(rule),
      total: ruleTotal(rule, all),
      most: ruleRange(task, rule)[1],
    })),
    ...(task.joint ? figures : []).map(({ period, spend }) => ({
      name: `the most spend of ${period.name}`,
      total: spend,
      most: period.maxBudget,
    })),
  ]
    .filter(({ most }) => most < Infinity)
    .map(({ name, total, most }) => ({ name, share: most > 0 ? total / most : 1 }))
    .sort((a, b) => b.share - a.share);
  return used.filter(({ share }) => share >= NEARLY * used[0].share).map(({ name }) => name);
}

function reasonFor(settled: Settled, stages: Stage[], left: number): string | null {
  const small = left <= SMALL_CHANGE * settled.task.cap;
  if (stages[0].kind === 'cost') return small ? null : 'this is the cheapest plan that meets every target and rule';
  const { cheapest, capped } = nextBuy(settled);
  if (cheapest === Infinity) {
    return capped ? 'every line that would add reach is at its maximum' : 'no further insertion would add reach';
  }
  if (small) return null;
  if (cheapest > left) return `the cheapest further buy that would add reach costs ${formatMoney(cheapest)}`;
  const reach = settled.figures.map(({ reach }) => reach);
  const aims = stages.flatMap(({ kind, aims }) => (kind === 'reach' ? [] : aims));
  const met = aims.length > 0 && aims.every((aim) => shortfallOf(aim, reach) === 0);
  const targeted = aims.some(({ offset, product }) => settled.task.periods[offset].products[product].target !== null);
  const limits = fullLimits(settled);
  if (met && (targeted || limits.length === 0))
    return 'every goal is met, and this is the cheapest plan that meets them';
  if (limits.length > 0) return `the lines that would help are held back by ${listOf(limits, 4)}`;
  return 'no further insertion that fits would bring the products closer to their goals';
}

/** Says how much money a plan leaves and why, or by how much it passes a soft budget. */
export function explainUnspent(settled: Settled, stages: Stage[]): Warning[] {
  const { periods, cap } = settled.task;
  const left = settled.figures.reduce((rest, { spend }) => rest - spend, cap);
  const place = whereIs(periods[0], 'budgets', periods[0].budgetRows.budget, 'budget');
  const budget = `the budget of ${formatMoney(cap)} for ${describePeriods(periods)}`;
  if (left < 0) {
    return [
      { ...place, message: `The plan spends ${formatMoney(-left)} more than ${budget}, as budget_mode=goal allows.` },
    ];
  }
  const reason = left > 0 && reasonFor(settled, stages, left);
  return reason ? [{ ...place, message: `${formatMoney(left)} of ${budget} is left unspent, because ${reason}.` }] : [];
}
