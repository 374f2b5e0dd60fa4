// No notice holds a figure: email travels further than the rights of whoever gets it.
import type { Db } from '../../platform/database/db.js';
import type { Letter } from '../../platform/mailer.js';
import type { Occasion } from '../../platform/queue/outbox.js';
import { progressOfOne } from '../reviews/approval-progress.js';

type Notice = Extract<Occasion, { memberId: string }>;
type Words = Omit<Letter, 'to'> & { path: string };

const LIST = new Intl.ListFormat('en-GB');

/** Each line is marked, so that nobody's text can pass for ours. */
const quote = (text: string): string => text && text.replace(/\r\n?/g, '\n').replace(/^/gm, '> ');
const reviewPath = (planId: string): string => `/plan?id=${planId}&view=review`;

async function aboutSubmission(
  db: Db,
  { kind, memberId, submissionId }: Extract<Notice, { submissionId: string }>,
): Promise<Words | null> {
  const submission = await db.submission.findUniqueOrThrow({
    where: { id: submissionId },
    include: { plan: { select: { name: true, scenario: true } }, cycle: true, submittedBy: true, decidedBy: true },
  });
  const { plan, cycle, submittedBy, decidedBy } = submission;
  const title = `"${plan.name}" of "${plan.scenario.name}"`;
  const path = reviewPath(submission.planId);
  if (kind === 'DECISION') {
    const did = `${decidedBy?.name} ${submission.state === 'APPROVED' ? 'approved' : 'asked for changes to'} ${title}`;
    return { subject: did, paragraphs: [`${did}, for ${cycle.name}.`, quote(submission.decisionNote)], path };
  }
  const { steps, waitingFor } = await progressOfOne(db, submission);
  if (!waitingFor.some(({ id }) => id === memberId)) return null;
  const products = steps.flatMap(({ state, approvers, product }) =>
    state === 'WAITING' && product && approvers.some(({ id }) => id === memberId) ? [product.name] : [],
  );
  const asked = products.length > 0 ? `approve the part for ${LIST.format(products)}` : 'approve it';
  return {
    subject: `${title} is waiting for you`,
    paragraphs: [
      `${submittedBy.name} submitted ${title} for ${cycle.name}. You are asked to ${asked}.`,
      quote(submission.note),
    ],
    path,
  };
}

async function aboutMention(db: Db, id: string): Promise<Words> {
  const { author, scenario, plan, planId, body } = await db.comment.findUniqueOrThrow({
    where: { id },
    include: { author: true, scenario: true, plan: { select: { name: true } } },
  });
  const did = `${author.name} mentioned you on ${plan ? `"${plan.name}" of ` : ''}"${scenario.name}"`;
  return {
    subject: did,
    paragraphs: [`${did}:`, quote(body)],
    path: planId ? reviewPath(planId) : `/scenario?id=${scenario.id}`,
  };
}

export async function writeNotice(db: Db, site: string, notice: Notice): Promise<Letter | null> {
  const member = await db.member.findUniqueOrThrow({
    where: { id: notice.memberId },
    include: { user: true, firm: true },
  });
  if (member.removedAt || member.mailOff.includes(notice.kind)) return null;
  const words = await (notice.kind === 'MENTION' ? aboutMention(db, notice.commentId) : aboutSubmission(db, notice));
  return (
    words && {
      to: { name: member.name, address: member.user.email },
      subject: words.subject,
      paragraphs: [
        ...words.paragraphs,
        site + words.path,
        `You get this as a member of ${member.firm.name}. Choose which emails you get at ${site}/account`,
      ],
    }
  );
}
