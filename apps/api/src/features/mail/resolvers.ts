import { Arg, Ctx, FieldResolver, ID, Mutation, Resolver, Root } from 'type-graphql';
import { authorise } from '../../access/policy.js';
import type { Firm } from '../../generated/prisma/client.js';
import { enumOf } from '../../platform/graphql-types.js';
import { queueMail } from '../../platform/queue/outbox.js';
import type { Context } from '../../request/context.js';
import { checkEmail } from '../accounts/add-member.js';
import { countAsGuess } from '../accounts/throttle.js';
import { membersById } from '../accounts/types.js';
import { FirmType } from '../firms/types.js';
import { beginPeopleChange } from '../people/lock-people.js';

/** The kinds of email that a member can turn off. Invitations and reset links are always sent. */
const OPTIONAL_KINDS = ['AWAITING', 'DECISION', 'MENTION'] as const;
type OptionalKind = (typeof OPTIONAL_KINDS)[number];

const MailKindEnum = enumOf(
  'MailKind',
  OPTIONAL_KINDS,
  'A plan that waits for you, a decision on yours, or a mention.',
);
const [REQUESTS_PER_EMAIL, REQUESTS_PER_ADDRESS] = [3, 30];

const wanted = (off: string[]): OptionalKind[] => OPTIONAL_KINDS.filter((kind) => !off.includes(kind));

@Resolver(() => FirmType)
class MailResolver {
  @Mutation(() => Boolean, {
    description:
      'Emails a reset link, and needs no sign-in. The answer is the same whether or not the address has an account: false only if the server sends no email.',
  })
  async requestPasswordReset(@Ctx() context: Context, @Arg('email', () => String) typed: string): Promise<boolean> {
    const email = checkEmail(typed);
    if (!context.sendsMail) return false;
    await countAsGuess(context.services.pool, [
      [`forgotten from ${context.clientAddress}`, REQUESTS_PER_ADDRESS],
      [`forgotten by ${email}`, REQUESTS_PER_EMAIL],
    ]);
    await queueMail(context.db, { kind: 'FORGOTTEN_PASSWORD', email });
    return true;
  }

  @Mutation(() => [MailKindEnum], {
    description: 'Turns one kind of email from this firm on or off, and gives those that you get.',
  })
  setMailWanted(
    @Ctx() { db, actor }: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('kind', () => MailKindEnum) kind: OptionalKind,
    @Arg('wanted', () => Boolean) isWanted: boolean,
  ): Promise<OptionalKind[]> {
    return db.$transaction(async (tx) => {
      const where = { id: (await beginPeopleChange(tx, actor, 'READ', firmId)).id };
      const others = (await tx.member.findUniqueOrThrow({ where })).mailOff.filter((off) => off !== kind);
      const mailOff = isWanted ? others : [...others, kind];
      await tx.member.update({ where, data: { mailOff } });
      return wanted(mailOff);
    });
  }

  @FieldResolver(() => [MailKindEnum], {
    description: 'The kinds of email that you get from this firm, if the server sends any.',
  })
  async mailWanted(@Root() firm: Firm, @Ctx() context: Context): Promise<OptionalKind[]> {
    return wanted((await context.load(membersById, authorise(context.actor, 'READ', firm.id).id)).mailOff);
  }
}

export const mailResolvers = [MailResolver];
