import type { NamedGroups } from './named-groups.js';
import { nameKey } from './names.js';

export interface DatedPeriod {
  period: string;
  start: string | null;
  end: string | null;
}

/** Some consecutive periods under one name. */
export interface Span {
  name: string;
  periods: string[];
}

const DAY = 86_400_000;
const MONTH_NAME =
  /^(\d{4}\W*)?(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)(\W*\d{2,4})?$|^\d{4}-\d\d$/i;
const QUARTER_NAME = /(^|[^a-z])(q|quarter\W*)[1-4](\W+(fy)?\W*\d{2,4})?$/i;
const MONTH_AND_YEAR = new Intl.DateTimeFormat('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });

/** How a group is known for a month or a quarter. */
interface Kind {
  named: RegExp;
  fewestDays: number;
  mostDays: number;
}

/** A broadcast month has four or five weeks, and the last of a 53-week year may have six. */
const MONTH: Kind = { named: MONTH_NAME, fewestDays: 28, mostDays: 42 };
const QUARTER: Kind = { named: QUARTER_NAME, fewestDays: 84, mostDays: 98 };

/** NaN unless both dates are known. */
export function daysFrom({ start }: DatedPeriod, { end }: DatedPeriod): number {
  return (Date.parse(end ?? '') - Date.parse(start ?? '')) / DAY + 1;
}

/** Groups that are named like their kind or are as long, if some of them hold every period once. */
function fromGroups(periods: readonly DatedPeriod[], groups: NamedGroups, kind: Kind): Span[] | undefined {
  const positions = new Map(periods.map(({ period }, position) => [nameKey(period), position]));
  const candidates = groups.list('period').flatMap(({ name, members }) => {
    const held = [...members.keys()].flatMap((member) => positions.get(member) ?? []).sort((a, b) => a - b);
    const [first, after] = [held[0], held[0] + held.length];
    if (held.at(-1) !== after - 1) return [];
    const [isNamed, days] = [kind.named.test(name), daysFrom(periods[first], periods[after - 1])];
    return isNamed || (days >= kind.fewestDays && days <= kind.mostDays) ? [{ name, first, after, isNamed }] : [];
  });
  // From the last period back, each position gets the groups that run from it to the end.
  const rest = new Map<number, Span[]>([[periods.length, []]]);
  candidates.sort((a, b) => b.first - a.first || Number(b.isNamed) - Number(a.isNamed));
  for (const { name, first, after } of candidates) {
    const later = rest.get(after);
    if (!later || rest.has(first)) continue;
    rest.set(first, [{ name, periods: periods.slice(first, after).map(({ period }) => period) }, ...later]);
  }
  return rest.get(0);
}

/** A period belongs to the month of its middle day. */
function fromDates(periods: readonly DatedPeriod[]): Span[] | undefined {
  if (!periods.every((period) => daysFrom(period, period) < MONTH.fewestDays)) return undefined;
  const months: Span[] = [];
  for (const { period, start, end } of periods) {
    const name = MONTH_AND_YEAR.format((Date.parse(start!) + Date.parse(end!)) / 2);
    if (months.at(-1)?.name !== name) months.push({ name, periods: [] });
    months.at(-1)!.periods.push(period);
  }
  return months;
}

/** The months of periods that are in order: by their groups, or else by their dates. Undefined if neither gives any. */
export function monthsOf(periods: readonly DatedPeriod[], groups: NamedGroups): Span[] | undefined {
  return fromGroups(periods, groups, MONTH) ?? fromDates(periods);
}

/** "Jan to Mar 2027" says its year once. */
function nameOfRun(run: readonly Span[]): string {
  const [first, last] = [run[0].name, run[run.length - 1].name];
  const year = / \d{4}$/.exec(last)?.[0] ?? '';
  return run.length === 1 ? first : `${year && first.endsWith(year) ? first.slice(0, -year.length) : first} to ${last}`;
}

/** The quarters of periods that are in order: by their groups, or else three of their `months` in turn. */
export function quartersOf(periods: readonly DatedPeriod[], groups: NamedGroups, months: readonly Span[]): Span[] {
  const runs = months.flatMap((_, at) => (at % 3 === 0 ? [months.slice(at, at + 3)] : []));
  return (
    fromGroups(periods, groups, QUARTER) ??
    runs.map((run) => ({ name: nameOfRun(run), periods: run.flatMap((month) => month.periods) }))
  );
}
