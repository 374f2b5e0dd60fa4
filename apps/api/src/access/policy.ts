import { columnsOf, isApartFromPrices, nameKey, type Row, type TableName } from '@reachplan/model';
import type { Role } from '../generated/prisma/enums.js';
import { type Batch, manyEach } from '../platform/database/batch.js';
import type { Tx } from '../platform/database/db.js';
import { notFound, UserError } from '../platform/errors.js';
import type { Actor, Membership } from './actor.js';

/** Who may do what. A role that is not listed may not. */
const ACTIONS = {
  READ: { roles: ['ADMIN', 'PLANNER', 'APPROVER', 'VIEWER'], words: 'read this' },
  EXPLORE: { roles: ['ADMIN', 'PLANNER', 'APPROVER'], words: 'try changes to a plan' },
  COMMENT: { roles: ['ADMIN', 'PLANNER', 'APPROVER'], words: 'comment' },
  EDIT: { roles: ['ADMIN', 'PLANNER'], words: 'edit scenarios' },
  SOLVE: { roles: ['ADMIN', 'PLANNER'], words: 'solve scenarios' },
  SUBMIT: { roles: ['ADMIN', 'PLANNER'], words: 'submit plans' },
  BOOK: { roles: ['ADMIN', 'PLANNER'], words: 'book plans' },
  LOCK: { roles: ['ADMIN', 'PLANNER', 'APPROVER'], words: 'lock scenarios' },
  DECIDE: { roles: ['ADMIN', 'APPROVER'], words: 'approve plans or ask for changes' },
  ADMINISTER: { roles: ['ADMIN'], words: 'manage the firm and its people' },
} satisfies Record<string, { roles: Role[]; words: string }>;

export type Action = keyof typeof ACTIONS;
export const ACTION_NAMES = Object.keys(ACTIONS) as Action[];

/** The only root fields that answer without signing in. */
export const PUBLIC_FIELDS: ReadonlySet<string> = new Set([
  'signIn',
  'signInOptions',
  'requestPasswordReset',
  'accessLink',
  'redeemAccessLink',
]);

export function rolesThatMay(action: Action): Role[] {
  return ACTIONS[action].roles;
}

export function may(membership: Membership, action: Action): boolean {
  return rolesThatMay(action).includes(membership.role) && (action !== 'BOOK' || seesPrices(membership));
}

/** An admin could give themselves the right, so they always have it. `access/prices` says what it covers. */
export function seesPrices({ role, seesPrices }: Pick<Membership, 'role' | 'seesPrices'>): boolean {
  return role === 'ADMIN' || seesPrices;
}

export function pricesWithheld(): UserError {
  const message = 'This shows or changes prices, which are confidential in this firm. An admin can let you see them.';
  return new UserError('FORBIDDEN', message, { withheld: 'PRICES' });
}

/** Returns the actor's membership of the firm if it allows the action. An outsider is not told that the firm exists. */
export function authorise(actor: Actor, action: Action, firmId: string): Membership {
  const membership = actor.memberships.get(firmId);
  if (!membership) throw notFound('firm');
  if (!may(membership, action)) {
    throw new UserError('FORBIDDEN', `The ${membership.role.toLowerCase()} role cannot ${ACTIONS[action].words}.`);
  }
  return membership;
}

/** For what concerns the account and not one firm, which an API token must not reach. */
export function authoriseAccount(actor: Actor): NonNullable<Actor['session']> {
  if (!actor.session) throw new UserError('FORBIDDEN', 'An API token cannot do this. Sign in instead.');
  return actor.session;
}

/** For what changes the session's password, or gives it to another firm. Returns its hash. */
export function authorisePassword(actor: Actor, what: string): string {
  const { passwordHash } = authoriseAccount(actor);
  if (passwordHash === null) throw new UserError('FORBIDDEN', `Sign in with a password to ${what}.`);
  return passwordHash;
}

export const SCOPED_KINDS = ['product', 'segment', 'medium'] as const;
export type ScopedKind = (typeof SCOPED_KINDS)[number];

