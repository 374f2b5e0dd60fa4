import { calendarOf, type Grain, type PeriodCalendar, type Span, spansBy } from '@reachplan/model/tables';
import type { Tx } from '../../platform/database/db.js';
import { readGroups } from '../scenarios/groups.js';
import type { PlanDetail } from './read-plan.js';

/** A plan is read once for each request, however many of its fields need its calendar. */
const calendars = new WeakMap<PlanDetail, Promise<PeriodCalendar>>();

/** By the groups that its scenario had when it was solved. */
export function calendarOfPlan(db: Tx, plan: PlanDetail): Promise<PeriodCalendar> {
  const calendar =
    calendars.get(plan) ??
    readGroups(db, plan.catalogue, plan.inputs).then((groups) => calendarOf(plan.periods, groups));
  calendars.set(plan, calendar);
  return calendar;
}

/** Undefined without a grain, when each period stands for itself. */
export async function spansOfPlan(db: Tx, plan: PlanDetail, grain?: Grain | null): Promise<Span[] | undefined> {
  return grain ? spansBy(await calendarOfPlan(db, plan), grain) : undefined;
}
