import type { Grain, PeriodCalendar } from '@reachplan/model/tables';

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
