import { Check, Send } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLiveQuery } from '@/lib/graphql';
import { Button } from '@/ui';
import { mayTake, openStep, type Step } from './review-steps';
import { PlanReview, type ReviewedPlan } from './reviewed-plan';

/** The review steps that this user can take on the plan now. */
export function ReviewActions({ plan }: { plan: ReviewedPlan }): ReactNode {
  const start = (step: Step) => () => openStep.set({ plan, step });
  return (
    <>
      {mayTake(plan, 'submit') && (
        <Button variant="primary" icon={Send} onClick={start('submit')}>
          Submit for approval
        </Button>
      )}
      {mayTake(plan, 'approve') && (
        <Button variant="primary" icon={Check} onClick={start('approve')}>
          Approve
        </Button>
      )}
      {mayTake(plan, 'changes') ? (
        <Button onClick={start('changes')}>Ask for changes</Button>
      ) : (
        mayTake(plan, 'withdraw') && <Button onClick={start('withdraw')}>Withdraw</Button>
      )}
    </>
  );
}

/** `ReviewActions` for a page's header. */
export function ReviewControl({ planId }: { planId: string }): ReactNode {
  const [{ data }] = useLiveQuery({ query: PlanReview, variables: { id: planId } });
  return data && <ReviewActions plan={data.plan} />;
}
