import type { Membership } from '../../access/actor.js';
import type { ApprovalStep, Submission } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { UserError } from '../../platform/errors.js';
import { type PlanDetail, readPlans } from '../plans/read-plan.js';
import { progressOfOne, rulesOfFirms } from './approval-progress.js';
import { latestApproval } from './latest-approval.js';
import { compareParts, productsOf } from './product-parts.js';

type NewStep = Pick<ApprovalStep, 'kind'> & Partial<ApprovalStep>;

const EITHER = new Intl.ListFormat('en-GB', { type: 'disjunction' });

/** The approvals of products in an earlier submission that hold for this plan. Whoever sent that one back has taken theirs back. */
async function approvalsThatHold(tx: Tx, plan: PlanDetail, earlier: Submission): Promise<ApprovalStep[]> {
  const steps = await tx.approvalStep.findMany({
    where: { submissionId: earlier.id, kind: 'PRODUCT', approvedAt: { not: null } },
  });
  if (steps.length === 0) return [];
  const isSame = await compareParts(tx, plan, (await readPlans(tx, [earlier.planId]))[0]);
  const objector = earlier.state === 'CHANGES_REQUESTED' ? earlier.decidedById : null;
  return steps.filter(
    ({ productId, approvedById }) => productId !== null && approvedById !== objector && isSame(productId),
  );
}

/** A product that the plan of record has and this plan drops has a step too. */
async function productSteps(tx: Tx, { id, cycleId }: Submission, plan: PlanDetail): Promise<NewStep[]> {
  const record = await latestApproval(tx, cycleId);
  const last = await tx.submission.findFirst({
    where: { cycleId, id: { not: id } },
    orderBy: [{ submittedAt: 'desc' }, { id: 'desc' }],
  });
  const holding: ApprovalStep[] = [];
  for (const earlier of [record, last?.id === record?.id ? null : last])
    if (earlier) holding.push(...(await approvalsThatHold(tx, plan, earlier)));

  const plans = [plan, ...(record ? await readPlans(tx, [record.planId]) : [])];
  const ids = new Set(plans.flatMap((one) => [...productsOf(one)]));
  return plan.catalogue.items
    .filter((item) => ids.has(item.id))
    .map(({ id: productId }) => {
      const held = holding.find((step) => step.productId === productId);
      return {
        kind: 'PRODUCT',
        productId,
        approvedById: held?.approvedById,
        approvedAt: held?.approvedAt,
        carried: !!held,
      };
    });
}

/** Fixes which approvals a new submission needs. Under no rules it gets no steps, and any one approver decides. */
export async function addSteps(tx: Tx, submission: Submission): Promise<void> {
  const rules = (await rulesOfFirms(tx, [submission.firmId]))[0].at(0);
  if (!rules) return;
  const [plan] = await readPlans(tx, [submission.planId]);
  const steps: NewStep[] = [...(rules.byProduct ? await productSteps(tx, submission, plan) : []), { kind: 'FINAL' }];
  if (rules.furtherAbove?.lessThan(plan.totalSpend)) steps.push({ kind: 'FURTHER' });
  await tx.approvalStep.createMany({
    data: steps.map((step, position) => ({ ...step, submissionId: submission.id, position })),
  });
}

/** Gives the approvals that wait for this member, and says whether they were the last that the plan needs. */
export async function approveSteps(
  tx: Tx,
  submission: Submission,
  { id }: Membership,
  note: string,
): Promise<{ products: string[]; isLast: boolean }> {
  const { steps, waitingFor } = await progressOfOne(tx, submission);
  if (steps.length === 0) return { products: [], isLast: true };
  const own = steps.filter(
    ({ state, approvers }) => state === 'WAITING' && approvers.some((member) => member.id === id),
  );
  if (own.length === 0) {
    const whom =
      waitingFor.length > 0
        ? EITHER.format(waitingFor.map(({ name }) => name))
        : 'another approver, and the firm has none';
    throw new UserError('FORBIDDEN', `It is not your turn. This plan waits for ${whom}.`);
  }
  await tx.approvalStep.updateMany({
    where: { submissionId: submission.id, position: { in: own.map(({ position }) => position) } },
    data: { approvedById: id, approvedAt: new Date(), note },
  });
  return {
    products: own.flatMap(({ product }) => product?.name ?? []),
    isLast: steps.every((step) => step.state === 'APPROVED' || own.includes(step)),
  };
}
