import { hash } from 'node:crypto';
import { nameKey, TABLE_NAMES, type TableName, TABLES } from '@reachplan/model';
import { type Actor, inFirmsOf, type Membership } from '../../access/actor.js';
import { SCOPED_KINDS, type ScopedKind } from '../../access/policy.js';
import type { CatalogueItem, Member, Prisma } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { found, notFound, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { audit, type OfTeam } from '../audit/audit.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { beginPeopleChange } from './lock-people.js';

export type FullTeam = Record<`${ScopedKind}Items`, CatalogueItem[]> & {
  id: string;
  firmId: string;
  name: string;
  tables: TableName[];
  members: Member[];
};

/** What is left out stays as it is. An empty list of tables or items covers all of them. */
export type TeamChange = Partial<Record<`${ScopedKind | 'member'}Ids`, string[] | null>> & {
  name?: string | null;
  tables?: TableName[] | null;
};

/** Oldest first. */
export async function readTeams(db: Tx, where: Prisma.TeamWhereInput): Promise<FullTeam[]> {
  const teams = await db.team.findMany({
    where,
    orderBy: [{ createdAt: 'asc' }, { id: 'asc' }],
    include: {
      items: { select: { item: true }, orderBy: { item: { position: 'asc' } } },
      members: { select: { member: true }, orderBy: { member: { name: 'asc' } } },
    },
  });
  return teams.map(({ items, members, tables, ...team }) => {
    const ofKind = (kind: ScopedKind): CatalogueItem[] =>
      items.flatMap(({ item }) => (item.kind === kind ? [item] : []));
    return {
      ...team,
      tables: TABLE_NAMES.filter((table) => tables.includes(table)),
      members: members.map(({ member }) => member),
      productItems: ofKind('product'),
      segmentItems: ofKind('segment'),
      mediumItems: ofKind('medium'),
    };
  });
}

const LIST = new Intl.ListFormat('en-GB');

/** Such as "the Rate card table, for Motor and Home, in North". */
export function describeScope({ tables, productItems, segmentItems, mediumItems }: FullTeam): string {
  const limits = Object.entries({ for: productItems, in: segmentItems, on: mediumItems })
    .filter(([, items]) => items.length > 0)
    .map(([word, items]) => `${word} ${LIST.format(items.map(({ name }) => name))}`);
  if (tables.length === 0) return limits.length === 0 ? 'everything' : `rows ${limits.join(', ')}`;
  const names = `the ${LIST.format(tables.map((table) => TABLES[table].label))} table${tables.length > 1 ? 's' : ''}`;
  return [names, ...limits].join(', ');
}

/** Differs whenever the team's name, lists or members do. */
export function teamVersion({ name, tables, productItems, segmentItems, mediumItems, members }: FullTeam): string {
  const ids = [...productItems, ...segmentItems, ...mediumItems, ...members].map(({ id }) => String(id)).sort();
  return hash('sha256', JSON.stringify([name, tables, ids]), 'base64url').slice(0, 22);
}

function asEvent(team: FullTeam): OfTeam {
  return {
    teamId: team.id,
    team: team.name,
    scope: describeScope(team),
    members: team.members.map(({ name }) => name),
  };
}

async function setItems(tx: Tx, teamId: string, firmId: string, change: TeamChange): Promise<void> {
  const catalogue = await loadCatalogue(tx, firmId);
  for (const kind of SCOPED_KINDS) {
    const ids = change[`${kind}Ids`];
    if (!ids) continue;
    const wanted = new Set(ids);
    const items = catalogue.list(kind).filter(({ id }) => wanted.has(String(id)));
    if (items.length < wanted.size) throw notFound(kind);
    await tx.teamItem.deleteMany({ where: { teamId, item: { kind } } });
    await tx.teamItem.createMany({ data: items.map(({ id }) => ({ teamId, itemId: id })) });
  }
}

async function setMembers(tx: Tx, teamId: string, firmId: string, ids: string[]): Promise<void> {
  const members = await tx.member.findMany({ where: { firmId, removedAt: null, id: { in: ids } } });
  if (members.length < new Set(ids).size) throw notFound('member');
  await tx.teamMember.deleteMany({ where: { teamId } });
  await tx.teamMember.createMany({ data: members.map(({ id }) => ({ teamId, memberId: id })) });
}

async function applyChange(tx: Tx, id: string, firmId: string, change: TeamChange): Promise<FullTeam> {
  if (change.name != null) {
    const name = checkName(change.name);
    const others = await tx.team.findMany({ where: { firmId, id: { not: id } } });
    if (others.some((other) => nameKey(other.name) === nameKey(name)))
      throw new UserError('CONFLICT', `There is already a team called "${name}".`);
    await tx.team.update({ where: { id }, data: { name } });
  }
  if (change.tables) await tx.team.update({ where: { id }, data: { tables: [...new Set(change.tables)] } });
  if (change.memberIds) await setMembers(tx, id, firmId, change.memberIds);
  await setItems(tx, id, firmId, change);
  return (await readTeams(tx, { id }))[0];
}

export function createTeam(
  { db, actor }: Caller,
  firmId: string,
  change: TeamChange & { name: string },
): Promise<FullTeam> {
  return db.$transaction(async (tx) => {
    const admin = await beginPeopleChange(tx, actor, 'ADMINISTER', firmId);
    const { id } = await tx.team.create({ data: { firmId, name: '' } });
    const team = await applyChange(tx, id, firmId, change);
    await audit(tx, admin, 'TEAM_CREATED', asEvent(team));
    return team;
  });
}

async function beginTeamChange(tx: Tx, actor: Actor, id: string): Promise<{ admin: Membership; team: FullTeam }> {
  const { firmId } = found(await tx.team.findFirst({ where: { id, ...inFirmsOf(actor) } }), 'team');
  const admin = await beginPeopleChange(tx, actor, 'ADMINISTER', firmId);
  return { admin, team: found((await readTeams(tx, { id })).at(0), 'team') };
}

export function updateTeam(
  { db, actor }: Caller,
  id: string,
  change: TeamChange,
  baseVersion?: string | null,
): Promise<FullTeam> {
  return db.$transaction(async (tx) => {
    const { admin, team: before } = await beginTeamChange(tx, actor, id);
    if (baseVersion != null && baseVersion !== teamVersion(before))
      throw new UserError('CONFLICT', `Someone has just changed the team "${before.name}". Check it, and save again.`);
    const team = await applyChange(tx, id, admin.firmId, change);
    await audit(tx, admin, 'TEAM_CHANGED', asEvent(team));
    return team;
  });
}

export function deleteTeam({ db, actor }: Caller, id: string): Promise<FullTeam> {
  return db.$transaction(async (tx) => {
    const { admin, team } = await beginTeamChange(tx, actor, id);
    await tx.team.delete({ where: { id } });
    await audit(tx, admin, 'TEAM_DELETED', asEvent(team));
    return team;
  });
}
