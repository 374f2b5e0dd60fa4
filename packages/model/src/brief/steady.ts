import { nameKey, type NamedGroups, type Row } from '../tables/index.js';

/** A campaign's periods, of those that are given in order. None if its window names something else. */
export function windowOf(campaign: Row, periods: readonly string[], groups: NamedGroups): string[] {
  const keys = periods.map(nameKey);
  const [firsts, lasts] = [campaign.first_period, campaign.last_period].map((cell) => {
    const name = String(cell ?? '');
    const members = groups.find('period', name)?.members;
    return [...keys.keys()].filter((at) => !name || (members?.has(keys[at]) ?? keys[at] === nameKey(name)));
  });
  return firsts.length > 0 && lasts.length > 0 ? periods.slice(firsts[0], lasts.at(-1)! + 1) : [];
}

/**
 * How much of a campaign is spread evenly. The rest is free to follow prices, and to hold large spots and bursts. These
 * are odd figures, so that a round share that a planner types is not taken for a default.
 */
const EVEN_PART = { short: 0.89, long: 0.73, bursts: 0.47 };
/** The weeks of a longer campaign are smaller, and so need more room for one large spot. */
const SHORT = 13;

/** The `min_period_share` that delivers steadily over this many periods, rounded down to a hundredth of a percent. */
export function steadyShare(periods: number, pattern: 'plain' | 'bursts' = 'plain'): number | null {
  const even = EVEN_PART[pattern === 'bursts' ? pattern : periods > SHORT ? 'long' : 'short'];
  return periods > 1 ? Math.floor((1e4 * even) / periods) / 1e4 || null : null;
}

/** Whether the campaign's share is one that was given to it, and so should follow its length and its bursts. */
export function hasSteadyShare({ min_period_share: share = null }: Row, periods: number): boolean {
  return share === steadyShare(periods) || share === steadyShare(periods, 'bursts');
}
