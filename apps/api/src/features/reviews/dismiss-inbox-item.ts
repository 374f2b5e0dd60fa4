import { inFirmsOf } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import { found, UserError } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import type { Caller } from '../../request/context.js';
import { findThreadForUpdate, resolve } from './comments.js';
import { readInbox } from './inbox.js';

/** For the items that no other step would take out of the inbox. */
export function dismissInboxItem({ db, actor }: Caller, id: string): Promise<void> {
  return db.$transaction(async (tx) => {
    const submission = await tx.submission.findFirst({ where: { id, ...inFirmsOf(actor) } });
    const { firmId } = submission ?? (await findThreadForUpdate(tx, actor, id));
    const inbox = await readInbox(tx, authorise(actor, 'COMMENT', firmId));
    const { canDismiss, scenarioId } = found(
      inbox.find((item) => item.id === id),
      'inbox item',
    );
    if (!canDismiss) throw new UserError('CONFLICT', 'This still waits for an answer, so it stays in your inbox.');
    if (submission) {
      await tx.submission.update({ where: { id }, data: { dismissedAt: new Date() } });
      await publish(tx, { firmId, kind: 'review', id, scenarioId });
    } else {
      await resolve(tx, actor, id);
    }
  });
}
