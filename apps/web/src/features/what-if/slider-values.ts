import { sum } from '../plan/figures';

export interface TypedWeight {
  product: string;
  weight: number;
  periods: readonly string[];
}

interface Saved {
  periods: readonly { period: string; closed: boolean; ownBudget: number }[];
  typedWeights: readonly TypedWeight[];
  campaigns: readonly { campaign: string; product: string; typedWeight: number }[];
  pots: readonly { pot: string; outermost: boolean; periods: readonly string[]; budget: number | null }[];
}

export interface WeightSlider extends TypedWeight {
  /** Set where the weight is a campaign's, which is weighed against all the others. */
  campaign?: string;
  varies: boolean;
}

export type ValuesByName = ReadonlyMap<string, number>;

/** Where the sliders stand: a budget for each outermost pot or open period, and a weight for each of `weightSliders`. */
export interface SliderValues {
  budget: ValuesByName;
  weight: ValuesByName;
}

interface WhatIfInput {
  budgets: { period: string; budget: number }[];
  weights: { product: string; period: string; weight: number; asTyped: true }[];
  campaignWeights: { campaign: string; weight: number }[];
}

const KINDS = ['budget', 'weight'] as const;

const toHundredths = (value: number): number => Math.round(value * 100) / 100;

export const totalBudgetOf = (values: ValuesByName): number =>
  toHundredths(sum([...values.values()], (value) => value));

/**
 * A slider for each campaign or else for each product, by its name. If a product's weight differs by period, each weight
 * has a slider of its own.
 */
export function weightSliders({ campaigns, typedWeights: weights }: Saved): Map<string, WeightSlider> {
  if (campaigns.length > 0) {
    return new Map(
      campaigns.map(({ campaign, product, typedWeight: weight }) => [
        campaign,
        { campaign, product, weight, periods: [], varies: false },
      ]),
    );
  }
  return new Map(
    weights.map((typed) => {
      const varies = weights.some((other) => other !== typed && other.product === typed.product);
      return [varies ? `${typed.product} in ${typed.periods[0]}` : typed.product, { ...typed, varies }];
    }),
  );
}

export function savedSliderValues(plan: Saved): SliderValues {
  const pots = plan.pots.filter(({ outermost }) => outermost);
  const covered = new Set(pots.flatMap(({ periods }) => periods));
  const alone = plan.periods.filter(({ period, closed }) => !closed && !covered.has(period));
  return {
    budget: new Map([
      ...pots.map(({ pot, budget }) => [pot, budget ?? 0] as const),
      ...alone.map(({ period, ownBudget }) => [period, ownBudget] as const),
    ]),
    weight: new Map([...weightSliders(plan)].map(([name, { weight }]) => [name, weight])),
  };
}

/** Whether the budgets are the saved ones, all scaled alike, but for rounding. */
function inProportion(budgets: ValuesByName, saved: ValuesByName): boolean {
  const scale = totalBudgetOf(budgets) / totalBudgetOf(saved);
  return [...saved].every(([period, budget]) => Math.abs(budget * scale - (budgets.get(period) ?? 0)) <= 1);
}

/** Shares a new total among the periods as they share the present one. */
export function withTotal(budgets: ValuesByName, saved: ValuesByName, total: number): ValuesByName {
  // Scaling afresh from the saved budgets keeps rounding from building up.
  const shares = inProportion(budgets, saved) ? saved : budgets;
  if (total === totalBudgetOf(shares)) return shares;
  const pattern = totalBudgetOf(shares) > 0 ? shares : new Map([...saved.keys()].map((period) => [period, 1]));
  const scale = total / totalBudgetOf(pattern);
  // Rounding the running total, and not each share, keeps the sum exact.
  const round = Number.isInteger(total) ? Math.round : toHundredths;
  let running = 0;
  return new Map(
    [...pattern].map(([period, budget]) => {
      const before = round(running * scale);
      running += budget;
      return [period, toHundredths(round(running * scale) - before)];
    }),
  );
}

/** What to ask the API, or null where nothing has moved. */
export function whatIfInputOf(plan: Saved, sliders: SliderValues): WhatIfInput | null {
  const saved = savedSliderValues(plan);
  const budgets = [...sliders.budget].flatMap(([period, budget]) =>
    budget === saved.budget.get(period) ? [] : [{ period, budget }],
  );
  const moved = [...weightSliders(plan)].flatMap(([name, slider]) => {
    const weight = sliders.weight.get(name) ?? slider.weight;
    return weight === slider.weight ? [] : [{ ...slider, weight }];
  });
  const weights = moved.flatMap(({ product, periods, weight }) =>
    periods.map((period) => ({ product, period, weight, asTyped: true as const })),
  );
  const campaignWeights = moved.flatMap(({ campaign, weight }) =>
    campaign === undefined ? [] : [{ campaign, weight }],
  );
  return budgets.length + moved.length > 0 ? { budgets, weights, campaignWeights } : null;
}

/** The query string holds what has moved, as `budget.T1=…` and `weight.Motor=…`. */
export function toParams(sliders: SliderValues, saved: SliderValues): Record<string, number | null> {
  return Object.fromEntries(
    KINDS.flatMap((kind) =>
      [...sliders[kind]].map(([name, value]) => [`${kind}.${name}`, value === saved[kind].get(name) ? null : value]),
    ),
  );
}

export function fromParams(params: URLSearchParams, saved: SliderValues): SliderValues {
  const [budget, weight] = KINDS.map(
    (kind) =>
      new Map(
        [...saved[kind]].map(([name, value]) => {
          const given = Number(params.get(`${kind}.${name}`) || NaN);
          return [name, Number.isFinite(given) && given >= 0 ? given : value];
        }),
      ),
  );
  return { budget, weight };
}
