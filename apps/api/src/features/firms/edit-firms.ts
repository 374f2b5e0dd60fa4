import { authorise, authoriseAccount, authorisePassword } from '../../access/policy.js';
import type { Firm } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, UserError } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import { checkName } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { checkOrder, lockSetUpExclusive } from './set-up.js';
import { listNames, requireNoUses, scenariosAsUses } from './uses.js';

function checkCurrency(input: string): string {
  const currency = input.trim().toUpperCase();
  if (!Intl.supportedValuesOf('currency').includes(currency))
    throw badInput(`"${input}" is not a currency code such as EUR, INR or USD.`);
  return currency;
}

/** A firm with nobody in it yet. */
export function addFirm(tx: Tx, name: string, currency: string): Promise<Firm> {
  return tx.firm.create({ data: { name: checkName(name, "The firm's name"), currency: checkCurrency(currency) } });
}

/** The caller's firms: oldest first, until the caller orders them otherwise. */
export async function listFirms({ db, actor }: Caller): Promise<Firm[]> {
  const members = await db.member.findMany({
    where: { id: { in: [...actor.memberships.values()].map(({ id }) => id) } },
    orderBy: [{ firmPosition: { sort: 'asc', nulls: 'last' } }, { firm: { createdAt: 'asc' } }, { firmId: 'asc' }],
    select: { firm: true },
  });
  return members.map(({ firm }) => firm);
}

/** Anyone may start a firm of their own, and becomes its admin. */
export function createFirm({ db, actor }: Caller, name: string, currency: string): Promise<Firm> {
  const passwordHash = authorisePassword(actor, 'start a firm');
  const [known] = actor.memberships.values();
  return db.$transaction(async (tx) => {
    const firm = await addFirm(tx, name, currency);
    const member = await tx.member.create({
      data: { firmId: firm.id, userId: actor.userId, name: known.name, role: 'ADMIN', passwordHash },
    });
    await audit(tx, member, 'JOINED', { name: member.name, email: actor.email, role: member.role, teams: [] });
    return firm;
  });
}

export function updateFirm(
  { db, actor }: Caller,
  id: string,
  { name, currency }: { name?: string | null; currency?: string | null },
): Promise<Firm> {
  authorise(actor, 'ADMINISTER', id);
  const data = {
    name: name == null ? undefined : checkName(name),
    currency: currency == null ? undefined : checkCurrency(currency),
  };
  return db.$transaction(async (tx) => {
    await publish(tx, { firmId: id, kind: 'catalogue', id });
    return tx.firm.update({ where: { id }, data });
  });
}

export async function reorderFirms(caller: Caller, ids: string[]): Promise<Firm[]> {
  const { db, actor } = caller;
  authoriseAccount(actor);
  const members = ids.map((id) => authorise(actor, 'READ', id));
  checkOrder(
    ids,
    [...actor.memberships.keys()].map((id) => ({ id })),
  );
  await db.$transaction(
    members.map(({ id }, firmPosition) => db.member.update({ where: { id }, data: { firmPosition } })),
  );
  return listFirms(caller);
}

/** Closes a firm that has no scenarios and no other members. Its audit log is kept, as ever. */
export function deleteFirm({ db, actor }: Caller, firmId: string): Promise<void> {
  const member = authorise(actor, 'ADMINISTER', firmId);
  authoriseAccount(actor);
  return db.$transaction(async (tx) => {
    await lockSetUpExclusive(tx, firmId);
    requireNoUses('The firm cannot be deleted while it holds', await scenariosAsUses(tx, { firmId }));
    const others = await tx.member.findMany({ where: { firmId, removedAt: null, id: { not: member.id } } });
    const refuse = (reason: string): UserError =>
      new UserError('CONFLICT', `The firm cannot be deleted while ${reason}.`);
    if (others.length > 0) throw refuse(`it has other members: ${listNames(others)}`);
    if (actor.memberships.size === 1) throw refuse('it is your only one');
    await tx.accessLink.updateMany({
      where: { firmId, usedAt: null, revokedAt: null },
      data: { revokedAt: new Date() },
    });
    await tx.member.update({ where: { id: member.id }, data: { removedAt: new Date() } });
    await audit(tx, member, 'REMOVED', { name: member.name, email: actor.email });
    await publish(tx, { firmId, kind: 'access', id: actor.userId });
  });
}
