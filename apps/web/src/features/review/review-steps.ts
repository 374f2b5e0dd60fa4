import { createStore } from '@/lib/store';
import type { ReviewedPlan } from './reviewed-plan';

export const STEPS = ['submit', 'approve', 'changes', 'withdraw'] as const;
export type Step = (typeof STEPS)[number];

/** The dialog that is open. It is kept apart from the card that opened it, which a colleague's decision may take away. */
export const openStep = createStore<{ plan: ReviewedPlan; step: Step } | null>(null);

const RIGHTS = { approve: 'canDecide', changes: 'canRequestChanges', withdraw: 'canWithdraw' } as const;

export function mayTake({ canSubmit, submissions }: ReviewedPlan, step: Step): boolean {
  if (step === 'submit') return canSubmit;
  return !!submissions.at(0)?.[RIGHTS[step]];
}

/** Where a step's note is kept until it is sent. */
export function notePlace(plan: ReviewedPlan, step: Step): string {
  return `${plan.id}.${step}`;
}

const OUTCOMES = {
  PENDING: 'submitted it',
  APPROVED: 'approved it',
  CHANGES_REQUESTED: 'asked for changes',
  WITHDRAWN: 'withdrew it',
};

/** The last thing that was done with a submission, to follow a name. */
export function outcomeOf({ state, supersededBy }: ReviewedPlan['submissions'][number]): string {
  return supersededBy ? `approved ${supersededBy.plan.name} in its place` : OUTCOMES[state];
}

/** Why a step that was on offer no longer is. */
export function whyOvertaken(plan: ReviewedPlan, step: Step): string {
  const latest = plan.submissions.at(0);
  const waits = latest?.state === 'PENDING';
  if (latest && (step === 'submit' ? waits || plan.reviewState === 'APPROVED' : !waits))
    return `${(latest.decidedBy ?? latest.submittedBy).name} ${outcomeOf(latest)} in the meantime.`;
  if (step === 'submit' && plan.stale) return `${plan.scenario.name} has changed, so this plan cannot be submitted.`;
  return 'You can no longer take this step.';
}
