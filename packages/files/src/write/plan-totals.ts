// Every figure that is worked out from a plan's result. The API and the workbook both read these, so they cannot differ.
import type {
  Adjustment,
  CampaignResult,
  DealResult,
  PeriodResult,
  Plan,
  PlanFigures,
  ProductResult,
} from '@reachplan/model';
import { againstGoals, budgetWithinPots, campaignKey, groupBy, nameKey, type Tables } from '@reachplan/model/tables';

/** What totals are worked out from. The deals matter only to the budget of some of the periods. */
export type Totalled = Pick<PlanFigures, 'totalBudget' | 'periods' | 'campaigns' | 'pots'> &
  Partial<Pick<PlanFigures, 'deals'>>;

/** Where a plan's goals are: with its campaigns if it has any, and otherwise with its periods. */
export type Goals = Pick<PlanFigures, 'periods' | 'campaigns'>;

export interface SpendAndReach {
  spend: number;
  reach: number;
}

/** One member's part of a total. */
export interface Part extends SpendAndReach {
  /** Null for what belongs to no member. */
  name: string | null;
}

type ReachPart = 'ownReach' | 'retainedReach' | 'crossReach' | 'competitorReach';

export interface ProductTotal extends Pick<ProductResult, 'product' | 'goal' | 'spend' | 'reach' | ReachPart> {
  /** Its own reach, less what is retained from earlier periods. */
  newReach: number;
  /** Reach as a share of the goal, over the periods that have one. */
  attainment: number | null;
}

export interface Totals extends SpendAndReach {
  budget: number;
  left: number;
  /** The products' goals together. */
  goal: number | null;
  attainment: number | null;
  products: ProductTotal[];
  /** Those that start and end within the periods. */
  campaigns: CampaignResult[];
  /** Each of these adds up to the spend and the reach. */
  byPeriod: Part[];
  byProduct: Part[];
  byMedium: Part[];
  bySegment: Part[];
}

/** One way of planning again from a baseline. */
export interface Replan {
  name: string;
  spend: number;
  changedLines: number;
  moneyMoved: number;
  /** For what it cancels. Null if neither way cancels anything. */
  fees: number | null;
  /** Of the campaigns' goals. */
  attainment: number | null;
}

export const ADJUSTMENT_LABELS: Record<Adjustment['kind'], string> = {
  fixed_cost: 'Fixed costs',
  carry_over: 'Carried over',
  competitor: 'Competitors',
  deal_credit: 'Deal credits',
  cancel_fee: 'Cancellation fees',
};

/** Whether an adjustment is money from a vendor, or to one. */
export const isTraded = ({ kind }: Pick<Adjustment, 'kind'>): boolean =>
  kind === 'deal_credit' || kind === 'cancel_fee';

export const sum = <Item>(items: readonly Item[], figure: (item: Item) => number): number =>
  items.reduce((total, item) => total + figure(item), 0);

export const ratio = (part: number, whole: number | null): number | null => (whole ? part / whole : null);

/** Money has four decimals. Anything beyond them is left over from adding in binary. */
const exactMoney = (amount: number): number => Number(amount.toFixed(4)) + 0;

export function addUp(items: readonly SpendAndReach[]): SpendAndReach {
  return { spend: exactMoney(sum(items, ({ spend }) => spend)), reach: sum(items, ({ reach }) => reach) };
}

export function sumOfFees(adjustments: readonly Adjustment[]): number {
  return exactMoney(sum(adjustments, ({ kind, spend }) => (kind === 'cancel_fee' ? spend : 0)));
}

/** The period in which a credit is paid may spend less than nothing, which is no price. */
export function costPerThousand({ spend, reach }: SpendAndReach): number | null {
  return reach > 0 && spend >= 0 ? (1000 * spend) / reach : null;
}

/**
 * What a period was granted. Money that rolls forward is in two periods' `budget`, but was granted once. With pots it
 * is the most that the period may spend, and does not add up.
 */
export function ownBudget({ budget, rolledIn }: Pick<PeriodResult, 'budget' | 'rolledIn'>): number {
  return exactMoney(budget - rolledIn);
}

/** The most that some of a plan's periods may spend together. */
function budgetOf(plan: Totalled, periods: readonly PeriodResult[]): number {
  if (plan.pots.length === 0) return exactMoney(sum(periods, ownBudget));
  return periods.length === plan.periods.length ? plan.totalBudget : budgetWithinPots(plan, periods);
}

