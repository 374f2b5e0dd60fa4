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
/** A broadcast month has four or five weeks, and the last of a 53-week year may have six. */
const [FEWEST_DAYS, MOST_DAYS] = [28, 42];
const MONTH_NAME =
  /^(\d{4}\W*)?(jan(uary)?|feb(ruary)?|mar(ch)?|apr(il)?|may|june?|july?|aug(ust)?|sep(t|tember)?|oct(ober)?|nov(ember)?|dec(ember)?)(\W*\d{2,4})?$|^\d{4}-\d\d$/i;
const MONTH_AND_YEAR = new Intl.DateTimeFormat('en-US', { month: 'short', year: 'numeric', timeZone: 'UTC' });

/** NaN unless both dates are known. */
function daysFrom({ start }: DatedPeriod, { end }: DatedPeriod): number {
  return (Date.parse(end ?? '') - Date.parse(start ?? '')) / DAY + 1;
}

/** Groups that are named like months or are as long, if some of them hold every period once. */
function fromGroups(periods: readonly DatedPeriod[], groups: NamedGroups): Span[] | undefined {
  const positions = new Map(periods.map(({ period }, position) => [nameKey(period), position]));
  const candidates = groups.list('period').flatMap(({ name, members }) => {
    const held = [...members.keys()].flatMap((member) => positions.get(member) ?? []).sort((a, b) => a - b);
    const [first, after] = [held[0], held[0] + held.length];
    if (held.at(-1) !== after - 1) return [];
    const [isNamed, days] = [MONTH_NAME.test(name), daysFrom(periods[first], periods[after - 1])];
    return isNamed || (days >= FEWEST_DAYS && days <= MOST_DAYS) ? [{ name, first, after, isNamed }] : [];
  });
  // From the last period back, each position gets the months that run from it to the end.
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
  if (!periods.every((period) => daysFrom(period, period) < FEWEST_DAYS)) return undefined;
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
  return fromGroups(periods, groups) ?? fromDates(periods);
}
