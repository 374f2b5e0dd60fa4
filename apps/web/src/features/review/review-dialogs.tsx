import type { ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { Checkbox, FormDialog, formText, Notice, TextArea } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import type { ReviewedPlan } from './reviewed-plan';
import { TotalsAgainstRecord } from './totals-against-record';

const Submit = graphql(`
  mutation SubmitPlan($planId: ID!, $note: String, $lock: Boolean!) {
    submitPlan(planId: $planId, note: $note, lock: $lock) {
      id
    }
  }
`);
const Approve = graphql(`
  mutation ApprovePlan($planId: ID!, $note: String, $acceptStale: Boolean!) {
    approvePlan(planId: $planId, note: $note, acceptStale: $acceptStale) {
      id
    }
  }
`);
const RequestChanges = graphql(`
  mutation RequestChanges($planId: ID!, $note: String!) {
    requestChanges(planId: $planId, note: $note) {
      id
    }
  }
`);
const Withdraw = graphql(`
  mutation WithdrawPlan($planId: ID!) {
    withdrawPlan(planId: $planId) {
      id
    }
  }
`);

/** The API's limit on a note or a comment. */
export const MAX_TEXT = 2000;

interface Props {
  plan: ReviewedPlan;
  onClose: () => void;
}

export function SubmitDialog({ plan, onClose }: Props): ReactNode {
  const [submit] = useAction(Submit, { success: 'Submitted for approval.' });
  return (
    <FormDialog
      title={`Submit ${planTitle(plan)}`}
      description={`It goes to every approver's inbox. Once approved, it is the plan of record for ${plan.scenario.cycle.name}.`}
      submitLabel="Submit"
      onClose={onClose}
      onSubmit={(form) => submit({ planId: plan.id, note: formText(form, 'note'), lock: form.has('lock') })}
    >
      <TotalsAgainstRecord plan={plan} />
      <TextArea label="Note for the approver (optional)" name="note" maxLength={MAX_TEXT} />
      {plan.scenario.canLock && <Checkbox name="lock" label="Lock the scenario against edits until the review ends" />}
    </FormDialog>
  );
}

export function ApproveDialog({ plan, onClose }: Props): ReactNode {
  const { name: cycle, planOfRecord } = plan.scenario.cycle;
  const [approve] = useAction(Approve, { success: `Approved as the plan of record for ${cycle}.` });
  return (
    <FormDialog
      title={`Approve ${planTitle(plan)}`}
      description={`It becomes the plan of record for ${cycle}${planOfRecord ? `, in place of ${planTitle(planOfRecord)}` : ''}.`}
      submitLabel="Approve"
      onClose={onClose}
      onSubmit={(form) =>
        approve({ planId: plan.id, note: formText(form, 'note'), acceptStale: form.has('acceptStale') })
      }
    >
      <TotalsAgainstRecord plan={plan} />
      <TextArea label="Note (optional)" name="note" rows={2} maxLength={MAX_TEXT} />
      {plan.stale && (
        <Notice tone="warn" title="This plan is stale">
          <p>{plan.scenario.name} has changed since it was submitted. The plan does not include those changes.</p>
          <Checkbox name="acceptStale" required className="mt-2 font-medium" label="Approve it as it stands" />
        </Notice>
      )}
    </FormDialog>
  );
}

export function ChangesDialog({ plan, onClose }: Props): ReactNode {
  const [request] = useAction(RequestChanges, { success: 'Sent back with your note.' });
  return (
    <FormDialog
      title={`Ask for changes to ${planTitle(plan)}`}
      description={`It goes back to ${plan.submissions[0].submittedBy.name}, with your note.`}
      submitLabel="Send back"
      onClose={onClose}
      onSubmit={(form) => request({ planId: plan.id, note: formText(form, 'note') })}
    >
      <TextArea label="What should change?" name="note" rows={4} required maxLength={MAX_TEXT} />
    </FormDialog>
  );
}

export function WithdrawDialog({ plan, onClose }: Props): ReactNode {
  const [withdraw] = useAction(Withdraw, { success: 'Withdrawn.' });
  return (
    <FormDialog
      title={`Withdraw ${planTitle(plan)}?`}
      description="It leaves the approvers' inboxes. The plan and its comments stay."
      submitLabel="Withdraw"
      onClose={onClose}
      onSubmit={() => withdraw({ planId: plan.id })}
    />
  );
}
