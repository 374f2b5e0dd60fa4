import { type Grain, GRAINS, type PeriodCalendar, type Span, spansBy } from '@reachplan/model/tables';
import { useEffect, useMemo } from 'react';
import { setParams, useParam } from '@/lib/url';
import { grainArgument, hasGrains, nounOf } from './grains';

const LAST_GRAIN = 'reachplan.grain';
const NO_CALENDAR: PeriodCalendar = { periods: [], weekly: false, months: [], quarters: [] };

export interface GrainChoice {
  calendar: PeriodCalendar;
  /** False where the periods are few or have no months. The grain is then `week`: the periods themselves. */
  offered: boolean;
  grain: Grain;
  /** The grain, for a query's variables. */
  argument: Uppercase<Grain>;
  /** For titles and headers: "week", "month", "quarter" or "period". */
  noun: string;
  spans: Span[];
}

const asGrain = (text: string | null): Grain | undefined => GRAINS.find((grain) => grain === text);

export function choiceOf(calendar: PeriodCalendar, grain: Grain): GrainChoice {
  const [argument, noun] = [grainArgument(grain), nounOf(calendar, grain)];
  return { calendar, offered: hasGrains(calendar), grain, argument, noun, spans: spansBy(calendar, grain) };
}

export function setGrain(grain: Grain): void {
  setParams({ by: grain });
}

/** Week, month or quarter: as `?by=` says, or else as last chosen in this browser, or else `untilChosen`. */
export function useGrain(calendar: PeriodCalendar = NO_CALENDAR, untilChosen: Grain = 'month'): GrainChoice {
  const inAddress = asGrain(useParam('by'));
  const chosen = inAddress ?? asGrain(localStorage.getItem(LAST_GRAIN));
  const offered = hasGrains(calendar);

  // The address gets a remembered choice too, so that a copied link shows others the same.
  useEffect(() => {
    if (!offered || !chosen) return;
    if (inAddress) localStorage.setItem(LAST_GRAIN, chosen);
    else setGrain(chosen);
  }, [offered, chosen, inAddress]);

  const grain = offered ? (chosen ?? untilChosen) : 'week';
  return useMemo(() => choiceOf(calendar, grain), [calendar, grain]);
}
