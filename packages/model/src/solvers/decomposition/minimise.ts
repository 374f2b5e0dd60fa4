import type { Decomposition, Steps } from './search.js';
import { TierSearch } from './tier-search.js';

/** Searches until it stalls, or for so many rounds within its first tiers. The search's judge may end it sooner. */
export function* minimise(search: Decomposition, near?: Float64Array, rounds = Infinity): Steps {
  if (!(yield* search.start(near))) return;
  if (rounds === Infinity && search.problem.ladders.tiers.length > 0) yield* new TierSearch(search).explore();
  yield* search.improve(rounds);
}
