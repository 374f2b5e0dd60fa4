import { cancelFee, effective, lineSpend, totalSpend } from '../check/figures.js';
import { LIMITS, MEASURES } from '../features/index.js';
import type { Horizon } from '../horizon/horizon.js';
import { describePeriods, formatShare } from '../horizon/naming.js';
import { holdOn, mostAllowed } from '../horizon/period.js';
import { easesBudget, openPots } from '../horizon/pots.js';
import type { TotalPart } from '../horizon/slice.js';
import type { Candidate } from '../planning/candidate.js';
import type { PlannedHorizon } from '../planning/plan-scenario.js';
import { shortfallOf, type Stage } from '../planning/stages.js';
import type { Warning } from '../tables/index.js';
import { formatCents, formatRoundMoney, listOf } from '../words.js';

/** Whole insertions seldom fill a budget, and a remainder below this share of it needs no explaining. */
const SMALL_CHANGE = 0.005;
/** A limit that is this nearly used up is taken to be what stops the next insertion. */
const NEARLY = 0.75;

/** What a plan takes from its budget. A credit that counts towards none leaves no more to spend. */
export function spendOfBudget({ horizon, plan }: Pick<PlannedHorizon, 'horizon' | 'plan'>): number {
  return totalSpend(plan.figures, (deal) => easesBudget(horizon, deal));
}

/** The cost of the cheapest further buy that adds reach, and whether a maximum or a lead time closed any such line. */
function nextBuy({ plan }: PlannedHorizon): { cheapest: number; capped: boolean; late: boolean } {
  let [cheapest, capped, late] = [Infinity, false, false];
  for (const { period, insertions } of plan.figures) {
    const trial = { period, insertions: insertions.slice() };
    const costOf = (line: number, count: number) => {
      trial.insertions[line] = count;
      return lineSpend(trial, line) + cancelFee(trial, line);
    };
    const { bounds, productCount, onSale, audiences, steps, settings } = period;
    const measure = MEASURES[settings.reach_measure];
    const gains = measure.gains(period);
    for (let contact = 0; contact < gains.length; contact++) {
      const product = contact % productCount;
      const { placement } = audiences.deliveries[(contact - product) / productCount];
      if (placement < 0 || gains[contact] === 0 || !onSale[product]) continue;
      const line = placement * productCount + product;
      const bought = insertions[line];
      if (bought >= mostAllowed(bounds, line)) {
        capped = true;
        late ||= holdOn(bounds, 'max', line) !== undefined;
      } else if (!measure.diminishes || effective(bought + 1, steps[line]) > effective(bought, steps[line])) {
        const next = Math.max(bought + 1, bounds.minIfBought[line]);
        cheapest = Math.min(cheapest, costOf(line, next) - costOf(line, bought));
      }
    }
  }
  return { cheapest, capped, late };
}

/** The products of the goals that want more. A goal with no target always does. */
function productsWanting({ horizon: { goals }, plan }: PlannedHorizon, stages: Stage[]): number[] {
  const wanting = stages.flatMap(({ kind, aims }) =>
    aims.filter((aim) => kind === 'value' || goals[aim.goal].target === null || shortfallOf(aim, plan) > 0),
  );
  return [...new Set(wanting.map(({ goal }) => goals[goal].product))];
}

/** Whether a part has an open line that could serve any of these products. */
function serves({ past, periods }: Horizon, { period, items }: TotalPart, products: number[]): boolean {
  if (period < past.length) return false;
  const { effects, productCount } = periods[period - past.length];
  return products.some((product) => items.some((item) => effects[product][item % productCount] > 0));
}

function fullLimits(planned: PlannedHorizon, stages: Stage[]): string[] {
  const { horizon, plan } = planned;
  const figures = horizon.past.concat(plan.figures);
  const wanting = productsWanting(planned, stages);
  const used = LIMITS.flatMap((limit) => limit.usage?.(horizon, figures, horizon.limits.get(limit)) ?? [])
    .filter(({ most, parts }) => most < Infinity && (!parts || parts.some((part) => serves(horizon, part, wanting))))
    .map(({ name, total, most }) => ({ name, share: most > 0 ? total / most : 1 }))
    .sort((a, b) => b.share - a.share);
  return used.filter(({ share }) => share >= NEARLY * used[0].share).map(({ name }) => name);
}

/** Why a plan of least change stops where it does. Null without a baseline. */
function leastChange({ horizon: { periods, settings } }: PlannedHorizon): string | null {
  if (!periods[0].baseline) return null;
  const near = settings.stay_within > 0 ? `within ${formatShare(settings.stay_within)} of` : 'as good as';
  return `the plan changes the baseline only as much as it must to be ${near} the best`;
}

function reasonFor(planned: PlannedHorizon, stages: Stage[], left: number, free: Candidate): string | null {
  const { horizon, plan } = planned;
  const small = left <= SMALL_CHANGE * horizon.cap;
  const staying = leastChange(planned);
  if (stages[0].kind === 'cost') {
    const which = staying ? 'the plan already' : 'this is the cheapest plan that';
    return small ? null : `${which} meets every target and rule`;
  }
  const { cheapest, capped, late } = nextBuy(planned);
  if (cheapest === Infinity) {
    if (late) return "every line that would add reach is at its maximum, or within its vendor's lead time";
    return capped ? 'every line that would add reach is at its maximum' : 'no further insertion would add reach';
  }
  if (small) return null;
  if (cheapest > left) return `the cheapest further buy that would add reach costs ${formatCents(cheapest)}`;
  const aims = stages.flatMap(({ kind, aims }) => (kind === 'value' ? [] : aims));
  const met = aims.length > 0 && aims.every((aim) => shortfallOf(aim, plan) === 0);
  const targeted = aims.some(({ goal }) => horizon.goals[goal].target !== null);
  const limits = fullLimits(planned, stages);
  if (staying && met) return 'every goal is met, and spending more would change more of the baseline';
  const forgone = spendOfBudget({ horizon, plan: free }) - spendOfBudget(planned);
  if (staying && forgone > SMALL_CHANGE * horizon.cap) {
    return `${staying}. A plan with no regard to the baseline would spend ${formatRoundMoney(forgone)} more`;
  }
  if (staying && (limits.length === 0 || !horizon.joint)) return staying;
  if (met && (targeted || limits.length === 0))
    return 'every goal is met, and this is the cheapest plan that meets them';
  if (limits.length > 0) return `the lines that would help are held back by ${listOf(limits, 4)}`;
  const served = horizon.campaigns.length > 0 ? 'campaigns' : 'products';
  return `no further insertion that fits would bring the ${served} closer to their goals`;
}

/** Says how much money a plan leaves and why, or by how much it passes a soft budget. `free` ignores any baseline. */
export function explainUnspent(planned: PlannedHorizon, stages: Stage[], free: Candidate): Warning[] {
  const { periods, cap } = planned.horizon;
  const left = cap - spendOfBudget(planned);
  const { sheet, rows } = periods[0].budget;
  const widest = openPots(planned.horizon).find(({ amount }) => amount < Infinity);
  const where = widest?.where('budget') ?? sheet.where(rows.budget, 'budget');
  const budget = `the budget of ${formatCents(cap)} for ${describePeriods(periods)}`;
  if (left < 0) {
    const message = `The plan spends ${formatRoundMoney(-left)} more than ${budget}, as budget_mode=goal allows.`;
    return [{ ...where, message }];
  }
  const reason = left > 0 && reasonFor(planned, stages, left, free);
  return reason
    ? [{ ...where, message: `${formatRoundMoney(left)} of ${budget} is left unspent, because ${reason}.` }]
    : [];
}
