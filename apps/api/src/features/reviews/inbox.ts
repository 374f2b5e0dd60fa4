import type { Membership } from '../../access/actor.js';
import { may } from '../../access/policy.js';
import type { Batch } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { LIMITS } from '../../platform/limits.js';

export const INBOX_KINDS = ['DECISION', 'CHANGES_REQUESTED', 'STALE_SUBMISSION', 'COMMENT'] as const;

export interface InboxItem {
  /** The submission's, or the thread's. */
  id: string;
  kind: (typeof INBOX_KINDS)[number];
  scenarioId: string;
  planId: string | null;
  fromId: string;
  text: string;
  at: Date;
}

/** Worked out from the present state, so an item leaves as soon as anyone has dealt with it. */
function readInbox(db: Tx, member: Membership): Promise<InboxItem[]> {
  const { id, firmId } = member;
  return db.$queryRaw<InboxItem[]>`
    WITH submitted AS (
      SELECT u.*, p.scenario_id, p.revision <> s.revision AS stale, s.archived_at, s.updated_at
      FROM submissions u JOIN plans p ON p.id = u.plan_id JOIN scenarios s ON s.id = p.scenario_id
      WHERE u.firm_id = ${firmId}
    )
    SELECT id, 'DECISION' AS kind, scenario_id AS "scenarioId", plan_id AS "planId", submitted_by_id AS "fromId",
      note AS text, submitted_at AS at
    FROM submitted WHERE ${may(member, 'DECIDE')} AND state = 'PENDING' AND submitted_by_id <> ${id}

    UNION ALL
    SELECT id, 'STALE_SUBMISSION', scenario_id, plan_id, submitted_by_id, '', updated_at
    FROM submitted WHERE ${may(member, 'SUBMIT')} AND state = 'PENDING' AND submitted_by_id = ${id} AND stale

    UNION ALL
    SELECT id, 'CHANGES_REQUESTED', scenario_id, plan_id, decided_by_id, decision_note, decided_at
    FROM submitted asked
    WHERE ${may(member, 'SUBMIT')} AND state = 'CHANGES_REQUESTED' AND submitted_by_id = ${id} AND archived_at IS NULL
      AND NOT EXISTS (
        SELECT FROM submitted later
        WHERE later.cycle_id = asked.cycle_id AND later.id <> asked.id AND (
          (later.state = 'APPROVED' AND later.decided_at >= asked.decided_at)
          OR (later.submitted_at >= asked.decided_at AND (later.scenario_id = asked.scenario_id OR later.submitted_by_id = ${id}))))

    UNION ALL
    SELECT thread.id, 'COMMENT', thread.scenario_id, thread.plan_id, last.author_id, last.body, last.created_at
    FROM comments thread
    JOIN scenarios s ON s.id = thread.scenario_id AND s.archived_at IS NULL
    LEFT JOIN plans p ON p.id = thread.plan_id
    CROSS JOIN LATERAL (
      SELECT * FROM comments WHERE id = thread.id OR thread_id = thread.id ORDER BY created_at DESC, id DESC LIMIT 1
    ) last
    WHERE ${may(member, 'COMMENT')} AND thread.firm_id = ${firmId} AND thread.thread_id IS NULL
      AND thread.resolved_at IS NULL AND last.author_id <> ${id}
      AND (${id} IN (thread.author_id, s.owner_id, p.created_by_id)
        OR EXISTS (SELECT FROM comments WHERE thread_id = thread.id AND author_id = ${id})
        OR EXISTS (SELECT FROM submitted WHERE plan_id = p.id AND submitted_by_id = ${id}))

    ORDER BY at DESC, id DESC LIMIT ${LIMITS.page}`;
}

export const inboxesOf: Batch<Membership, InboxItem[]> = async (db, members) => {
  const unique = [...new Set(members)];
  const inboxes = await Promise.all(unique.map((member) => readInbox(db, member)));
  return members.map((member) => inboxes[unique.indexOf(member)]);
};