/** What one team covers: tables, and the name keys of items. An empty set stands for all. */
type Coverage = Record<'tables' | ScopedKind, ReadonlySet<string>>;

/** The rows that someone may edit: those that any one of their teams covers whole. */
export class Scope {
  static readonly NOTHING = new Scope([]);
  static readonly EVERYTHING = new Scope([
    { tables: new Set(), product: new Set(), segment: new Set(), medium: new Set() },
  ]);

  readonly everything: boolean;
  /** The same, but for the tables that set prices. */
  readonly unlimitedByTeams: boolean;
  readonly nothing: boolean;

  constructor(
    private readonly teams: Coverage[],
    private readonly hidden: { kind: string; nameKey: string }[] = [],
    private readonly withPrices = true,
  ) {
    this.unlimitedByTeams = teams.some((team) => Object.values(team).every((set) => set.size === 0));
    this.everything = this.unlimitedByTeams && withPrices;
    this.nothing = teams.length === 0;
  }

  /** The same, in a scenario where these items' names are those of groups. A team's hold on the item is none on the group. */
  without(items: { kind: string; nameKey: string }[]): Scope {
    return items.length === 0 ? this : new Scope(this.teams, items, this.withPrices);
  }

  /** The same, for this member. One who could change a price could also find it out. */
  heldBy(membership: Membership): Scope {
    return seesPrices(membership) ? this : new Scope(this.teams, this.hidden, false);
  }

  /** The teams that could cover a row of the table, each as the cells that it tests. */
  private testsFor(table: TableName): { column: string; allowed: ReadonlySet<string> }[][] {
    if (!this.withPrices && !isApartFromPrices(table)) return [];
    const columns = columnsOf(table);
    return this.teams.flatMap((team) => {
      if (team.tables.size > 0 && !team.tables.has(table)) return [];
      const tests = SCOPED_KINDS.filter((kind) => team[kind].size > 0).map((kind) => {
        const allowed = new Set(team[kind]);
        for (const item of this.hidden) if (item.kind === kind) allowed.delete(item.nameKey);
        return columns.filter(({ dimension }) => dimension === kind).map(({ name }) => ({ column: name, allowed }));
      });
      // A table with no product column touches every product, just as a blank product does.
      return tests.some((ofKind) => ofKind.length === 0) ? [] : [tests.flat()];
    });
  }

  coversSomeOf(table: TableName): boolean {
    return this.testsFor(table).length > 0;
  }

  /** A test for the rows of one table. A blank key, or a group, is covered only by a team with no limit on that key. */
  covers(table: TableName): (row: Row) => boolean {
    const teams = this.testsFor(table);
    return (row) =>
      teams.some((tests) => tests.every(({ column, allowed }) => allowed.has(nameKey(String(row[column] ?? '')))));
  }
}

const teamsOfMembers = manyEach(
  (db, ids) =>
    db.teamMember.findMany({
      where: { memberId: { in: ids } },
      include: { team: { include: { items: { include: { item: true } } } } },
    }),
  (record) => record.memberId,
);

export const scopesOf: Batch<Membership, Scope> = async (db, memberships) => {
  const planners = memberships.filter(({ role }) => role === 'PLANNER').map(({ id }) => id);
  const teams = planners.length === 0 ? [] : await teamsOfMembers(db, planners);
  return memberships.map((membership) => {
    const { id, role } = membership;
    if (role !== 'PLANNER') return role === 'ADMIN' ? Scope.EVERYTHING : Scope.NOTHING;
    return new Scope(
      teams[planners.indexOf(id)].map(({ team }) => {
        const keys = (kind: string): Set<string> =>
          new Set(team.items.filter(({ item }) => item.kind === kind).map(({ item }) => item.nameKey));
        return {
          tables: new Set(team.tables),
          product: keys('product'),
          segment: keys('segment'),
          medium: keys('medium'),
        };
      }),
    ).heldBy(membership);
  });
};

