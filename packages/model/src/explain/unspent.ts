import { effective } from '../check/figures.js';
import { LIMITS, MEASURES } from '../features/index.js';
import { describePeriods } from '../horizon/naming.js';
import { mostAllowed } from '../horizon/period.js';
import { openPots } from '../horizon/pots.js';
import type { PlannedHorizon } from '../planning/plan-scenario.js';
import { shortfallOf, type Stage } from '../planning/stages.js';
import type { Warning } from '../tables/index.js';
import { formatMoney, listOf } from '../words.js';

/** Whole insertions seldom fill a budget, and a remainder below this share of it needs no explaining. */
const SMALL_CHANGE = 0.005;
/** A limit that is this nearly used up is taken to be what stops the next insertion. */
const NEARLY = 0.75;

/** The cost of the cheapest further buy that adds reach, and whether a maximum closed any such line. */
function nextBuy({ plan }: PlannedHorizon): { cheapest: number; capped: boolean } {
  let [cheapest, capped] = [Infinity, false];
  for (const { period, insertions } of plan.figures) {
    const { bounds, cost, productCount, onSale, audiences, steps, settings } = period;
    const measure = MEASURES[settings.reach_measure];
    const gains = measure.gains(period);
    for (let contact = 0; contact < gains.length; contact++) {
      const product = contact % productCount;
      const { placement } = audiences.deliveries[(contact - product) / productCount];
      if (placement < 0 || gains[contact] === 0 || !onSale[product]) continue;
      const line = placement * productCount + product;
      const bought = insertions[line];
      if (bought >= mostAllowed(bounds, line)) capped = true;
      else if (!measure.diminishes || effective(bought + 1, steps[line]) > effective(bought, steps[line])) {
        cheapest = Math.min(cheapest, cost[line] * Math.max(1, bounds.minIfBought[line] - bought));
      }
    }
  }
  return { cheapest, capped };
}

function fullLimits({ horizon, plan }: PlannedHorizon): string[] {
  const figures = horizon.past.concat(plan.figures);
  const used = LIMITS.flatMap((limit) => limit.usage?.(horizon, figures, horizon.limits.get(limit)) ?? [])
    .filter(({ most }) => most < Infinity)
    .map(({ name, total, most }) => ({ name, share: most > 0 ? total / most : 1 }))
    .sort((a, b) => b.share - a.share);
  return used.filter(({ share }) => share >= NEARLY * used[0].share).map(({ name }) => name);
}

function reasonFor(planned: PlannedHorizon, stages: Stage[], left: number): string | null {
  const { horizon, plan } = planned;
  const small = left <= SMALL_CHANGE * horizon.cap;
  if (stages[0].kind === 'cost') return small ? null : 'this is the cheapest plan that meets every target and rule';
  const { cheapest, capped } = nextBuy(planned);
  if (cheapest === Infinity) {
    return capped ? 'every line that would add reach is at its maximum' : 'no further insertion would add reach';
  }
  if (small) return null;
  if (cheapest > left) return `the cheapest further buy that would add reach costs ${formatMoney(cheapest)}`;
  const aims = stages.flatMap(({ kind, aims }) => (kind === 'value' ? [] : aims));
  const met = aims.length > 0 && aims.every((aim) => shortfallOf(aim, plan) === 0);
  const targeted = aims.some(({ goal }) => horizon.goals[goal].target !== null);
  const limits = fullLimits(planned);
  if (met && (targeted || limits.length === 0))
    return 'every goal is met, and this is the cheapest plan that meets them';
  if (limits.length > 0) return `the lines that would help are held back by ${listOf(limits, 4)}`;
  const served = horizon.campaigns.length > 0 ? 'campaigns' : 'products';
  return `no further insertion that fits would bring the ${served} closer to their goals`;
}

/** Says how much money a plan leaves and why, or by how much it passes a soft budget. */
export function explainUnspent(planned: PlannedHorizon, stages: Stage[]): Warning[] {
  const { periods, cap } = planned.horizon;
  const left = cap - planned.plan.spend;
  const { sheet, rows } = periods[0].budget;
  const widest = openPots(planned.horizon).find(({ amount }) => amount < Infinity);
  const where = widest?.where('budget') ?? sheet.where(rows.budget, 'budget');
  const budget = `the budget of ${formatMoney(cap)} for ${describePeriods(periods)}`;
  if (left < 0) {
    const message = `The plan spends ${formatMoney(-left)} more than ${budget}, as budget_mode=goal allows.`;
    return [{ ...where, message }];
  }
  const reason = left > 0 && reasonFor(planned, stages, left);
  return reason ? [{ ...where, message: `${formatMoney(left)} of ${budget} is left unspent, because ${reason}.` }] : [];
}
