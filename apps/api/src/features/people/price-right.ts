import type { Member, Role } from '../../generated/prisma/client.js';
import { badInput } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { beginMemberChange } from './begin-member-change.js';

export function checkPriceRight(role: Role, seesPrices: boolean): void {
  if (role === 'ADMIN' && !seesPrices) throw badInput('An admin always sees prices. Choose another role first.');
}

export function setSeesPrices({ db, actor }: Caller, id: string, seesPrices: boolean): Promise<Member> {
  return db.$transaction(async (tx) => {
    const { admin, member, email } = await beginMemberChange(tx, actor, id);
    checkPriceRight(member.role, seesPrices);
    if (member.seesPrices === seesPrices) return member;
    await audit(tx, admin, seesPrices ? 'PRICES_SHOWN' : 'PRICES_WITHHELD', { name: member.name, email });
    return tx.member.update({ where: { id }, data: { seesPrices } });
  });
}
