import type { LineKey } from '@reachplan/model';
import { findSpan } from '@reachplan/model/tables';
import { grainWithin, type Showing } from '../calendar/drill';
import { choiceOf, type GrainChoice } from '../calendar/use-grain';
import { usePlanGrain } from '../calendar/use-plan-grain';

/** Its `period` may name a month or a quarter. */
export type LineFilter = Partial<LineKey>;

export interface LineScope {
  choice: GrainChoice;
  /** Until the calendar is known, no query can be asked. */
  pending: boolean;
  /** As the API takes them. */
  variables: { filter: LineFilter & { periods?: string[] }; grain: GrainChoice['argument'] | null };
  /** The chosen periods, or undefined for all. */
  periods: string[] | undefined;
}

/** What a filter means in a plan's calendar, and the grain that fits within it. */
export function useLineScope(planId: string, { period, ...keys }: LineFilter, showing: Showing): LineScope {
  const { calendar, grain, pending } = usePlanGrain(planId);
  const choice = choiceOf(calendar, grainWithin(calendar, grain, period, showing));
  const periods = period === undefined ? undefined : (findSpan(calendar, period)?.periods ?? [period]);
  const variables = { filter: { ...keys, periods }, grain: choice.grain === 'week' ? null : choice.argument };
  return { choice, pending, variables, periods };
}
