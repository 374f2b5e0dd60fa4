import { type Actor, inFirmsOf } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { Comment, Prisma } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, found } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import { checkText } from '../../platform/input.js';
import { queueMail } from '../../platform/queue/outbox.js';
import type { Caller } from '../../request/context.js';
import { findPlan } from '../plans/find-plan.js';
import { findScenario } from '../scenarios/find-scenario.js';
import { mentionedIn } from './mentions.js';

/** A thread is stored as the comment that opened it. */
export type Thread = Comment;

export const OLDEST_FIRST: Prisma.CommentOrderByWithRelationInput[] = [{ createdAt: 'asc' }, { id: 'asc' }];
const OPEN = { resolvedAt: null, unreadByIds: [] };

function publishCommentChange(tx: Tx, { id, firmId, scenarioId }: Comment): Promise<void> {
  return publish(tx, { firmId, kind: 'comment', id, scenarioId });
}

async function addComment(
  tx: Tx,
  { actor, sendsMail }: Caller,
  place: Pick<Comment, 'firmId' | 'scenarioId'> & Partial<Pick<Comment, 'planId' | 'threadId'>>,
  input: string,
): Promise<Comment> {
  const author = authorise(actor, 'COMMENT', place.firmId);
  const body = checkText(input, 'The comment');
  if (body === '') throw badInput('A comment cannot be blank.');
  const members = body.includes('@')
    ? await tx.member.findMany({ where: { firmId: place.firmId, removedAt: null } })
    : [];
  const mentionedIds = mentionedIn(body, members).filter((id) => id !== author.id);
  const comment = await tx.comment.create({ data: { ...place, authorId: author.id, body, mentionedIds } });
  if (sendsMail)
    for (const memberId of mentionedIds) await queueMail(tx, { kind: 'MENTION', memberId, commentId: comment.id });
  await publishCommentChange(tx, comment);
  return comment;
}

export function commentOnScenario(caller: Caller, scenarioId: string, body: string): Promise<Thread> {
  return caller.db.$transaction(async (tx) => {
    const { firmId } = await findScenario(tx, caller.actor, scenarioId);
    return addComment(tx, caller, { firmId, scenarioId }, body);
  });
}

export function commentOnPlan(caller: Caller, planId: string, body: string): Promise<Thread> {
  return caller.db.$transaction(async (tx) => {
    const { firmId, scenarioId } = await findPlan(tx, caller.actor, planId);
    return addComment(tx, caller, { firmId, scenarioId, planId }, body);
  });
}

/** Changes to a thread take turns, so that a reply cannot slip in unseen while it is being resolved. */
export async function findThreadForUpdate(tx: Tx, actor: Actor, id: string): Promise<Thread> {
  const { in: firmIds } = inFirmsOf(actor).firmId;
  await tx.$executeRaw`SELECT FROM comments WHERE id = ${id} AND firm_id = ANY(${firmIds}::text[]) FOR NO KEY UPDATE`;
  return found(await tx.comment.findFirst({ where: { id, threadId: null, ...inFirmsOf(actor) } }), 'thread');
}

/** A reply reopens a resolved thread. */
export function replyToThread(caller: Caller, threadId: string, body: string): Promise<Thread> {
  return caller.db.$transaction(async (tx) => {
    const { firmId, scenarioId, planId } = await findThreadForUpdate(tx, caller.actor, threadId);
    await addComment(tx, caller, { firmId, scenarioId, planId, threadId }, body);
    return tx.comment.update({ where: { id: threadId }, data: OPEN });
  });
}

/** Those who wrote in a thread, but for whoever wrote last and whoever resolves it. */
async function awaitingLastReply(tx: Tx, thread: Thread, resolverId: string): Promise<string[]> {
  const replies = await tx.comment.findMany({ where: { threadId: thread.id }, orderBy: OLDEST_FIRST });
  const authors = [thread, ...replies].map(({ authorId }) => authorId);
  return [...new Set(authors)].filter((id) => id !== authors.at(-1) && id !== resolverId);
}

/** To resolve a thread that is already resolved marks it as read. */
export async function resolve(tx: Tx, actor: Actor, id: string): Promise<Thread> {
  const thread = await findThreadForUpdate(tx, actor, id);
  const member = authorise(actor, 'COMMENT', thread.firmId);
  await publishCommentChange(tx, thread);
  const data = thread.resolvedAt
    ? { unreadByIds: thread.unreadByIds.filter((other) => other !== member.id) }
    : { resolvedAt: new Date(), unreadByIds: await awaitingLastReply(tx, thread, member.id) };
  return tx.comment.update({ where: { id }, data });
}

export function resolveThread({ db, actor }: Caller, id: string): Promise<Thread> {
  return db.$transaction((tx) => resolve(tx, actor, id));
}

export function reopenThread({ db, actor }: Caller, id: string): Promise<Thread> {
  return db.$transaction(async (tx) => {
    const thread = await findThreadForUpdate(tx, actor, id);
    authorise(actor, 'COMMENT', thread.firmId);
    await publishCommentChange(tx, thread);
    return tx.comment.update({ where: { id }, data: OPEN });
  });
}
