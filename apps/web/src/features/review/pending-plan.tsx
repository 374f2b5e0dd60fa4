import type { ReactNode } from 'react';
import { href } from '@/lib/url';
import { ButtonLink, Card, Link } from '@/ui';
import { Entry } from './entry';
import { PlanFigures } from './plan-figures';
import { ReviewActions } from './review-actions';
import { Cautions, CompareWithRecord } from './review-panel';
import type { ReviewedPlan } from './reviewed-plan';

/** A plan in review, with enough to decide on it there and then. */
export function PendingPlan({ plan }: { plan: ReviewedPlan }): ReactNode {
  const [{ submittedBy, submittedAt, note }] = plan.submissions;
  const page = href('/plan', { id: plan.id });
  return (
    <Card
      title={
        <Link className="link" href={page}>
          {plan.name}
        </Link>
      }
      description={`${plan.scenario.name} · ${plan.scenario.cycle.name}`}
    >
      <div className="space-y-4">
        <div className="grid items-start gap-4 lg:grid-cols-2">
          <Entry name={submittedBy.name} did="submitted it for approval" at={submittedAt} text={note} />
          <PlanFigures plan={plan} />
        </div>
        <Cautions plan={plan} />
        <div className="flex flex-wrap gap-2 max-sm:*:h-11 max-sm:*:grow [&>dialog]:h-fit">
          <ReviewActions plan={plan} />
          <ButtonLink href={page}>See the plan</ButtonLink>
          <CompareWithRecord plan={plan} />
        </div>
      </div>
    </Card>
  );
}
