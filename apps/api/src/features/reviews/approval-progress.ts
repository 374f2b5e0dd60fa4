import { rolesThatMay } from '../../access/policy.js';
import {
  type ApprovalStep,
  ApprovalStepKind,
  type CatalogueItem,
  type Member,
  type Submission,
} from '../../generated/prisma/client.js';
import { type Batch, manyEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { queueMail } from '../../platform/queue/outbox.js';

export const STEP_STATES = ['APPROVED', 'WAITING', 'LATER', 'ENDED'] as const;

type StoredStep = ApprovalStep & { product: CatalogueItem | null };

export interface Step extends StoredStep {
  state: (typeof STEP_STATES)[number];
  /** Any one of them can give it. */
  approvers: Member[];
}

export interface Progress {
  /** None if one approval is all that it needs. */
  steps: Step[];
  waitingFor: Member[];
}

type Submitted = Pick<Submission, 'id' | 'firmId' | 'submittedById' | 'state'>;

const stepsOfSubmissions = manyEach(
  (db, ids) =>
    db.approvalStep.findMany({
      where: { submissionId: { in: ids } },
      include: { product: true },
      orderBy: { position: 'asc' },
    }),
  (step) => step.submissionId,
);

export const approversOfFirms = manyEach(
  (db, ids) =>
    db.member.findMany({
      where: { firmId: { in: ids }, removedAt: null, role: { in: rolesThatMay('DECIDE') } },
      orderBy: { name: 'asc' },
    }),
  (member) => member.firmId,
);

/** One for each firm, or none. */
export const rulesOfFirms = manyEach(
  (db, ids) => db.approvalRules.findMany({ where: { firmId: { in: ids } }, include: { owners: true } }),
  (rules) => rules.firmId,
);

export type Rules = Awaited<ReturnType<typeof rulesOfFirms>>[number][number];

/**
 * A step goes to whoever the rules name. If that is nobody, the submitter or someone who can no longer approve, it goes to
 * any approver, so that no plan is stuck. The final and the further approval take two people.
 */
function approversOf(step: StoredStep, steps: StoredStep[], rules: Rules | undefined, able: Member[]): Member[] {
  const choose = (among: Member[], id: string | null | undefined): Member[] =>
    among.some((member) => member.id === id) ? among.filter((member) => member.id === id) : among;
  const without = (id: string | null | undefined): Member[] => able.filter((member) => member.id !== id);
  if (step.kind === 'PRODUCT')
    return choose(able, rules?.owners.find(({ productId }) => productId === step.productId)?.memberId);
  if (step.kind === 'FURTHER') {
    const final = steps.find(({ kind }) => kind === 'FINAL')?.approvedById ?? rules?.finalApproverId;
    return choose(without(final), rules?.furtherApproverId);
  }
  const hasFurther = steps.some(({ kind }) => kind === 'FURTHER');
  return choose(without(hasFurther ? rules?.furtherApproverId : null), rules?.finalApproverId);
}

function progress(
  { state, submittedById }: Submitted,
  stored: StoredStep[],
  rules: Rules | undefined,
  approvers: Member[],
): Progress {
  const isPending = state === 'PENDING';
  const able = isPending ? approvers.filter(({ id }) => id !== submittedById) : [];
  if (stored.length === 0) return { steps: [], waitingFor: able };
  const turn = Object.values(ApprovalStepKind).find((kind) =>
    stored.some((step) => step.kind === kind && !step.approvedAt),
  );
  const steps = stored.map((step): Step => {
    if (step.approvedAt) return { ...step, state: 'APPROVED', approvers: [] };
    const open = step.kind === turn ? 'WAITING' : 'LATER';
    return { ...step, state: isPending ? open : 'ENDED', approvers: approversOf(step, stored, rules, able) };
  });
  const awaited = new Set(steps.flatMap((step) => (step.state === 'WAITING' ? step.approvers : [])));
  return { steps, waitingFor: able.filter((member) => awaited.has(member)) };
}

/** The one place that says whose turn it is: for deciding, the inbox, email and every page. */
export const progressOf: Batch<Submitted, Progress> = async (db, submissions) => {
  if (submissions.length === 0) return [];
  const firmIds = submissions.map(({ firmId }) => firmId);
  const steps = await stepsOfSubmissions(
    db,
    submissions.map(({ id }) => id),
  );
  const isPending = submissions.some(({ state }) => state === 'PENDING');
  const approvers = isPending ? await approversOfFirms(db, firmIds) : [];
  const rules = isPending && steps.flat().length > 0 ? await rulesOfFirms(db, firmIds) : [];
  return submissions.map((submission, at) =>
    progress(submission, steps[at], rules.at(at)?.at(0), approvers.at(at) ?? []),
  );
};

export async function progressOfOne(db: Tx, submission: Submitted): Promise<Progress> {
  return (await progressOf(db, [submission]))[0];
}

/** Emails those whose turn has come since `before`. Someone who has just approved a part may be among them. */
export async function tellAwaited(tx: Tx, submission: Submitted, before?: Progress): Promise<void> {
  const turnOf = ({ steps }: Progress): string | undefined => steps.find(({ state }) => state === 'WAITING')?.kind;
  const now = await progressOfOne(tx, submission);
  const told = before && turnOf(before) === turnOf(now) ? before.waitingFor.map(({ id }) => id) : [];
  for (const { id } of now.waitingFor)
    if (!told.includes(id)) await queueMail(tx, { kind: 'AWAITING', memberId: id, submissionId: submission.id });
}
