import { useEffect, useSyncExternalStore, type ReactNode } from 'react';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { Checkbox, Notice } from '@/ui';
import { PlanOrderNotice } from '../orders/differences';
import { planTitle } from '../plan/plan-badges';
import { PlanCautions } from '../plan/plan-cautions';
import { partialSteps } from './approval-steps';
import { OpenThreads } from './open-threads';
import { ProductParts } from './product-parts';
import { openStep, type Step } from './review-steps';
import { PlanReview, type ReviewedPlan } from './reviewed-plan';
import { StepDialog } from './step-dialog';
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

const WouldSupersede = graphql(`
  query WouldSupersede($id: ID!) {
    plan(id: $id) {
      id
      submissions {
        id
        wouldSupersede {
          id
          plan {
            id
            name
          }
        }
      }
    }
  }
`);

const LIST = new Intl.ListFormat('en-GB');

type Props = { plan: ReviewedPlan };

function SubmitDialog({ plan }: Props): ReactNode {
  const [submit] = useAction(Submit, { success: 'Submitted for approval.' });
  return (
    <StepDialog
      plan={plan}
      step="submit"
      title={`Submit ${planTitle(plan)}`}
      description={`It goes to the inbox of whoever must approve it. Once approved, it is the plan of record for ${plan.scenario.cycle.name}.`}
      submitLabel="Submit"
      note={{ label: 'Note for the approver (optional)' }}
      onSubmit={(note, form) => submit({ planId: plan.id, note, lock: form.has('lock') })}
      options={
        plan.scenario.canLock && <Checkbox name="lock" label="Lock the scenario against edits until the review ends" />
      }
    >
      <TotalsAgainstRecord plan={plan} />
      <PlanOrderNotice planId={plan.id} />
      <PlanCautions planId={plan.id} />
      <OpenThreads plan={plan} />
    </StepDialog>
  );
}

function ApproveDialog({ plan }: Props): ReactNode {
  const { name: cycle, planOfRecord } = plan.scenario.cycle;
  const partial = partialSteps(plan.submissions[0], useSession().firm.membership.id);
  const products = partial.flatMap(({ product }) => product?.name ?? []);
  const success = partial.length > 0 ? 'Your approval is recorded.' : `Approved as the plan of record for ${cycle}.`;
  const [approve] = useAction(Approve, { success });
  const [{ data }] = useLiveQuery({ query: WouldSupersede, variables: { id: plan.id } });
  const older = data?.plan.submissions[0].wouldSupersede.map((submission) => submission.plan.name) ?? [];
  const replaces = planOfRecord ? `, in place of ${planTitle(planOfRecord)}` : '';
  const supersedes = older.length > 0 ? ` That ends the review of ${LIST.format(older)}, submitted earlier.` : '';
  return (
    <StepDialog
      plan={plan}
      step="approve"
      title={`Approve ${planTitle(plan)}`}
      description={
        partial.length > 0
          ? `You approve ${products.length > 0 ? `the part for ${LIST.format(products)}` : 'the whole plan'}. It becomes the plan of record once the others have approved too.`
          : `It becomes the plan of record for ${cycle}${replaces}.${supersedes}`
      }
      submitLabel="Approve"
      note={{ label: 'Note (optional)' }}
      onSubmit={(note, form) => approve({ planId: plan.id, note, acceptStale: form.has('acceptStale') })}
      options={
        plan.stale && (
          <Notice tone="warn" title="This plan is stale">
            <p>{plan.scenario.name} has changed since it was submitted. The plan does not include those changes.</p>
            <Checkbox name="acceptStale" required className="mt-2 font-medium" label="Approve it as it stands" />
          </Notice>
        )
      }
    >
      {products.length > 0 && <ProductParts plan={plan} products={products} />}
      <TotalsAgainstRecord plan={plan} />
      <PlanOrderNotice planId={plan.id} />
      <PlanCautions planId={plan.id} />
      <OpenThreads plan={plan} />
    </StepDialog>
  );
}

function ChangesDialog({ plan }: Props): ReactNode {
  const [request] = useAction(RequestChanges, { success: 'Sent back with your note.' });
  const [{ submittedBy, returnsToAdmins }] = plan.submissions;
  return (
    <StepDialog
      plan={plan}
      step="changes"
      title={`Ask for changes to ${planTitle(plan)}`}
      description={
        returnsToAdmins
          ? `${submittedBy.name} no longer plans for this firm, so it goes to the admins, with your note.`
          : `It goes back to ${submittedBy.name}, with your note.`
      }
      submitLabel="Send back"
      note={{ label: 'What should change?', required: true }}
      onSubmit={(note) => request({ planId: plan.id, note })}
    />
  );
}

function WithdrawDialog({ plan }: Props): ReactNode {
  const [withdraw] = useAction(Withdraw, { success: 'Withdrawn.' });
  return (
    <StepDialog
      plan={plan}
      step="withdraw"
      title={`Withdraw ${planTitle(plan)}?`}
      description="It leaves the approvers' inboxes. The plan and its comments stay."
      submitLabel="Withdraw"
      onSubmit={() => withdraw({ planId: plan.id })}
    />
  );
}

const DIALOGS = { submit: SubmitDialog, approve: ApproveDialog, changes: ChangesDialog, withdraw: WithdrawDialog };

function LiveDialog({ plan, step }: Props & { step: Step }): ReactNode {
  // The cache may hold an older state than the one from which the dialog was opened.
  const [{ data }] = useLiveQuery({
    query: PlanReview,
    variables: { id: plan.id },
    requestPolicy: 'network-only',
  });
  useEffect(() => {
    const close = (): void => openStep.set(null);
    addEventListener('popstate', close);
    return () => removeEventListener('popstate', close);
  }, []);
  const Dialog = DIALOGS[step];
  return <Dialog plan={data?.plan ?? plan} />;
}

/** For the shell: the dialog that any page's `ReviewActions` opened. */
export function ReviewDialog(): ReactNode {
  const open = useSyncExternalStore(openStep.subscribe, openStep.get, openStep.get);
  return open && <LiveDialog {...open} />;
}
