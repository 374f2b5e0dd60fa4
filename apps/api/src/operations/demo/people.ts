import type { Actor } from '../../access/actor.js';
import { addMember } from '../../features/accounts/add-member.js';
import { audit } from '../../features/audit/audit.js';
import { loadCatalogue } from '../../features/firms/catalogue.js';
import { createTeam } from '../../features/people/teams.js';
import type { CatalogueKind, Member, Role } from '../../generated/prisma/client.js';
import type { Db, Tx } from '../../platform/database/db.js';
import type { Caller } from '../../request/context.js';

const ACCOUNTS = [
  ['admin', 'Demo admin', 'ADMIN'],
  ['planner', 'Demo planner', 'PLANNER'],
  ['approver', 'Demo approver', 'APPROVER'],
  ['viewer', 'Demo viewer', 'VIEWER'],
  ['brand', 'Demo brand planner', 'PLANNER'],
  ['regional', 'Demo regional planner', 'PLANNER'],
] as const satisfies [string, string, Role][];

type Account = (typeof ACCOUNTS)[number][0];
export type Person = Actor & { member: Member };
export type People = Record<Account, Person>;

async function addAccounts(
  tx: Tx,
  add: (account: Account, details: { email: string; name: string; role: Role }) => Promise<Member>,
): Promise<People> {
  const people: Partial<People> = {};
  for (const [account, name, role] of ACCOUNTS) {
    const email = `${account}@example.com`;
    const member = await add(account, { email, name, role });
    const { id, firmId, userId, seesPrices } = member;
    await audit(tx, member, 'JOINED', { name, email, role, teams: [] });
    const memberships = new Map([[firmId, { id, firmId, name, role, seesPrices }]]);
    people[account] = { userId, email, session: null, member, memberships };
  }
  return people as People;
}

export function addPeople(tx: Tx, firmId: string, password: string): Promise<People> {
  return addAccounts(tx, (_, details) => addMember(tx, { ...details, firmId, password }));
}

/** They keep their password, so one sign-in opens both firms. */
export function addSamePeople(tx: Tx, firmId: string, people: People): Promise<People> {
  return addAccounts(tx, (account, { name, role }) => {
    const { userId, passwordHash } = people[account].member;
    return tx.member.create({ data: { firmId, userId, name, role, passwordHash } });
  });
}

/** Use cases open transactions of their own, which nest in the demo's as savepoints. */
export function asCaller(tx: Tx, actor: Actor): Caller {
  return { db: tx as Db, actor };
}

/** The brand team may edit these products, and the regional team these segments. */
export async function addTeams(
  tx: Tx,
  { admin, planner, brand, regional }: People,
  { products, segments }: Record<'products' | 'segments', string[]>,
): Promise<void> {
  const { firmId } = admin.member;
  const catalogue = await loadCatalogue(tx, firmId);
  const ids = (kind: CatalogueKind, names: string[]): string[] =>
    names.map((name) => String(catalogue.find(kind, name)?.id));
  const teams = [
    { name: 'Central planning', memberIds: [planner.member.id] },
    { name: 'Brand team', memberIds: [brand.member.id], productIds: ids('product', products) },
    { name: 'Regional team', memberIds: [regional.member.id], segmentIds: ids('segment', segments) },
  ];
  for (const team of teams) await createTeam(asCaller(tx, admin), firmId, team);
}
