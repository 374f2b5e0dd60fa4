import {
  following,
  openPots,
  savedBudgets,
  withBudgets,
  type Budgeted,
  type OpenPot,
  type ValuesByName,
} from './budgets';

export interface TypedWeight {
  product: string;
  weight: number;
  periods: readonly string[];
}

interface Saved extends Budgeted {
  typedWeights: readonly TypedWeight[];
  campaigns: readonly { campaign: string; product: string; typedWeight: number; lastPeriod: string }[];
}

export interface WeightSlider extends TypedWeight {
  /** Set where the weight is a campaign's, which is weighed against all the others. */
  campaign?: string;
  varies: boolean;
}

/** Where the sliders stand: a budget for each open pot and each period outside them, and a weight for each of `weightSliders`. */
export interface SliderValues {
  budget: ValuesByName;
  weight: ValuesByName;
}

interface WhatIfInput {
  budgets: { period: string; budget: number }[];
  weights: { product: string; period: string; weight: number; asTyped: true }[];
  campaignWeights: { campaign: string; weight: number }[];
}

/**
 * A slider for each campaign that is not over, or else for each product, by its name. If a product's weight differs
 * by period, each weight has a slider of its own.
 */
export function weightSliders({ campaigns, periods, typedWeights: weights }: Saved): Map<string, WeightSlider> {
  if (campaigns.length > 0) {
    const isOver = (last: string): boolean => periods.some(({ period, closed }) => closed && period === last);
    return new Map(
      campaigns
        .filter(({ lastPeriod }) => !isOver(lastPeriod))
        .map(({ campaign, product, typedWeight: weight }) => [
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
  return {
    budget: savedBudgets(plan),
    weight: new Map([...weightSliders(plan)].map(([name, { weight }]) => [name, weight])),
  };
}

/** What to ask the API, or null where nothing has moved. */
export function whatIfInputOf(plan: Saved, sliders: SliderValues): WhatIfInput | null {
  const saved = savedSliderValues(plan);
  const hasMoved = (name: string): boolean => sliders.budget.get(name) !== saved.budget.get(name);
  const isInMoved = (pot?: OpenPot): boolean => !!pot?.within && (hasMoved(pot.within.name) || isInMoved(pot.within));
  // A pot that is left out would follow the one around it, wherever its own slider stands.
  const held = new Set(openPots(plan).flatMap((pot) => (isInMoved(pot) ? pot.name : [])));
  const budgets = [...sliders.budget].flatMap(([period, budget]) =>
    hasMoved(period) || held.has(period) ? [{ period, budget }] : [],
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

/** The query string holds what was moved by hand, as `budget.T1=…` and `weight.Motor=…`. */
export function toParams(plan: Saved, sliders: SliderValues): Record<string, number | null> {
  const { budget, weight } = savedSliderValues(plan);
  const followed = openPots(plan).map((pot) => [pot.name, following(pot, sliders.budget)] as const);
  const untouched = { budget: new Map([...budget, ...followed]), weight };
  return Object.fromEntries(
    (['budget', 'weight'] as const).flatMap((kind) =>
      [...sliders[kind]].map(([name, value]) => [
        `${kind}.${name}`,
        value === untouched[kind].get(name) ? null : value,
      ]),
    ),
  );
}

export function fromParams(plan: Saved, params: URLSearchParams): SliderValues {
  const saved = savedSliderValues(plan);
  const given = (kind: keyof SliderValues): ValuesByName =>
    new Map(
      [...saved[kind].keys()].flatMap((name) => {
        const value = Number(params.get(`${kind}.${name}`) || NaN);
        return Number.isFinite(value) && value >= 0 ? [[name, value] as const] : [];
      }),
    );
  return {
    budget: withBudgets(openPots(plan), saved.budget, given('budget')),
    weight: new Map([...saved.weight, ...given('weight')]),
  };
}
