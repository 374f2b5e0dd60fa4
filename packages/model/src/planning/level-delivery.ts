// Weeks with the same prices and audiences tie, and a search may put all that the least shares leave free into one of them.
import { LIMITS } from '../features/index.js';
import { groupBy } from '../group-by.js';
import type { Campaign, Horizon } from '../horizon/horizon.js';
import { fewestAllowed, mostAllowed, type Period } from '../horizon/period.js';
import { checkedPlan, compare, insertionsOf, type Candidate } from './candidate.js';
import { plannedStages } from './plan-horizon.js';
import type { PlannedScenario } from './planned.js';
import type { Run } from './run.js';
import type { Stage } from './stages.js';

/** A period gives up insertions only if it has this many times the mean. */
const HEAVY = 1.2;
/** Each trial measures the whole plan. Together they may measure this many lines. */
const MOST_LINES_CHECKED = 1e6;
/** A search that took all its time is still levelled, for this long. */
const OVERTIME_MS = 200;

/** One line of a campaign in one period. */
interface Buy {
  period: Period;
  /** The period's position in the horizon. */
  offset: number;
  line: number;
  /** The campaign's impressions from one insertion. */
  seen: number;
}

function buysOf({ past, periods }: Horizon, campaign: Campaign): Buy[] {
  const all = past.map(({ period }) => period).concat(periods);
  const parts = LIMITS.flatMap((limit) => limit.sharedAmong?.(campaign, all) ?? []);
  return parts.flatMap(({ period: index, items }) => {
    const period = all[index];
    const { deliveries, customers } = period.audiences;
    const placementOf = (contact: number) => deliveries[Math.floor(contact / period.productCount)].placement;
    return Array.from(groupBy(items, placementOf), ([placement, contacts]) => ({
      period,
      offset: index - past.length,
      line: placement * period.productCount + campaign.product,
      seen: placement < 0 ? 0 : contacts.reduce((sum, contact) => sum + customers[contact], 0),
    })).filter(({ seen }) => seen > 0);
  });
}

/** The buys that can stand in for each other: one place at one price and audience, in the same campaigns and pots. */
function alike({ periods, campaigns, pots }: Horizon, { product }: Campaign, buys: Buy[]): Buy[][] {
  const spans = [
    ...campaigns.filter((campaign) => campaign.product === product).map(({ window }) => new Set(window)),
    ...pots.filter(({ isGroup }) => isGroup).map((pot) => pot.periods),
  ];
  const within = periods.map(({ index }) => spans.map((span) => +span.has(index)).join(''));
  const keyOf = ({ period, offset, line, seen }: Buy) =>
    [
      period.placements[Math.floor(line / period.productCount)].place.ids,
      period.cost[line],
      seen,
      within[offset],
    ].join();
  const unbooked = buys.filter(({ period, line }) => !period.bookings.has(line));
  return [...groupBy(unbooked, keyOf).values()];
}

/** The campaign's impressions in each period of the horizon. */
function loadsOf(buys: Buy[], insertions: Float64Array[]): Float64Array {
  const loads = new Float64Array(insertions.length);
  for (const { offset, line, seen } of buys) loads[offset] += seen * insertions[offset][line];
  return loads;
}

/** As many of `wanted` insertions as both lines' bounds allow to move. */
function movable(from: Buy, to: Buy, insertions: Float64Array[], wanted: number): number {
  const [giving, taking] = [from.period.bounds, to.period.bounds];
  const [has, had] = [insertions[from.offset][from.line], insertions[to.offset][to.line]];
  let count = Math.min(wanted, has - fewestAllowed(giving, from.line), mostAllowed(taking, to.line) - had);
  if (count < has) count = Math.min(count, has - giving.minIfBought[from.line]);
  return had + count < taking.minIfBought[to.line] ? 0 : Math.max(0, count);
}

