import { type Actor, inFirmsOf } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { Comment } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, found } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import { checkText } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { findPlan } from '../plans/find-plan.js';
import { findScenario } from '../scenarios/find-scenario.js';

/** A thread is stored as the comment that opened it. */
export type Thread = Comment;

function publishCommentChange(tx: Tx, { id, firmId, scenarioId }: Comment): Promise<void> {
  return publish(tx, { firmId, kind: 'comment', id, scenarioId });
}

async function addComment(
  tx: Tx,
  actor: Actor,
  place: Pick<Comment, 'firmId' | 'scenarioId'> & Partial<Pick<Comment, 'planId' | 'threadId'>>,
  input: string,
): Promise<Comment> {
  const author = authorise(actor, 'COMMENT', place.firmId);
  const body = checkText(input, 'The comment');
  if (body === '') throw badInput('A comment cannot be blank.');
  const comment = await tx.comment.create({ data: { ...place, authorId: author.id, body } });
  await publishCommentChange(tx, comment);
  return comment;
}

export function commentOnScenario({ db, actor }: Caller, scenarioId: string, body: string): Promise<Thread> {
  return db.$transaction(async (tx) => {
    const { firmId } = await findScenario(tx, actor, scenarioId);
    return addComment(tx, actor, { firmId, scenarioId }, body);
  });
}

export function commentOnPlan({ db, actor }: Caller, planId: string, body: string): Promise<Thread> {
  return db.$transaction(async (tx) => {
    const { firmId, scenarioId } = await findPlan(tx, actor, planId);
    return addComment(tx, actor, { firmId, scenarioId, planId }, body);
  });
}

async function findThread(tx: Tx, actor: Actor, id: string): Promise<Thread> {
  return found(await tx.comment.findFirst({ where: { id, threadId: null, ...inFirmsOf(actor) } }), 'thread');
}

/** A reply reopens a resolved thread. */
export function replyToThread({ db, actor }: Caller, threadId: string, body: string): Promise<Thread> {
  return db.$transaction(async (tx) => {
    const { firmId, scenarioId, planId } = await findThread(tx, actor, threadId);
    await addComment(tx, actor, { firmId, scenarioId, planId, threadId }, body);
    return tx.comment.update({ where: { id: threadId }, data: { resolvedAt: null } });
  });
}

export function setResolved({ db, actor }: Caller, id: string, resolved: boolean): Promise<Thread> {
  return db.$transaction(async (tx) => {
    const thread = await findThread(tx, actor, id);
    authorise(actor, 'COMMENT', thread.firmId);
    await publishCommentChange(tx, thread);
    return tx.comment.update({
      where: { id },
      data: { resolvedAt: resolved ? (thread.resolvedAt ?? new Date()) : null },
    });
  });
}