export async function scopeOf(db: Tx, membership: Membership): Promise<Scope> {
  return (await scopesOf(db, [membership]))[0];
}

/** Teams govern shared scenarios. A draft is wholly its owner's, and otherwise only an admin's. */
export function scopeIn(scenario: { ownerId: string | null }, membership: Membership, teamScope: Scope): Scope {
  if (!may(membership, 'EDIT')) return Scope.NOTHING;
  if (scenario.ownerId === null) return teamScope;
  return isSelfOrAdmin(membership, scenario.ownerId) ? Scope.EVERYTHING.heldBy(membership) : Scope.NOTHING;
}

export function requireEverything(scope: Scope, what: string): void {
  if (!scope.unlimitedByTeams)
    throw new UserError('FORBIDDEN', `Only an admin, or a planner who may edit everything here, can ${what}.`);
}

/** For changes that touch every team's work, such as renaming a product. */
export async function authoriseSetUp(db: Tx, actor: Actor, firmId: string, what: string): Promise<Membership> {
  const membership = authorise(actor, 'EDIT', firmId);
  requireEverything(await scopeOf(db, membership), what);
  if (!seesPrices(membership)) throw pricesWithheld();
  return membership;
}

/** Gives the reason for refusing a member something, or null. Pages read the same rules to decide what to offer. */
type Rule<T> = (membership: Membership, record: T) => string | null;

function isSelfOrAdmin({ id, role }: Membership, memberId: string): boolean {
  return id === memberId || role === 'ADMIN';
}

type Draft = { ownerId: string | null };
type Submitted = { submittedById: string };

/** What a review step needs, on top of the role's right to its action. */
const STEPS: { [Step in keyof StepRecords]: [Action, Rule<StepRecords[Step]>] } = {
  submit: [
    'SUBMIT',
    (member, { ownerId }) =>
      ownerId === null || isSelfOrAdmin(member, ownerId) ? null : "This plan is from someone else's draft.",
  ],
  withdraw: [
    'SUBMIT',
    (member, { submittedById }) =>
      isSelfOrAdmin(member, submittedById) ? null : "Only an admin can withdraw someone else's submission.",
  ],
  decide: [
    'DECIDE',
    ({ id }, { submittedById }) =>
      id === submittedById ? 'Someone else must decide on a plan that you submitted.' : null,
  ],
  lock: [
    'LOCK',
    (member, { ownerId }) =>
      ownerId === null || ownerId === member.id || may(member, 'DECIDE') ? null : "This is someone else's draft.",
  ],
  unlock: [
    'LOCK',
    (member, { lockedById }) =>
      lockedById === null || lockedById === member.id || may(member, 'DECIDE')
        ? null
        : 'Only whoever locked it, an approver or an admin can unlock it.',
  ],
};

interface StepRecords {
  submit: Draft;
  withdraw: Submitted;
  decide: Submitted;
  lock: Draft;
  unlock: { lockedById: string | null };
}

export function mayTake<Step extends keyof StepRecords>(
  actor: Actor,
  step: Step,
  record: StepRecords[Step] & { firmId: string },
): boolean {
  const [action, refuse] = STEPS[step];
  const membership = actor.memberships.get(record.firmId);
  return membership !== undefined && may(membership, action) && refuse(membership, record) === null;
}

export function authoriseStep<Step extends keyof StepRecords>(
  actor: Actor,
  step: Step,
  record: StepRecords[Step] & { firmId: string },
): Membership {
  const [action, refuse] = STEPS[step];
  const membership = authorise(actor, action, record.firmId);
  const reason = refuse(membership, record);
  if (reason !== null) throw new UserError('FORBIDDEN', reason);
  return membership;
}

/** For undoing what one member started, such as a job: that member may, and so may an admin. */
export function authoriseOwn(actor: Actor, action: Action, firmId: string, memberId: string, what: string): Membership {
  const membership = authorise(actor, action, firmId);
  if (!isSelfOrAdmin(membership, memberId)) throw new UserError('FORBIDDEN', `Only an admin can ${what}.`);
  return membership;
}
