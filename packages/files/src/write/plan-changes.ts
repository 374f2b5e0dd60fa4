import type { Change } from '@reachplan/model';
import { FORMATS, STYLES } from './look.js';
import { formatsOf, type PlanDocument, titledSheet } from './plan-document.js';
import { type Replan, replansOf, sum } from './plan-totals.js';
import { capitalised, changeInUnits, freePlanNote } from './planner-terms.js';
import type { ReportColumn, ReportSheet } from './report-sheet.js';
import type { OutputSheet } from './xlsx/worksheet.js';

const NAMES = ['period', 'vendor', 'medium', 'segment', 'vehicle', 'slot', 'product'] as const;

/** What the plan changes, beside what a plan that ignored the baseline would. */
export function addReplans(sheet: ReportSheet, document: PlanDocument): void {
  const { plan, locale } = document;
  const { price } = formatsOf(document);
  const replans = replansOf(plan, document.tables);
  if (replans.length === 0) return;
  sheet.heading('Against the baseline').table<Replan>(
    [
      { header: 'Plan', value: ({ name }) => name },
      { header: 'Spend', value: ({ spend }) => spend, format: price },
      { header: 'Lines changed', value: ({ changedLines }) => changedLines, format: FORMATS.whole },
      { header: 'Money moved', value: ({ moneyMoved }) => moneyMoved, format: price },
      { header: 'Cancellation fees', value: ({ fees }) => fees, format: price },
      { header: 'Goals reached', value: ({ attainment }) => attainment, format: FORMATS.percent },
    ],
    replans,
  );
  if (plan.freePlan) sheet.line(freePlanNote(plan.freePlan, plan.settings, locale), STYLES.remark);
}

export function changesSheet(document: PlanDocument): OutputSheet {
  const { price } = formatsOf(document);
  const counted = (header: string, side: 'from' | 'to'): ReportColumn<Change> => ({
    header,
    value: (change) => changeInUnits(change)[side],
    format: FORMATS.whole,
  });
  const fees = replansOf(document.plan, document.tables).at(0)?.fees ?? 0;
  const otherFees = fees - sum(document.plan.changes, ({ fee }) => fee) > 0.005;
  const sheet = titledSheet('Changes', 'Changes from the baseline', document);
  if (otherFees)
    sheet.line(
      'The plan also cancels bookings that the baseline does not have. Their fees are in the summary.',
      STYLES.remark,
    );
  return sheet
    .line(
      "Each change is valued at today's cost. Money moved counts what is added and what is taken away.",
      STYLES.remark,
    )
    .table<Change>(
      [
        ...NAMES.map((key) => ({ header: capitalised(key), value: (change: Change) => change[key] })),
        { header: 'Unit', value: (change) => capitalised(changeInUnits(change).unit) },
        counted('Was', 'from'),
        counted('Now', 'to'),
        { header: 'Change in cost', value: ({ spend }) => spend, format: price, total: 'sum' },
        { header: 'Money moved', value: ({ spend }) => Math.abs(spend), format: price, total: 'sum' },
        { header: 'Cancellation fee', value: ({ fee }) => fee || null, format: price, total: 'sum' },
      ],
      document.plan.changes,
    )
    .finish('list');
}
