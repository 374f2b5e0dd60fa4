import type { Deal } from '../horizon/deals.js';
import { roundDown } from '../money.js';

/** What a deal pays at this spend, in whole ticks. */
export function creditAt({ tiers, applies }: Deal, spend: number): number {
  const reached = tiers.filter(({ from }) => from <= spend);
  if (applies === 'all') return roundDown(spend * (reached.at(-1)?.discount ?? 0));
  const parts = reached.map(({ from, discount }, tier) => discount * ((reached.at(tier + 1)?.from ?? spend) - from));
  return roundDown(parts.reduce((sum, part) => sum + part, 0));
}
