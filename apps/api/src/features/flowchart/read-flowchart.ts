import { planTotals, sumOfFees, type Totals } from '@reachplan/files';
import type { Buy, Flowchart, Measurement } from '@reachplan/model';
import { calendarOf, NamedGroups, type PeriodCalendar, type Span } from '@reachplan/model/tables';
import type { TaskTools } from '../../platform/threads/task.js';
import { answered, openEditor, type PlanInputs } from './open-editor.js';

export interface PlanFlowchart extends Flowchart {
  calendar: PeriodCalendar;
  months: Span[];
}

export interface TypedPlan extends Omit<Measurement, 'periods'> {
  totals: Totals;
  fees: number;
}

export async function readFlowchart({ db }: TaskTools, plan: PlanInputs): Promise<PlanFlowchart> {
  const open = await openEditor(db, plan);
  const flowchart = answered(open, open.editor).flowchart();
  const calendar = calendarOf(flowchart.periods, new NamedGroups(open.inputs.tables.groups?.rows));
  return { ...flowchart, calendar, months: calendar.months };
}

export async function measurePlan(
  { db }: TaskTools,
  { edits, ...plan }: PlanInputs & { edits: Buy[] },
): Promise<TypedPlan> {
  const open = await openEditor(db, plan);
  const { periods, ...measured } = answered(open, answered(open, open.editor).measure(edits));
  return {
    ...measured,
    totals: planTotals({ ...measured, periods }),
    fees: sumOfFees(measured.adjustments),
    broken: measured.broken.map((limit) => ({ ...limit, ...open.inputs.locate(limit) })),
  };
}
