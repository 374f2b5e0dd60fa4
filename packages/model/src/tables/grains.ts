import { type DatedPeriod, daysFrom, monthsOf, quartersOf, type Span } from './months.js';
import type { NamedGroups } from './named-groups.js';
import { nameKey } from './names.js';

/** From fine to coarse. A week stands for a period of any length. */
export const GRAINS = ['week', 'month', 'quarter'] as const;
export type Grain = (typeof GRAINS)[number];

/** Periods at every grain. Months and quarters each hold every period once, or else are both empty. */
export interface PeriodCalendar {
  periods: string[];
  /** False if the dates show that the periods are not weeks. */
  weekly: boolean;
  months: Span[];
  quarters: Span[];
}

export function calendarOf(periods: readonly DatedPeriod[], groups: NamedGroups): PeriodCalendar {
  const months = monthsOf(periods, groups) ?? [];
  // A year may start and end with a part of a week.
  const lengths = periods.slice(1, -1).map((period) => daysFrom(period, period));
  return {
    periods: periods.map(({ period }) => period),
    weekly: lengths.filter((days) => days === 7 || Number.isNaN(days)).length * 2 > lengths.length,
    months,
    quarters: months.length > 0 ? quartersOf(periods, groups, months) : [],
  };
}

/** Where there are no months, every grain gives the periods themselves. */
export function spansBy({ periods, months, quarters }: PeriodCalendar, grain: Grain): Span[] {
  if (grain === 'week' || months.length === 0) return periods.map((name) => ({ name, periods: [name] }));
  return grain === 'month' ? months : quarters;
}

/** Gives the name of a period's month or quarter. A period that is in none keeps its own. */
export function spanNamer(spans: readonly Span[]): (period: string) => string {
  const names = new Map(spans.flatMap(({ name, periods }) => periods.map((period) => [nameKey(period), name])));
  return (period) => names.get(nameKey(period)) ?? period;
}

/** The period, month or quarter of this name. The finest wins. */
export function findSpan(calendar: PeriodCalendar, name: string): (Span & { grain: Grain }) | undefined {
  const all = GRAINS.flatMap((grain) => spansBy(calendar, grain).map((span) => ({ ...span, grain })));
  return all.find((span) => nameKey(span.name) === nameKey(name));
}
