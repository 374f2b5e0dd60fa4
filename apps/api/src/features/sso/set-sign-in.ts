import type { Firm, Role } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, found, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import type { Provider } from '../../platform/provider.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { beginPeopleChange, publishAccessChange } from '../people/lock-people.js';

const MOST_RULES = 200;

export interface GroupRuleInput {
  group: string;
  role?: Role | null;
  teamId?: string | null;
}

export interface SignInChange {
  firmId: string;
  providerId?: string | null;
  required: boolean;
  groupRules: GroupRuleInput[];
}

/** Returns each rule in words. */
async function replaceRules(tx: Tx, firmId: string, rules: GroupRuleInput[]): Promise<string[]> {
  if (rules.length > MOST_RULES)
    throw new UserError('LIMIT_EXCEEDED', `A firm can have at most ${MOST_RULES} rules for groups.`);
  const teams = await tx.team.findMany({ where: { firmId } });
  const checked = rules.map(({ group: typed, role, teamId }, position) => {
    const group = checkName(typed, `The group of rule ${position + 1}`);
    if (!role === !teamId) throw badInput(`The rule for "${group}" must give either a role or a team.`);
    const gives =
      role?.toLowerCase() ??
      `the team ${
        found(
          teams.find(({ id }) => id === teamId),
          'team',
        ).name
      }`;
    return { row: { firmId, position, group, role, teamId: teamId || null }, words: `"${group}" gives ${gives}` };
  });
  await tx.groupRule.deleteMany({ where: { firmId } });
  await tx.groupRule.createMany({ data: checked.map(({ row }) => row) });
  return checked.map(({ words }) => words);
}

export function setSignIn(
  { db, actor }: Caller,
  providers: ReadonlyMap<string, Provider>,
  { firmId, providerId = null, required, groupRules }: SignInChange,
): Promise<Firm> {
  return db.$transaction(async (tx) => {
    const admin = await beginPeopleChange(tx, actor, 'ADMINISTER', firmId);
    const before = await tx.firm.findUniqueOrThrow({ where: { id: firmId } });
    const provider = providerId === null ? null : found(providers.get(providerId), 'provider');
    const isOther = providerId !== before.providerId;
    if (required && !provider) throw badInput('Choose a provider to require.');
    if (required && (isOther || (!before.providerRequired && actor.session?.passwordHash !== null)))
      throw new UserError(
        'CONFLICT',
        `Allow ${provider?.label} and sign in with it before you require it, so that you are not locked out.`,
      );
    if (isOther && (await tx.member.findUniqueOrThrow({ where: { id: admin.id } })).passwordHash === '')
      throw new UserError(
        'CONFLICT',
        'You have no password here, so you would be locked out. Allow passwords and reset your own first.',
      );

    const rules = await replaceRules(tx, firmId, provider ? groupRules : []);
    if (isOther) await tx.session.deleteMany({ where: { member: { firmId } } });
    if (isOther || required !== before.providerRequired)
      for (const member of await tx.member.findMany({ where: { firmId, removedAt: null } }))
        await publishAccessChange(tx, member);
    await audit(tx, admin, 'SIGN_IN_CHANGED', { provider: provider?.label ?? null, required, rules });
    return tx.firm.update({ where: { id: firmId }, data: { providerId, providerRequired: required } });
  });
}
