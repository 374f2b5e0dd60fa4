import type { ReactNode } from 'react';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { ButtonLink, Card, Delta, Link } from '@/ui';
import { compareHref } from '../plan/compare-link';
import { PlanBadges, PlanLabel, planTitle } from '../plan/plan-badges';
import { decidingFigures, ScoreAgainstApproved } from '../review/against-record';
import { ApprovalProgress, describeWait } from '../review/approval-steps';
import { reviewHref } from '../review/reviewed-plan';

export const WaitingSubmission = graphql(
  `
    fragment WaitingSubmission on Submission {
      id
      submittedAt
      canDecide
      ...ApprovalProgress
      submittedBy {
        id
        name
      }
      plan {
        ...PlanLabel
        ...ScoreAgainstApproved
      }
      cycle {
        id
        name
        planOfRecord {
          id
          totalSpend
          totalReach
        }
      }
    }
  `,
  [PlanLabel, ScoreAgainstApproved, ApprovalProgress],
);

type Submission = FragmentOf<typeof WaitingSubmission>;

function Item({
  submission: { plan, cycle, submittedAt, submittedBy, canDecide, steps },
}: {
  submission: Submission;
}): ReactNode {
  const format = useFormat();
  const record = cycle.planOfRecord;

  return (
    <li className="flex flex-wrap items-center gap-x-10 gap-y-3 border-t px-4 py-3 sm:px-5">
      <div className="min-w-0 flex-1 basis-64 break-words">
        <Link className="mr-2 font-semibold hover:text-brand hover:underline" href={href('/plan', { id: plan.id })}>
          {planTitle(plan)}
        </Link>
        <span className="inline-flex flex-wrap gap-1.5">
          <PlanBadges plan={{ ...plan, reviewState: 'NOT_SUBMITTED' }} />
        </span>
        <p className="text-[0.8125rem] text-muted">
          {cycle.name} · Submitted by {submittedBy.name} on {format.date(submittedAt)}
        </p>
        <p className="text-[0.8125rem] text-soft empty:hidden">{describeWait({ steps })}</p>
      </div>
      {decidingFigures(plan, record, format, { short: true }).map(({ label, text, change, writeChange, better }) => (
        <div key={label}>
          <div className="text-xs text-muted">{label}</div>
          <span className="mr-2 font-semibold">{text}</span>
          {change !== null && <Delta value={change} format={writeChange} better={better} />}
        </div>
      ))}
      <div className="flex gap-2">
        <ButtonLink size="sm" href={href('/plan/report', { id: plan.id })}>
          Report
        </ButtonLink>
        {record && (
          <ButtonLink size="sm" href={compareHref([record.id, plan.id])}>
            Compare
          </ButtonLink>
        )}
        <ButtonLink size="sm" variant={canDecide ? 'primary' : 'secondary'} href={reviewHref(plan.id)}>
          Review
        </ButtonLink>
      </div>
    </li>
  );
}

export function WaitingForReview({ submissions }: { submissions: Submission[] }): ReactNode {
  const format = useFormat();
  const yours = submissions.filter(({ canDecide }) => canDecide).length;
  const notes = [
    yours > 0 && `${format.count(yours, 'plan waits', 'plans wait')} for your decision.`,
    submissions.some(({ cycle }) => cycle.planOfRecord) && 'Changes are from the plan of record.',
  ];
  return (
    <Card
      flush
      title="Waiting for review"
      description={submissions.length === 0 ? 'Nothing waits for a decision.' : notes.filter(Boolean).join(' ')}
    >
      <ul>
        {submissions
          .toSorted((a, b) => Number(b.canDecide) - Number(a.canDecide))
          .map((submission) => (
            <Item key={submission.id} submission={submission} />
          ))}
      </ul>
    </Card>
  );
}
