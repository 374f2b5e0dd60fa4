import type { GroupRule, Member, Role } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { isLastAdmin, setRole } from '../people/members.js';

/** The first rule that fits gives the role. With none, leaving a group must still take its role away. */
async function roleFrom(tx: Tx, member: Member, rules: GroupRule[], fitting: GroupRule[]): Promise<Role> {
  if (!rules.some(({ role }) => role) || (await isLastAdmin(tx, member))) return member.role;
  return fitting.find(({ role }) => role)?.role ?? 'VIEWER';
}

/** Brings a member's role, and their place in the teams that the rules name, into line. Returns what they have if it changed. */
export async function applyGroups(
  tx: Tx,
  member: Member,
  rules: GroupRule[],
  groups: string[],
): Promise<{ role: Role; teams: string[] } | null> {
  if (rules.length === 0) return null;
  const memberId = member.id;
  const fitting = rules.filter(({ group }) => groups.includes(group));
  const role = await roleFrom(tx, member, rules, fitting);
  if (role !== member.role) await setRole(tx, memberId, role);

  const [named, own] = [rules, fitting].map((some) => some.flatMap(({ teamId }) => teamId ?? []));
  const left = await tx.teamMember.deleteMany({ where: { memberId, teamId: { in: named, notIn: own } } });
  const joined = await tx.teamMember.createMany({
    data: own.map((teamId) => ({ teamId, memberId })),
    skipDuplicates: true,
  });
  if (role === member.role && left.count + joined.count === 0) return null;
  const teams = await tx.team.findMany({ where: { members: { some: { memberId } } }, orderBy: { name: 'asc' } });
  return { role, teams: teams.map(({ name }) => name) };
}
