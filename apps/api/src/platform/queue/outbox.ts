import { randomUUID } from 'node:crypto';
import type { Tx } from '../database/db.js';
import { enqueue } from './queue.js';

export const MAIL_HANDLER = 'mail';

/** What an email is about. It is written as it is sent, so the queue holds no token, and nothing out of date goes out. */
export type Occasion =
  | { kind: 'INVITATION'; linkId: string }
  | { kind: 'FORGOTTEN_PASSWORD'; email: string }
  | { kind: 'AWAITING' | 'DECISION'; memberId: string; submissionId: string }
  | { kind: 'MENTION'; memberId: string; commentId: string };

export interface QueuedMail {
  occasion: Occasion;
  failures: number;
}

const LONGEST_WAIT_SECONDS = 300;

/** It commits with the transaction that adds it. After a failure it waits, twice as long each time. */
export function queueMail(tx: Tx, occasion: Occasion, failures = 0): Promise<void> {
  return enqueue(tx, {
    handler: MAIL_HANDLER,
    payload: { occasion, failures } satisfies QueuedMail,
    key: randomUUID(),
    priority: 0,
    waitSeconds: Math.min(2 ** failures - 1, LONGEST_WAIT_SECONDS),
  });
}

export async function countUnsent(db: Tx): Promise<number> {
  const [{ count }] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM graphile_worker.jobs WHERE task_identifier = ${MAIL_HANDLER}`;
  return count;
}
