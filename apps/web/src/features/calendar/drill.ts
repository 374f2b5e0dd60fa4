import { findSpan, type Grain, GRAINS, type PeriodCalendar, spansBy } from '@reachplan/model/tables';

/** A view shows a chosen month as its weeks (`parts`), or may show it as one sum (`whole`). */
export type Showing = 'parts' | 'whole';

const stepOf = (showing: Showing): number => (showing === 'parts' ? 1 : 0);

/** The grain, or a finer one if that is too coarse for the chosen period, month or quarter. */
export function grainWithin(calendar: PeriodCalendar, grain: Grain, name: string | undefined, showing: Showing): Grain {
  const span = name === undefined ? undefined : findSpan(calendar, name);
  const coarsest = span ? Math.max(0, GRAINS.indexOf(span.grain) - stepOf(showing)) : Infinity;
  return GRAINS[Math.min(GRAINS.indexOf(grain), coarsest)];
}

/** The other way about: the choice, or the month or quarter around it if it is too short for the grain. */
export function widenedFor(
  calendar: PeriodCalendar,
  grain: Grain,
  name: string | undefined,
  showing: Showing,
): string | undefined {
  if (name === undefined || grainWithin(calendar, grain, name, showing) === grain) return name;
  const wider = GRAINS.at(GRAINS.indexOf(grain) + stepOf(showing));
  const first = findSpan(calendar, name)?.periods[0] ?? name;
  return wider && spansBy(calendar, wider).find(({ periods }) => periods.includes(first))?.name;
}
