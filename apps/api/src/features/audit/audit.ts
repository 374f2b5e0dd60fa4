import type { Membership } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { AuditEvent, Role } from '../../generated/prisma/client.js';
import { json, type Tx } from '../../platform/database/db.js';
import { checkPageSize } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';

interface OfMember {
  name: string;
  email: string;
}

export interface OfTeam {
  teamId: string;
  team: string;
  scope: string;
  members: string[];
}

interface OfScenario {
  scenarioId: string;
  scenario: string;
}

export interface OfPlan extends OfScenario {
  planId: string;
  plan: string;
  note: string;
}

const asRole = (role: Role): string => role.toLowerCase();
const who = ({ name, email }: OfMember): string => `${name} (${email})`;
const plan = (event: OfPlan): string => `"${event.plan}" of "${event.scenario}"`;
const ifStale = ({ stale }: { stale: boolean }): string => (stale ? ', although its scenario had changed' : '');
const inTeams = (teams: string[]): string => (teams.length === 0 ? '' : `, in ${teams.join(', ')}`);
const withoutPrices = ({ seesPrices }: { seesPrices?: boolean }): string =>
  seesPrices === false ? ', without prices' : '';
const team = (event: OfTeam): string =>
  `"${event.team}". It covers ${event.scope}. Members: ${event.members.join(', ') || 'none'}.`;

/** Each kind of event, with its details and its sentence. Both are stored, so the log keeps the names of the time. */
const EVENTS = {
  INVITED: (event: { email: string; role: Role; teams: string[]; seesPrices?: boolean }) =>
    `Invited ${event.email} as ${asRole(event.role)}${inTeams(event.teams)}${withoutPrices(event)}.`,
  LINK_REVOKED: (event: { email: string }) => `Cancelled the link for ${event.email}.`,
  JOINED: (event: OfMember & { role: Role; teams: string[]; seesPrices?: boolean }) =>
    `${who(event)} joined as ${asRole(event.role)}${inTeams(event.teams)}${withoutPrices(event)}.`,
  RENAMED: (event: { from: string; to: string }) => `Changed their name from ${event.from} to ${event.to}.`,
  ROLE_CHANGED: (event: OfMember & { from: Role; to: Role }) =>
    `Changed the role of ${who(event)} from ${asRole(event.from)} to ${asRole(event.to)}.`,
  PRICES_WITHHELD: (event: OfMember) => `Withheld prices from ${who(event)}.`,
  PRICES_SHOWN: (event: OfMember) => `Let ${who(event)} see prices.`,
  REMOVED: (event: OfMember) => `Removed ${who(event)}.`,
  RESET_ISSUED: (event: OfMember) => `Made a password reset link for ${who(event)}.`,
  PASSWORD_RESET: (event: OfMember) => `The password of ${who(event)} was set through a reset link.`,
  PASSWORD_CHANGED: (_event: Record<string, never>) => 'Changed their password.',
  TOKEN_CREATED: (event: { token: string }) => `Created the API token "${event.token}".`,
  TOKEN_REVOKED: (event: { token: string }) => `Revoked the API token "${event.token}".`,
  SIGN_IN_CHANGED: (event: { provider: string | null; required: boolean; rules: string[] }) =>
    event.provider === null
      ? 'Turned single sign-on off.'
      : `${event.required ? 'Required' : 'Allowed'} signing in with ${event.provider}. Groups: ${event.rules.join('; ') || 'none'}.`,
  IDENTITY_LINKED: (event: OfMember & { provider: string; issuer: string; subject: string }) =>
    `${who(event)} signed in with ${event.provider} for the first time.`,
  GROUPS_APPLIED: (event: OfMember & { provider: string; role: Role; teams: string[] }) =>
    `Their groups at ${event.provider} made ${who(event)} ${asRole(event.role)}${inTeams(event.teams)}.`,
  APPROVAL_RULES_CHANGED: (event: { steps: string[] }) => `Changed who approves plans: ${event.steps.join(', then ')}.`,
  STEP_APPROVED: (event: OfPlan & { products: string[]; stale: boolean }) =>
    `Approved ${event.products.length > 0 ? `the part for ${event.products.join(', ')} in ` : ''}${plan(event)}${ifStale(event)}. It waits for others.`,
  TEAM_CREATED: (event: OfTeam) => `Created the team ${team(event)}`,
  TEAM_CHANGED: (event: OfTeam) => `Changed the team ${team(event)}`,
  TEAM_DELETED: (event: OfTeam) => `Deleted the team "${event.team}".`,
  PLAN_SUBMITTED: (event: OfPlan) => `Submitted ${plan(event)}.`,
  PLAN_WITHDRAWN: (event: OfPlan & { supersededBy?: string }) =>
    event.supersededBy === undefined
      ? `Withdrew ${plan(event)}.`
      : `${plan(event)} was superseded by the approval of "${event.supersededBy}".`,
  CHANGES_REQUESTED: (event: OfPlan) => `Asked for changes to ${plan(event)}.`,
  PLAN_APPROVED: (event: OfPlan & { cycle: string; stale: boolean }) =>
    `Approved ${plan(event)} as the plan of record for ${event.cycle}${ifStale(event)}.`,
  PLAN_BOOKED: (
    event: OfPlan & { orders: { orderId: string; number: string; revision: number; vendor: string }[] },
  ) => {
    const orders = event.orders.map(({ number, revision, vendor }) => `${number} revision ${revision} (${vendor})`);
    return `Booked ${plan(event)}, and issued ${orders.join(', ')}.`;
  },
  SCENARIO_LOCKED: (event: OfScenario) => `Locked "${event.scenario}".`,
  SCENARIO_UNLOCKED: (event: OfScenario) => `Unlocked "${event.scenario}".`,
};

export type AuditKind = keyof typeof EVENTS;
export const AUDIT_KINDS = Object.keys(EVENTS) as AuditKind[];
type Details = { [Kind in AuditKind]: Parameters<(typeof EVENTS)[Kind]>[0] };
const SENTENCES: { [Kind in AuditKind]: (detail: Details[Kind]) => string } = EVENTS;

/** Call it in the transaction that makes the change, so that the log holds exactly what happened. */
export async function audit<Kind extends AuditKind>(
  tx: Tx,
  by: Pick<Membership, 'id' | 'firmId'>,
  kind: Kind,
  detail: Details[Kind],
): Promise<void> {
  await tx.auditEvent.createMany({
    data: { firmId: by.firmId, actorId: by.id, kind, message: SENTENCES[kind](detail), detail: json(detail) },
  });
}

export function readAuditLog(
  { db, actor }: Caller,
  firmId: string,
  { first, before, kinds }: { first: number; before?: number | null; kinds?: AuditKind[] | null },
): Promise<AuditEvent[]> {
  authorise(actor, 'ADMINISTER', firmId);
  return db.auditEvent.findMany({
    where: { firmId, id: { lt: before ?? undefined }, kind: { in: kinds ?? undefined } },
    orderBy: { id: 'desc' },
    take: checkPageSize(first, LIMITS.page),
  });
}
