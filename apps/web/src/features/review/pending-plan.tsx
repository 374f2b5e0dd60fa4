import type { ReactNode } from 'react';
import { href } from '@/lib/url';
import { ButtonLink, Card, Link } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import { Activity } from './activity';
import { ApprovalSteps } from './approval-steps';
import { OpenThreads } from './open-threads';
import { Cautions, NextSteps } from './review-panel';
import type { ReviewedPlan } from './reviewed-plan';
import { TotalsAgainstRecord } from './totals-against-record';

/** A plan in review, with enough to decide on it there and then. */
export function PendingPlan({ plan }: { plan: ReviewedPlan }): ReactNode {
  const [{ submittedBy, submittedAt, note, steps }] = plan.submissions;
  const page = href('/plan', { id: plan.id });
  return (
    <Card
      title={
        <Link className="link" href={page}>
          {planTitle(plan)}
        </Link>
      }
      description={`In review for ${plan.scenario.cycle.name}`}
    >
      <div className="space-y-4">
        <div className="grid items-start gap-4 lg:grid-cols-2">
          <Activity name={submittedBy.name} did="submitted it for approval" at={submittedAt} text={note} />
          <TotalsAgainstRecord plan={plan} />
        </div>
        <ApprovalSteps steps={steps} />
        <Cautions plan={plan} />
        <OpenThreads plan={plan} />
        <NextSteps plan={plan}>
          <ButtonLink href={page}>See the plan</ButtonLink>
          <ButtonLink href={href('/plan/report', { id: plan.id })}>Report</ButtonLink>
        </NextSteps>
      </div>
    </Card>
  );
}
