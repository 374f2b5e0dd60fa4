import { Check, Send } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useLiveQuery } from '@/lib/graphql';
import { Button } from '@/ui';
import { ApproveDialog, ChangesDialog, SubmitDialog, WithdrawDialog } from './review-dialogs';
import { PlanReview, type ReviewedPlan } from './reviewed-plan';

const DIALOGS = { submit: SubmitDialog, approve: ApproveDialog, changes: ChangesDialog, withdraw: WithdrawDialog };

/** The review steps that this user can take on the plan now. */
export function ReviewActions({ plan }: { plan: ReviewedPlan }): ReactNode {
  const [step, setStep] = useState<keyof typeof DIALOGS | null>(null);
  const latest = plan.submissions.at(0);
  const Dialog = step && DIALOGS[step];
  return (
    <>
      {plan.canSubmit && (
        <Button variant="primary" icon={Send} onClick={() => setStep('submit')}>
          Submit for approval
        </Button>
      )}
      {latest?.canDecide ? (
        <>
          <Button variant="primary" icon={Check} onClick={() => setStep('approve')}>
            Approve
          </Button>
          <Button onClick={() => setStep('changes')}>Ask for changes</Button>
        </>
      ) : (
        latest?.canWithdraw && <Button onClick={() => setStep('withdraw')}>Withdraw</Button>
      )}
      {Dialog && <Dialog plan={plan} onClose={() => setStep(null)} />}
    </>
  );
}

/** `ReviewActions` for a page's header. */
export function ReviewControl({ planId }: { planId: string }): ReactNode {
  const [{ data }] = useLiveQuery({ query: PlanReview, variables: { id: planId } });
  return data && <ReviewActions plan={data.plan} />;
}
