import type { Membership } from '../../access/actor.js';
import { may, rolesThatMay } from '../../access/policy.js';
import { type Member, Prisma } from '../../generated/prisma/client.js';
import type { Batch } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { LIMITS } from '../../platform/limits.js';
import { progressOf } from './approval-progress.js';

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
  canDismiss: boolean;
}

const SUBMITTING_ROLES = rolesThatMay('SUBMIT');

/** When a submitter cannot, the admins get what was meant for them. A firm always has an admin. */
export function canActOnReview({ removedAt, role }: Member): boolean {
  return !removedAt && SUBMITTING_ROLES.includes(role);
}

/** The firm's submissions. `answerable` is true of those that come back to this member. */
function submissionsFor(member: Membership): Prisma.Sql {
  return Prisma.sql`
    SELECT u.*, p.scenario_id, s.archived_at, s.updated_at,
      s.revision <> CASE WHEN s.booked_plan_id = p.id THEN s.booked_revision ELSE p.revision END AS stale,
      CASE WHEN m.removed_at IS NULL AND m.role::text = ANY(${SUBMITTING_ROLES}::text[])
        THEN m.id = ${member.id} ELSE ${may(member, 'ADMINISTER')} END AS answerable
    FROM submissions u JOIN plans p ON p.id = u.plan_id JOIN scenarios s ON s.id = p.scenario_id
    JOIN members m ON m.id = u.submitted_by_id
    WHERE u.firm_id = ${member.firmId}`;
}

/** Archiving a scenario answers the requests that were made before it, and not those made after. */
function requestsForChanges({ id }: Membership): Prisma.Sql {
  return Prisma.sql`
    SELECT id, 'CHANGES_REQUESTED', scenario_id, plan_id, decided_by_id, decision_note, decided_at,
      archived_at IS NOT NULL OR submitted_by_id <> ${id}
    FROM submitted asked
    WHERE answerable AND state = 'CHANGES_REQUESTED' AND dismissed_at IS NULL
      AND (archived_at IS NULL OR archived_at < decided_at)
      AND NOT EXISTS (
        SELECT FROM submitted later
        WHERE later.cycle_id = asked.cycle_id AND later.id <> asked.id AND (
          (later.state = 'APPROVED' AND later.decided_at >= asked.decided_at)
          OR (later.submitted_at >= asked.decided_at
            AND (later.scenario_id = asked.scenario_id OR later.submitted_by_id = asked.submitted_by_id))))`;
}

function threads(member: Membership): Prisma.Sql {
  const { id, firmId } = member;
  const concernsReview = Prisma.sql`EXISTS (
    SELECT FROM submitted
    WHERE state = 'PENDING' AND scenario_id = s.id AND (p.id IS NULL OR plan_id = p.id)
      AND (answerable OR ${may(member, 'DECIDE')}))`;
  const concernsMember = Prisma.sql`(
    ${id} IN (thread.author_id, s.owner_id, p.created_by_id)
    OR ${id} = ANY(thread.mentioned_ids)
    OR EXISTS (SELECT FROM comments WHERE thread_id = thread.id AND (author_id = ${id} OR ${id} = ANY(mentioned_ids)))
    OR EXISTS (
      SELECT FROM submitted WHERE plan_id = p.id
        AND (answerable OR submitted_by_id = ${id} OR (decided_by_id = ${id} AND decided_at <= last.created_at))))`;
  return Prisma.sql`
    SELECT thread.id, 'COMMENT', thread.scenario_id, thread.plan_id, last.author_id, last.body, last.created_at,
      thread.resolved_at IS NOT NULL
    FROM comments thread
    JOIN scenarios s ON s.id = thread.scenario_id
    LEFT JOIN plans p ON p.id = thread.plan_id
    CROSS JOIN LATERAL (
      SELECT * FROM comments WHERE id = thread.id OR thread_id = thread.id ORDER BY created_at DESC, id DESC LIMIT 1
    ) last
    WHERE ${may(member, 'COMMENT')} AND thread.firm_id = ${firmId} AND thread.thread_id IS NULL
      AND (thread.resolved_at IS NULL OR ${id} = ANY(thread.unread_by_ids)) AND last.author_id <> ${id}
      AND (thread.resolved_at IS NOT NULL OR ${concernsReview}
        OR ((s.archived_at IS NULL OR s.archived_at < last.created_at) AND ${concernsMember}))`;
}

/** Worked out from the present state, so an item leaves as soon as anyone has dealt with it. */
export async function readInbox(db: Tx, member: Membership): Promise<InboxItem[]> {
  const items = await db.$queryRaw<InboxItem[]>`
    WITH submitted AS (${submissionsFor(member)})
    SELECT id, 'DECISION' AS kind, scenario_id AS "scenarioId", plan_id AS "planId", submitted_by_id AS "fromId",
      note AS text, submitted_at AS at, false AS "canDismiss"
    FROM submitted WHERE ${may(member, 'DECIDE')} AND state = 'PENDING' AND submitted_by_id <> ${member.id}

    UNION ALL
    SELECT id, 'STALE_SUBMISSION', scenario_id, plan_id, submitted_by_id, '', updated_at, false
    FROM submitted WHERE ${may(member, 'SUBMIT')} AND state = 'PENDING' AND submitted_by_id = ${member.id} AND stale

    UNION ALL ${requestsForChanges(member)}
    UNION ALL ${threads(member)}
    ORDER BY at DESC, id DESC LIMIT ${LIMITS.page}`;
  const decisions = items.filter(({ kind }) => kind === 'DECISION');
  const progress = await progressOf(
    db,
    decisions.map(({ id, fromId }) => ({ id, firmId: member.firmId, submittedById: fromId, state: 'PENDING' })),
  );
  const forOthers = new Set(decisions.filter((_, at) => !progress[at].waitingFor.some(({ id }) => id === member.id)));
  return items.filter((item) => !forOthers.has(item));
}

export const inboxesOf: Batch<Membership, InboxItem[]> = async (db, members) => {
  const unique = [...new Set(members)];
  const inboxes = await Promise.all(unique.map((member) => readInbox(db, member)));
  return members.map((member) => inboxes[unique.indexOf(member)]);
};
