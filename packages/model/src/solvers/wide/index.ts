// Models whose figures span a wide range, such as a banner at 0.002 beside a budget of billions. No engine is given
// such a model as it is: fine columns are first solved as fractions, and then made whole in a small window.
import { largestSize } from '../../milp/arrays.js';
import { objectiveAt } from '../../milp/matrix.js';
import type { Milp, MilpOptions } from '../../milp/milp.js';
import { copyRanges, withRowLimits, type Ranges } from '../../milp/restrict.js';
import { searchWithEngines } from '../engines.js';
import { relax } from '../relax.js';
import { scale } from '../scale.js';
import { Search } from '../search.js';
import { dualBound, rangesBelow } from './dual-bound.js';
import { withEqualitiesMet } from './equalities.js';
import { fineColumns, stepsOf } from '../width.js';
import { withFractions, withSmallNumbers } from './reshape.js';

const MOST_ROUNDS = 5;
/** A search this deep takes what the engines find, and divides no further. */
const GREATEST_DEPTH = 24;
/** The windows tried around a fractional point: a share of each column's steps, and the least that fine and other columns may move. */
const WINDOWS = [
  { share: 1e-7, fine: 64, other: 0 },
  { share: 1e-5, fine: 1024, other: 4 },
  { share: 1e-2, fine: 2 ** 18, other: 1024 },
];
/** An engine cannot rank points whose objectives are this many times smaller than one step's cost. */
const COARSEST_STEP = 2 ** 12;
/** A limit this large is not counted to the unit by doubles, so a window keeps a little inside it. */
const LARGEST_COUNTED = 2 ** 52;
/** A gap this small may be no more than what rounding the fine columns loses. */
const ROUNDING_GAP = 1e-5;

function shareOfTime({ deadline }: MilpOptions, share: number): number {
  return Math.min(deadline, performance.now() + (deadline - performance.now()) * share);
}

/** A search of the same points under other options, which must beat what `search` has. */
function searchBeside(search: Search, milp: Milp, options: Partial<MilpOptions>): Search {
  const other = new Search(milp, { ...search.options, ...options });
  if (search.best) other.offer(search.best);
  other.objective = Math.min(other.objective, search.objective);
  other.bound = search.bound;
  return other;
}

function adopt(search: Search, other: Search): void {
  if (other.best) search.offer(other.best);
  search.method = other.method;
  search.outOfMemory ||= other.outOfMemory;
}

function windowAround(milp: Milp, point: Float64Array, { share, ...least }: (typeof WINDOWS)[number]): Ranges {
  const [steps, fine] = [stepsOf(milp), new Set(fineColumns(milp))];
  const { lower, upper } = copyRanges(milp.columns);
  milp.columns.integer.forEach((whole, c) => {
    if (!whole) return;
    const room = fine.has(c) ? Math.max(least.fine, share * steps[c]) : least.other;
    lower[c] = Math.max(lower[c], Math.floor(point[c] - room));
    upper[c] = Math.min(upper[c], Math.ceil(point[c] + room));
  });
  return { lower, upper };
}

function insideHugeLimits(milp: Milp): Milp {
  const { lower, upper } = copyRanges(milp.rows);
  lower.forEach((least, row) => {
    if (least === upper[row]) return;
    if (least > LARGEST_COUNTED) lower[row] *= 1 + 1e-13;
    if (upper[row] > LARGEST_COUNTED) upper[row] *= 1 - 1e-13;
  });
  return withRowLimits(milp, { lower, upper });
}

/** Looks for whole points near one in which the fine columns are fractions. */
async function roundFineColumns(search: Search, point: Float64Array): Promise<void> {
  const inside = insideHugeLimits(search.milp);
  const even = withEqualitiesMet(inside, point);
  if (even) await search.within(withSmallNumbers(even, even.columns), false, searchCoarseToFine);
  for (const window of WINDOWS) {
    if (search.finished) return;
    const near = searchBeside(search, search.milp, { brief: true, deadline: shareOfTime(search.options, 0.25) });
    const part = withSmallNumbers(inside, windowAround(search.milp, point, window));
    await near.within(part, false, (inner) => searchCoarseToFine(inner, window === WINDOWS[0] ? 0 : GREATEST_DEPTH));
    adopt(search, near);
    // A wider window cannot do better than the fractional point itself.
    const fractional = objectiveAt(search.milp, point);
    if (search.objective - fractional <= search.allowance(fractional, 0)) return;
  }
}

