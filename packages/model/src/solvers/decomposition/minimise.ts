import type { Decomposition, Steps } from './search.js';
import { TierSearch } from './tier-search.js';

/** Searches until it stalls. The search's judge may end it sooner. */
export function* minimise(search: Decomposition, near?: Float64Array): Steps {
  if (!(yield* search.start(near))) return;
  if (search.problem.ladders.tiers.length > 0) yield* new TierSearch(search).explore();
  yield* search.improve();
}
