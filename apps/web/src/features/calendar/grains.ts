import { findSpan, type Grain, type PeriodCalendar, type Span } from '@reachplan/model/tables';

/** More periods than this do not fit on a screen with their figures. */
export const MOST_PERIODS_ON_SCREEN = 13;

/** Whether there are so many periods that months are worth offering. */
export function hasGrains({ periods, months }: PeriodCalendar): boolean {
  return periods.length > MOST_PERIODS_ON_SCREEN && months.length > 0 && months.length < periods.length;
}

/** "week", "month", "quarter" or "period". */
export function nounOf(calendar: PeriodCalendar, grain: Grain): string {
  return hasGrains(calendar) && (grain !== 'week' || calendar.weekly) ? grain : 'period';
}

/** As the API's `Grain`. */
export function grainArgument(grain: Grain): Uppercase<Grain> {
  return grain.toUpperCase() as Uppercase<Grain>;
}

/** The calendar of some of its periods, such as a campaign's. A month or quarter keeps only those. */
export function calendarWithin(calendar: PeriodCalendar, periods: readonly string[]): PeriodCalendar {
  const isKept = (period: string): boolean => periods.includes(period);
  const cut = (spans: Span[]): Span[] =>
    spans
      .map(({ name, periods: own }) => ({ name, periods: own.filter(isKept) }))
      .filter((span) => span.periods.length > 0);
  return {
    ...calendar,
    periods: calendar.periods.filter(isKept),
    months: cut(calendar.months),
    quarters: cut(calendar.quarters),
  };
}

/** Those of `among` that a period, month or quarter holds. */
export function periodsNamed(calendar: PeriodCalendar, name: string, among: readonly string[]): string[] {
  const held = findSpan(calendar, name)?.periods ?? [name];
  return among.filter((period) => held.includes(period));
}

/** "closed", "2 of 4 closed", or nothing. */
export function closedIn({ periods }: Span, all: readonly { period: string; closed: boolean }[]): string | undefined {
  const count = all.filter(({ period, closed }) => closed && periods.includes(period)).length;
  if (count === 0) return undefined;
  return count === periods.length ? 'closed' : `${count} of ${periods.length} closed`;
}

/** "Jan to Jun" for a run of periods that is made of whole months. */
export function monthsFrom(calendar: PeriodCalendar, first: string, last: string): string | undefined {
  const from = calendar.months.find(({ periods }) => periods[0] === first);
  const to = calendar.months.find(({ periods }) => periods.at(-1) === last);
  if (!hasGrains(calendar) || !from || !to) return undefined;
  return from === to ? from.name : `${from.name} to ${to.name}`;
}
