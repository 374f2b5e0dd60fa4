import { cheapestSequence } from '../../features/flighting/patterns.js';
import { describeLength, lengthsSet } from '../../features/flighting/wording.js';
import { groupBy } from '../../group-by.js';
import { formatQuantity } from '../../horizon/naming.js';
import type { Problem } from '../../tables/index.js';
import { listOf, plural, sentence } from '../../words.js';
import { MOST_NAMED } from '../bounds-behind.js';
import { feesAgainst } from '../least-spend.js';
import { breaks, type Side } from './amounts.js';
import { mayStayOff, patternOf, stepsAround, type Track, type Tracks, type TrackStep } from './tracks.js';
import { boundsOn, describeMiss, describeSide } from './wording.js';

/** The least that a flight adds to a total with a maximum, or the most that it adds to one with a minimum. */
interface Share {
  track: Track;
  amount: number;
  columns: number[];
  /** Other flights on the same lines, whose least when on is counted. */
  twins: Set<Track>;
}

function shareOf(tracks: Tracks, { side, amounts }: Side, counted: Set<number>, steps: TrackStep[]): Share {
  const [{ track }] = steps;
  const sign = side === 'max' ? 1 : -1;
  const costs = new Float64Array(track.steps.length);
  const twins = new Set<Track>();
  for (const step of steps) {
    costs[step.at] = sign * amounts.get(step)!;
    for (const other of stepsAround(tracks, step)) {
      if (other.buyable.length > step.buyable.length || sign * amounts.get(other)! <= costs[step.at]) continue;
      costs[step.at] = sign * amounts.get(other)!;
      twins.add(other.track);
    }
  }
  const columns = steps.flatMap(({ buyable }) =>
    buyable.map(({ column }) => column).filter((column) => counted.has(column)),
  );
  return { track, amount: Math.abs(cheapestSequence(patternOf(track), costs)!), columns, twins };
}

/** The first shares that have no line in common, so that their amounts add up, and the total that they allow. */
function addUp({ base, rises }: Side, shares: Share[]): { total: number; shares: Share[] } {
  const taken = new Set<number>();
  const apart = shares.filter(({ columns }) => {
    if (columns.some((column) => taken.has(column))) return false;
    for (const column of columns) taken.add(column);
    return true;
  });
  let total = apart.reduce((sum, { amount }) => sum + amount, base);
  for (const [column, rise] of rises) if (!taken.has(column)) total += rise;
  return { total, shares: apart };
}

/** The limits of a flight that push a total up, or hold it down, each at its cell. */
function limitsOf({ flight: { from }, minOn, maxOn }: Track, side: Side['side']): { column: string; text: string }[] {
  const [column, word, amount] =
    side === 'max' ? (['min_on', 'least', minOn] as const) : (['max_on', 'most', maxOn] as const);
  const weight =
    amount > 0 && amount < Infinity
      ? [{ column, text: `at ${word} ${formatQuantity(from.measure, amount)} when on` }]
      : [];
  return [...weight, ...lengthsSet(from).map((column) => ({ column, text: `its ${describeLength(from, column)}` }))];
}

function explainShares(
  side: Side,
  shares: Share[],
  named: ReadonlyMap<unknown, unknown>,
): { name: string; problems: Problem[] } {
  const [{ track, twins }] = shares;
  const { from, scope } = track.flight;
  const scopes = shares.length > 1 ? `${scope} and ${plural(shares.length - 1, 'other')}` : scope;
  const name = `the flighting "${from.name}"${scopes && ` (${scopes})`}`;
  const amount = side.limit.origin.format(shares.reduce((sum, share) => sum + share.amount, 0));
  const part = (own: Track, called: string, ending = ''): Problem => {
    const limits = limitsOf(own, side.side);
    const given = limits.length > 0 ? `, with ${listOf(limits.map(({ text }) => text))}` : '';
    return {
      ...own.flight.from.where(limits[0]?.column),
      message: `Part of the conflict: ${called}${given}${ending}.`,
    };
  };
  const mark = track.steps.map(({ on, off }) => (side.side === 'max' ? on : off)).find(Boolean);
  const problems = [
    part(track, name, `, which ${side.side === 'max' ? 'adds at least' : 'can add at most'} ${amount}`),
    ...[...twins]
      .filter(({ flight }) => !named.has(flight.from))
      .map((twin) => part(twin, `the flighting "${twin.flight.from.name}"`)),
    ...(mark?.explain() ?? []),
  ];
  return { name, problems };
}

/** A total that its flights push over its maximum, or hold under its minimum, in whichever periods they are on. */
export function explainTotal(tracks: Tracks, side: Side): Problem[] {
  const { origin, sum } = side.limit;
  const isCap = side.side === 'max';
  const touched = [...groupBy(side.amounts.keys(), ({ track }) => track)].filter(
    ([track]) => !isCap || !mayStayOff(track),
  );
  const counted = new Set(sum.columns);
  const shares = touched
    .map(([, steps]) => shareOf(tracks, side, counted, steps))
    .filter(({ amount, columns }) =>
      isCap ? amount > 0 : amount < columns.reduce((most, column) => most + side.rises.get(column)!, 0),
    );
  // Flights that overlap cannot be added up, so try both the weightiest and those that weigh most on each line.
  const orders = [
    (share: Share) => (isCap ? -share.amount : -share.columns.length),
    (share: Share) => ((isCap ? -1 : 1) * share.amount) / share.columns.length,
  ];
  const [worst] = orders
    .map((rank) =>
      addUp(
        side,
        shares.toSorted((a, b) => rank(a) - rank(b)),
      ),
    )
    .sort((a, b) => (isCap ? b.total - a.total : a.total - b.total));
  if (!breaks(side, worst.total)) return [];

  const byRow = groupBy(worst.shares, ({ track }) => track.flight.from);
  const rows = Array.from(byRow.values(), (own) => explainShares(side, own, byRow));
  const taken = new Set(isCap ? [] : worst.shares.flatMap(({ columns }) => columns));
  const bounds = boundsOn(
    tracks,
    sum.columns.filter((column) => !taken.has(column)),
    isCap ? 'min' : 'max',
  );
  const causes = rows.map(({ name }) => name);
  if (bounds.length > 0) causes.push(isCap ? 'the insertions that must be bought' : 'the insertion limits');
  if (isCap && sum.constant > 0) causes.push('what is already spent or committed');
  const miss = `it cannot be ${isCap ? 'less' : 'more'} than ${describeMiss(side, worst.total)}`;
  const message = sentence(`${describeSide(side)}, but with ${listOf(causes)}, ${miss}`);
  return [
    { ...origin.where(side.side), message },
    ...rows.slice(0, MOST_NAMED).flatMap(({ problems }) => problems),
    ...bounds,
    ...(isCap ? feesAgainst(tracks.model, [side.limit]) : []),
  ];
}