/** What a period did not spend, of its own budget and of the money rolled in. */
export function leftIn({ budget, spend }: Pick<PeriodResult, 'budget' | 'spend'>): number {
  return exactMoney(budget - spend);
}

export function adjustmentsByKind(adjustments: readonly Adjustment[]): (SpendAndReach & Pick<Adjustment, 'kind'>)[] {
  return [...groupBy(adjustments, ({ kind }) => kind)]
    .map(([kind, group]) => ({ kind, ...addUp(group) }))
    .filter(({ spend, reach }) => spend !== 0 || reach !== 0);
}

/** Each goal of `goalsFrom`, period by period, with the reach that `periods` gives it. What they leave out reaches nobody. */
function goalsMet(periods: readonly PeriodResult[], goalsFrom: readonly PeriodResult[]) {
  const planned = new Map(periods.map(({ period, products }) => [nameKey(period), products]));
  return goalsFrom.map(({ period, products }) => {
    const reachOf = new Map(planned.get(nameKey(period))?.map(({ product, reach }) => [nameKey(product), reach]));
    return products.flatMap(({ product, goal, weight }) =>
      goal !== null && goal > 0 ? [{ product, goal, weight, reach: reachOf.get(nameKey(product)) ?? 0 }] : [],
    );
  });
}

/** The same for campaigns. One that was dropped reaches nobody, and one that now counts something else is left out. */
function campaignGoalsMet(campaigns: readonly CampaignResult[], goalsFrom: readonly CampaignResult[]) {
  const values = new Map(campaigns.map((campaign) => [campaignKey(campaign), campaign.value]));
  const names = new Set(campaigns.map(({ campaign }) => nameKey(campaign)));
  const dropped = ({ campaign }: CampaignResult) => !names.has(nameKey(campaign));
  // Plans that have no campaign in common were briefed differently, so neither has dropped the other's.
  if (goalsFrom.every(dropped)) return [];
  return goalsFrom.flatMap((original) => {
    const { goal, weight } = original;
    const reach = dropped(original) ? 0 : values.get(campaignKey(original));
    return goal !== null && goal > 0 && reach !== undefined ? [{ goal, weight, reach }] : [];
  });
}

/**
 * The share of their goals that the campaigns reach, weighted as the optimiser weights them. Without campaigns it is
 * that of the products, averaged over the periods. Passing one goal does not make up for missing another.
 */
export function attainment(plan: Goals, goalsFrom = plan): number | null {
  const groups =
    goalsFrom.campaigns.length > 0
      ? [campaignGoalsMet(plan.campaigns, goalsFrom.campaigns)]
      : goalsMet(plan.periods, goalsFrom.periods);
  const shares = groups.flatMap((met) => {
    const attained = sum(met, ({ weight, reach, goal }) => weight * Math.min(1, reach / goal));
    const weights = sum(met, ({ weight }) => weight);
    return weights > 0 ? [attained / weights] : [];
  });
  return shares.length > 0 ? sum(shares, (share) => share) / shares.length : null;
}

function productTotals(periods: readonly PeriodResult[], goalsFrom: readonly PeriodResult[]): ProductTotal[] {
  const byName = ({ product }: { product: string }): string => nameKey(product);
  const goals = groupBy(goalsMet(periods, goalsFrom).flat(), byName);
  const results = groupBy(
    periods.flatMap(({ products }) => products),
    byName,
  );
  return [...new Set([...results.keys(), ...goals.keys()])].map((key) => {
    const [own, met] = [results.get(key) ?? [], goals.get(key) ?? []];
    const total = (part: ReachPart): number => sum(own, (result) => result[part]);
    const goal = sum(met, ({ goal }) => goal) || null;
    const reachTowardsGoal = sum(met, ({ reach }) => reach);
    return {
      product: (own[0] ?? met[0]).product,
      ...addUp(own),
      goal,
      attainment: ratio(reachTowardsGoal, goal),
      ownReach: total('ownReach'),
      newReach: total('ownReach') - total('retainedReach'),
      retainedReach: total('retainedReach'),
      crossReach: total('crossReach'),
      competitorReach: total('competitorReach'),
    };
  });
}

