import { GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { useAction, useLiveQuery } from '@/lib/graphql';
import { href } from '@/lib/url';
import { ButtonLink, Card, Link, Notice, QueryView, Stack } from '@/ui';
import { Activity } from './activity';
import { ApprovalSteps, describeWait } from './approval-steps';
import { CommentOnPlan, PlanComments } from './comments';
import { Composer } from './composer';
import { OpenThreads } from './open-threads';
import { ReviewActions } from './review-actions';
import { mayTake, notePlace, outcomeOf, STEPS, type Step } from './review-steps';
import { PlanReview, type ReviewedPlan } from './reviewed-plan';
import { TotalsAgainstRecord } from './totals-against-record';
import { useUnsentText } from './unsent-text';

function describeState({ reviewState, submissions, scenario: { cycle } }: ReviewedPlan): string {
  const successor = submissions.at(0)?.supersededBy?.plan;
  if (successor) return `This plan left review when ${successor.name}, which was submitted later, was approved.`;
  return {
    NOT_SUBMITTED: 'This plan is not in review. A planner submits it, and someone else decides.',
    PENDING:
      describeWait({ steps: submissions.at(0)?.steps ?? [] }) ||
      'This plan waits for an approver or an admin who did not submit it.',
    CHANGES_REQUESTED: 'Changes were asked for. Edit the scenario, solve it and submit the new plan.',
    APPROVED: `This is the plan of record for ${cycle.name}.`,
    REPLACED: `This was the plan of record for ${cycle.name}, until a later approval replaced it.`,
  }[reviewState];
}

/** What an approver should know before deciding. */
export function Cautions({ plan }: { plan: ReviewedPlan }): ReactNode {
  const { scenario, stale, reviewState } = plan;
  if (reviewState === 'APPROVED' || reviewState === 'REPLACED') return null;
  return (
    <>
      {stale && (
        <Notice tone="warn">
          {scenario.name} has changed since this plan was solved
          {reviewState === 'PENDING'
            ? ', and the plan does not include those changes. '
            : ', so it cannot be submitted. '}
          <Link className="underline" href={href('/scenario/history', { id: scenario.id })}>
            See what changed
          </Link>
        </Notice>
      )}
      {scenario.archivedAt && <Notice tone="neutral">{scenario.name} has been archived.</Notice>}
      {scenario.owner && (
        <Notice tone="neutral">
          It comes from {scenario.owner.name}&rsquo;s own draft, which may differ from what the teams have entered.
        </Notice>
      )}
    </>
  );
}

/** The buttons grow on a phone, for thumbs. */
export function NextSteps({ plan, children }: { plan: ReviewedPlan; children?: ReactNode }): ReactNode {
  const record = plan.scenario.cycle.planOfRecord;
  return (
    <div className="flex flex-wrap gap-2 empty:hidden max-sm:*:h-11 max-sm:*:grow">
      <ReviewActions plan={plan} />
      {children}
      {record && record.id !== plan.id && (
        <ButtonLink icon={GitCompareArrows} href={href('/compare', { plans: `${record.id},${plan.id}` })}>
          Compare with the plan of record
        </ButtonLink>
      )}
    </div>
  );
}

/** A note for a step that can no longer be taken, such as after a colleague's decision. */
function UnsentNote({ plan, step }: { plan: ReviewedPlan; step: Step }): ReactNode {
  const place = notePlace(plan, step);
  const [text, setText] = useUnsentText(place);
  const [comment] = useAction(CommentOnPlan);
  if (text === '' || mayTake(plan, step)) return null;
  return (
    <div className="space-y-2">
      <p className="font-medium">You wrote this note, and it was not sent</p>
      <Composer
        place={place}
        label="Your unsent note"
        action="Post as a comment"
        onSend={(body) => comment({ id: plan.id, body })}
        onDone={() => setText('')}
      />
    </div>
  );
}

function Review({ plan }: { plan: ReviewedPlan }): ReactNode {
  return (
    <Card title="Review" description={describeState(plan)} className="self-start">
      <div className="space-y-4">
        <Cautions plan={plan} />
        <TotalsAgainstRecord plan={plan} />
        <ApprovalSteps steps={plan.submissions.at(0)?.steps ?? []} />
        {plan.reviewState === 'PENDING' && (
          <OpenThreads plan={plan} threads={plan.openThreads.filter(({ planId }) => !planId)} />
        )}
        <NextSteps plan={plan} />
        {STEPS.map((step) => (
          <UnsentNote key={step} plan={plan} step={step} />
        ))}
        {plan.submissions.length > 0 && (
          <ol aria-label="Review history" className="space-y-4 border-t pt-4">
            {plan.submissions.toReversed().map((submission) => (
              <li key={submission.id} className="space-y-4">
                <Activity
                  name={submission.submittedBy.name}
                  did="submitted it"
                  at={submission.submittedAt}
                  text={submission.note}
                />
                {submission.decidedBy && submission.decidedAt && (
                  <Activity
                    name={submission.decidedBy.name}
                    did={outcomeOf(submission)}
                    at={submission.decidedAt}
                    text={submission.supersededBy ? '' : submission.decisionNote}
                  />
                )}
              </li>
            ))}
          </ol>
        )}
      </div>
    </Card>
  );
}

export function ReviewPanel({ planId }: { planId: string }): ReactNode {
  const query = useLiveQuery({ query: PlanReview, variables: { id: planId } });
  return (
    <Stack columns={2}>
      <QueryView query={query}>{({ plan }) => <Review plan={plan} />}</QueryView>
      <PlanComments planId={planId} />
    </Stack>
  );
}
