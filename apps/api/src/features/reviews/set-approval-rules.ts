import { badInput, found } from '../../platform/errors.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { beginPeopleChange } from '../people/lock-people.js';
import { approversOfFirms, progressOf, tellAwaited } from './approval-progress.js';

const LARGEST_SUM = 1e15;

export interface RulesChange {
  firmId: string;
  byProduct: boolean;
  owners: { productId: string; memberId: string }[];
  finalApproverId?: string | null;
  furtherAbove?: number | null;
  furtherApproverId?: string | null;
}

/** Plans in review keep their steps, which then go to the people named here. */
export function setApprovalRules(
  { db, actor, sendsMail }: Caller,
  { firmId, byProduct, ...change }: RulesChange,
): Promise<void> {
  return db.$transaction(async (tx) => {
    const admin = await beginPeopleChange(tx, actor, 'ADMINISTER', firmId);
    const [approvers] = await approversOfFirms(tx, [firmId]);
    const nameOf = (id: string | null, what: string): string => {
      const name = id === null ? 'any approver' : approvers.find((member) => member.id === id)?.name;
      if (name === undefined) throw badInput(`${what} must be one of the firm's approvers or admins.`);
      return name;
    };
    const { finalApproverId = null, furtherAbove = null, furtherApproverId = null } = change;
    if (furtherAbove === null && furtherApproverId !== null)
      throw badInput('Give the sum above which the further approver is asked.');
    if (furtherAbove !== null && !(furtherAbove >= 0 && furtherAbove <= LARGEST_SUM))
      throw badInput(`The sum must be from 0 to ${LARGEST_SUM.toLocaleString('en')}.`);
    if (furtherApproverId !== null && furtherApproverId === finalApproverId)
      throw badInput('The further approver must be someone other than the final approver.');

    const products = (await loadCatalogue(tx, firmId)).list('product');
    const owners = (byProduct ? change.owners : []).map(({ productId, memberId }, at, all) => {
      const { id, name } = found(
        products.find((product) => String(product.id) === productId),
        'product',
      );
      if (all.findIndex((other) => other.productId === productId) !== at)
        throw badInput(`${name} can have only one owner.`);
      return { productId: id, memberId, words: `${name}: ${nameOf(memberId, `The owner of ${name}`)}` };
    });
    const steps = [
      byProduct && `each product's owner (${owners.map(({ words }) => words).join('; ') || 'any approver'})`,
      nameOf(finalApproverId, 'The final approver'),
      furtherAbove !== null &&
        `${nameOf(furtherApproverId, 'The further approver')} above ${furtherAbove.toLocaleString('en')}`,
    ].filter((step) => step !== false);

    const pending = sendsMail ? await tx.submission.findMany({ where: { firmId, state: 'PENDING' } }) : [];
    const before = await progressOf(tx, pending);
    await tx.productOwner.deleteMany({ where: { firmId } });
    await tx.approvalRules.deleteMany({ where: { firmId } });
    if (byProduct || finalApproverId !== null || furtherAbove !== null) {
      await tx.approvalRules.create({ data: { firmId, byProduct, finalApproverId, furtherAbove, furtherApproverId } });
      await tx.productOwner.createMany({
        data: owners.map(({ productId, memberId }) => ({ firmId, productId, memberId })),
      });
    }
    await audit(tx, admin, 'APPROVAL_RULES_CHANGED', { steps });
    for (const [at, submission] of pending.entries()) await tellAwaited(tx, submission, before[at]);
  });
}
