import type { ReactNode } from 'react';
import type { Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Notice } from '@/ui';
import { describeProgress } from '../review/approval-steps';
import type { ReportedPlan } from './report-data';

type Submission = ReportedPlan['submissions'][number];

const approvalAmong = (submissions: Submission[]): Submission | undefined =>
  submissions.find(({ state }) => state === 'APPROVED');

function decided(submission: Submission | undefined, format: Format): string {
  return submission?.decidedAt ? `by ${submission.decidedBy?.name} on ${format.date(submission.decidedAt)}` : '';
}

/** "by Ann on 3 Jan 2027", to follow "approved". */
export function approvedBy({ submissions }: Pick<ReportedPlan, 'submissions'>, format: Format): string {
  return decided(approvalAmong(submissions), format);
}

function inWords(plan: ReportedPlan, format: Format): { title: string; text: string; note?: string } {
  const { reviewState, submissions, createdBy, createdAt } = plan;
  const approval = approvalAmong(submissions);
  const last = reviewState === 'APPROVED' || reviewState === 'REPLACED' ? approval : submissions.at(0);
  if (!last || reviewState === 'NOT_SUBMITTED') {
    const text = `${createdBy.name} made it on ${format.date(createdAt)}. It is not in review.`;
    return { title: 'A draft: not approved', text };
  }
  const submitted = `${last.submittedBy.name} submitted it on ${format.date(last.submittedAt)}.`;
  const [title, text] = {
    PENDING: ['In review: not approved yet', submitted],
    CHANGES_REQUESTED: [`Not approved: changes were asked for ${decided(last, format)}`, submitted],
    APPROVED: [`Approved ${decided(last, format)}`, `It is the plan of record. ${submitted}`],
    REPLACED: [
      'No longer the plan of record',
      `It was approved ${decided(last, format)}, and a later plan replaced it.`,
    ],
  }[reviewState];
  return {
    title,
    text,
    note:
      reviewState === 'PENDING'
        ? last.note && `Their note: “${last.note}”`
        : last.decisionNote && `The decision: “${last.decisionNote}”`,
  };
}

/** Whether the plan is approved, by whom and when. */
export function Approval({ plan }: { plan: ReportedPlan }): ReactNode {
  const format = useFormat();
  const { title, text, note } = inWords(plan, format);
  const { steps = [] } = plan.submissions.find(({ state }) => state !== 'WITHDRAWN') ?? {};
  return (
    <section aria-label="Approval">
      <Notice tone={plan.reviewState === 'APPROVED' ? 'good' : 'info'} className="print:py-1.5">
        <strong className="font-semibold">{title}.</strong> {text} {note}
        {steps.length > 0 && <p>{describeProgress({ steps }, format)}</p>}
      </Notice>
    </section>
  );
}