/** Whether an engine could tell the points apart that decide its verdict, beside the objective's largest step. */
function isTrustworthy({ milp, method, objective, options: { gapOrigin = 0 } }: Search): boolean {
  const size = Math.max(Math.abs(objective - gapOrigin), objective - milp.offset);
  return method === 'presolve' || method === 'knapsack' || scale(milp).costUnit <= COARSEST_STEP * size;
}

/** Searches with and without the column whose step dwarfs the objective, so that each side has a scale of its own. */
async function branchOnLargestStep(search: Search, depth: number): Promise<void> {
  const { cost, integer, lower } = search.milp.columns;
  const sizes = cost.map((each, c) => Math.abs(each) * integer[c]);
  const column = sizes.indexOf(largestSize(sizes));
  if (depth >= GREATEST_DEPTH || !sizes[column]) return;
  let bound = Infinity;
  for (const taken of [false, true]) {
    const ranges = copyRanges(search.milp.columns);
    if (taken) ranges.lower[column]++;
    else ranges.upper[column] = lower[column];
    const side = searchBeside(search, search.milp, {});
    await side.within(withSmallNumbers(search.milp, ranges), true, (inner) => searchCoarseToFine(inner, depth + 1));
    adopt(search, side);
    bound = Math.min(bound, side.bound);
  }
  search.raise(Math.min(bound, search.objective));
}

async function searchCoarseToFine(search: Search, depth = 0): Promise<void> {
  const fine = fineColumns(search.milp);
  const options = fine.length > 0 ? { gap: search.options.gap / 2, deadline: shareOfTime(search.options, 0.8) } : {};
  const coarse = searchBeside(search, withFractions(search.milp, fine), options);
  if (!coarse.settled) await searchWithEngines(coarse);
  search.unbounded ||= coarse.unbounded;
  adopt(search, coarse);
  if (isTrustworthy(coarse)) search.raise(Math.min(coarse.bound, coarse.objective));
  else if (!search.finished && !search.options.brief) return branchOnLargestStep(search, depth);
  if (fine.length === 0 || !coarse.best || search.finished) return;
  await (depth < GREATEST_DEPTH ? roundFineColumns(search, coarse.best) : searchForPoints(search));
}

/** Takes an engine's points, which are checked, and not its verdict. */
async function searchForPoints(search: Search): Promise<void> {
  const unproven = searchBeside(search, search.milp, {});
  await searchWithEngines(unproven);
  adopt(search, unproven);
}

/** Narrows the columns to where a better point can lie, which often leaves a model that is not wide at all. */
async function searchBetterPoints(search: Search): Promise<void> {
  const { milp, options, cutoff } = search;
  const affordable = rangesBelow(milp, dualBound(milp), cutoff);
  await search.within(withSmallNumbers(milp, affordable), true, async (inner) => {
    const { relaxed } = await relax(
      withFractions(inner.milp, fineColumns(inner.milp)),
      options.deadline,
      options.signal,
    );
    const proof = dualBound(inner.milp, typeof relaxed === 'string' ? undefined : relaxed.rowDuals);
    inner.raise(Math.min(proof.bound, inner.objective));
    if (inner.finished) return;
    const ranges = rangesBelow(inner.milp, proof, inner.cutoff);
    await inner.within(withSmallNumbers(inner.milp, ranges), true, searchCoarseToFine);
  });
}

export async function searchWide(search: Search): Promise<void> {
  for (let round = 0, last = NaN; round < MOST_ROUNDS && !search.finished && search.objective !== last; round++) {
    last = search.objective;
    await searchBetterPoints(search);
    if (search.options.brief && search.best) return;
  }
  // Where rows leave whole points few and far between, as an equality does, no window may hold a good one.
  const close = search.best && search.objective - search.bound <= search.allowance(search.objective, ROUNDING_GAP);
  if (search.finished || close) return;
  const before = search.objective;
  await searchForPoints(search);
  if (search.objective < before && !search.finished) await searchBetterPoints(search);
}