/** The insertions once the heavy periods of these buys have filled the light ones. Null if none can move. */
function levelled(buys: Buy[], given: Float64Array[], givenLoads: Float64Array): Float64Array[] | null {
  const [insertions, loads] = [given.slice(), givenLoads.slice()];
  const mean = buys.reduce((sum, { offset }) => sum + loads[offset], 0) / buys.length;
  const byLoad = () => buys.toSorted((a, b) => loads[a.offset] - loads[b.offset]);
  const add = ({ offset, line, seen }: Buy, count: number) => {
    insertions[offset] = insertions[offset].with(line, insertions[offset][line] + count);
    loads[offset] += seen * count;
  };
  const heavy = buys.filter(({ offset, line }) => loads[offset] > HEAVY * mean && insertions[offset][line] > 0);
  for (const from of heavy.sort((a, b) => loads[b.offset] - loads[a.offset])) {
    for (const to of byLoad().filter(({ offset }) => loads[offset] < mean)) {
      const least = to.period.bounds.minIfBought[to.line] - insertions[to.offset][to.line];
      const wanted = Math.max(least, Math.ceil((mean - loads[to.offset]) / from.seen));
      const spare = Math.floor((loads[from.offset] - mean) / from.seen);
      const count = movable(from, to, insertions, Math.min(wanted, spare));
      if (count === 0) continue;
      add(from, -count);
      add(to, count);
    }
  }
  return insertions.some((own, offset) => own !== given[offset]) ? insertions : null;
}

/** A response depends on when a product is advertised, so its periods do not tie. */
function steadyCampaigns({ campaigns }: Horizon): Campaign[] {
  const timed = campaigns.filter(({ measure }) => measure === 'response').map(({ product }) => product);
  return campaigns.filter(({ minPeriodShare, product }) => minPeriodShare > 0 && !timed.includes(product));
}

function levelDelivery(horizon: Horizon, stages: Stage[], found: Candidate, deadline: number): Candidate {
  let plan = found;
  let checksLeft = MOST_LINES_CHECKED / horizon.periods.reduce((sum, { cost }) => sum + cost.length, 0);
  for (const campaign of steadyCampaigns(horizon)) {
    const buys = buysOf(horizon, campaign);
    const countOf = ({ offset, line }: Buy) => plan.figures[offset].insertions[line];
    const sizeOf = (some: Buy[]) => some.reduce((most, buy) => Math.max(most, buy.seen * countOf(buy)), 0);
    let loads = loadsOf(buys, insertionsOf(plan));
    const level = (some: Buy[]): boolean => {
      const insertions = levelled(some, insertionsOf(plan), loads);
      if (!insertions) return false;
      checksLeft--;
      const trial = checkedPlan(horizon, insertions);
      if (!trial || trial.spend > plan.spend || compare(stages, trial, found) > 0) return false;
      [plan, loads] = [trial, loadsOf(buys, insertions)];
      return true;
    };
    const bought = alike(horizon, campaign, buys).filter((some) => sizeOf(some) > 0);
    for (const some of bought.sort((a, b) => sizeOf(b) - sizeOf(a))) {
      if (checksLeft <= 0 || performance.now() > deadline) return plan;
      // A line that runs in bursts can move only among the periods in which it is on.
      if (!level(some)) level(some.filter((buy) => countOf(buy) > 0));
    }
  }
  return plan;
}

function buyAlike(a: Candidate, b: Candidate): boolean {
  return a.figures.every(({ insertions }, at) =>
    insertions.every((count, line) => count === b.figures[at].insertions[line]),
  );
}

/**
 * A plan that is as good and no dearer, in which campaigns that ask for a least share are spread more evenly. One that is
 * still the `saved` plan is left as it is.
 */
export function withLevelDelivery(run: Run, planned: PlannedScenario, saved?: Candidate): PlannedScenario {
  const last = planned.horizons.at(-1)!;
  const { horizon, plan } = last;
  if (horizon.campaigns.length === 0 || (saved && buyAlike(plan, saved))) return planned;
  const stages = plannedStages(horizon, planned.goals[0].levels);
  const level = levelDelivery(horizon, stages, plan, run.deadline + OVERTIME_MS);
  return { ...planned, horizons: planned.horizons.with(-1, { ...last, plan: level }) };
}