/** Each member's sum, and then whatever they leave of the total. */
function partsOf<Item extends SpendAndReach>(
  total: SpendAndReach,
  items: readonly Item[],
  nameOf: (item: Item) => string,
): Part[] {
  const parts = [...groupBy(items, (item) => nameKey(nameOf(item))).values()].map((group) => ({
    name: nameOf(group[0]),
    ...addUp(group),
  }));
  const named = addUp(parts);
  const [spend, reach] = (['spend', 'reach'] as const).map((measure) => {
    const rest = total[measure] - named[measure];
    return Math.abs(rest) > 1e-11 * Math.abs(total[measure]) ? rest : 0;
  });
  return spend || reach ? [...parts, { name: null, spend: exactMoney(spend), reach }] : parts;
}

/** The periods named, and the campaigns that lie wholly within them. */
function within({ periods, campaigns }: Goals, names?: readonly string[] | null): Goals {
  if (!names) return { periods, campaigns };
  const wanted = new Set(names.map(nameKey));
  const isWanted = ({ period }: PeriodResult) => wanted.has(nameKey(period));
  const indexOf = (name: string) => periods.findIndex(({ period }) => period === name);
  return {
    periods: periods.filter(isWanted),
    campaigns: campaigns.filter(({ firstPeriod, lastPeriod }) =>
      periods.slice(indexOf(firstPeriod), indexOf(lastPeriod) + 1).every(isWanted),
    ),
  };
}

/** The totals of a plan, in the periods named or in all. Give `goalsFrom` to measure against another plan's goals. */
export function planTotals(plan: Totalled, goalsFrom: Goals = plan, names?: readonly string[] | null): Totals {
  const [own, goals] = [within(plan, names), within(goalsFrom, names)];
  const { periods } = own;
  const total = addUp(periods);
  const budget = budgetOf(plan, periods);
  const products = productTotals(periods, goals.periods);
  const results = periods.flatMap((period) => period.products);
  const media = periods.flatMap((period) => period.media);
  const segments = periods.flatMap((period) => period.segments);
  return {
    ...total,
    budget,
    left: leftIn({ budget, spend: total.spend }),
    goal: sum(products, ({ goal }) => goal ?? 0) || null,
    attainment: attainment({ periods, campaigns: plan.campaigns }, goals),
    products,
    campaigns: againstGoals(own.campaigns, goalsFrom.campaigns),
    byPeriod: partsOf(total, periods, ({ period }) => period),
    byProduct: partsOf(total, results, ({ product }) => product),
    byMedium: partsOf(total, media, ({ medium }) => medium),
    bySegment: partsOf(total, segments, ({ segment }) => segment),
  };
}

/** How much more credit a deal would earn at its next tier, or null at the top. */
export function extraCredit({ credit, creditAtNextTier }: DealResult): number | null {
  return creditAtNextTier === null ? null : exactMoney(creditAtNextTier - credit);
}

/** A plan that has a baseline, and then the one that would have ignored it, if that is known. */
export function replansOf(
  plan: Pick<Plan, 'totalSpend' | 'campaigns' | 'adjustments' | 'changes' | 'moneyMoved' | 'freePlan'>,
  { bookings }: Tables,
): Replan[] {
  const { totalSpend, campaigns, changes, moneyMoved, freePlan: free } = plan;
  if (moneyMoved === null) return [];
  // The changes do not have every fee: a plan may cancel a booking that the baseline lacks too.
  const charged = sumOfFees(plan.adjustments);
  const fees = exactMoney(charged - sum(bookings?.rows ?? [], (row) => exactMoney(Number(row.fees_paid ?? 0))));
  const attained = (values: readonly Pick<CampaignResult, 'value'>[]) =>
    attainment({ periods: [], campaigns: campaigns.map((one, at) => ({ ...one, value: values[at].value })) });
  const own = { name: 'This plan', spend: totalSpend, changedLines: changes.length, moneyMoved };
  const hasFees = fees > 0 || Boolean(free?.fees);
  const replans = [{ ...own, fees: hasFees ? fees : null, attainment: attained(campaigns) }];
  if (!free) return replans;
  const { totalSpend: spend, changedLines, moneyMoved: moved } = free;
  const other = { name: 'A free re-plan', spend, changedLines, moneyMoved: moved };
  return [...replans, { ...other, fees: hasFees ? free.fees : null, attainment: attained(free.campaigns) }];
}

/** The totals of one period by itself. */
export function periodTotals(period: PeriodResult): Totals {
  return planTotals({ totalBudget: ownBudget(period), periods: [period], campaigns: [], pots: [] });
}
