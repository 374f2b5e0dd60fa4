import { columnsOf } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat, useMay, useSession } from '@/lib/session';
import { Button, Card, Checkbox, Facts, FormDialog, formText, Notice, Select, TextField } from '@/ui';
import { useNotation } from '../tables/hooks';
import { isUnreadable } from '../tables/state/entries';
import type { Member, People } from './people-query';

const SetRules = graphql(`
  mutation SetApprovalRules(
    $firmId: ID!
    $byProduct: Boolean!
    $owners: [ProductOwnerInput!]!
    $finalApproverId: ID
    $furtherAbove: Float
    $furtherApproverId: ID
  ) {
    setApprovalRules(
      firmId: $firmId
      byProduct: $byProduct
      owners: $owners
      finalApproverId: $finalApproverId
      furtherAbove: $furtherAbove
      furtherApproverId: $furtherApproverId
    )
  }
`);

const SUM = { ...columnsOf('budgets').find(({ name }) => name === 'budget')!, label: 'The sum' };
const ANYONE = 'Any approver';

const approversIn = ({ members }: People): Member[] =>
  members.filter(({ role }) => role === 'APPROVER' || role === 'ADMIN');

const ownerOf = ({ approvalRules }: People, id: string): string | undefined =>
  approvalRules?.owners.find(({ productId }) => productId === id)?.memberId;

function ApproverSelect({
  people,
  chosen,
  ...field
}: {
  people: People;
  chosen?: string | null;
  label: string;
  name: string;
}): ReactNode {
  return (
    <Select {...field} defaultValue={chosen ?? ''}>
      <option value="">{ANYONE}</option>
      {approversIn(people).map(({ id, name }) => (
        <option key={id} value={id}>
          {name}
        </option>
      ))}
    </Select>
  );
}

function RulesDialog({ people, onClose }: { people: People; onClose: () => void }): ReactNode {
  const { products, currency } = useSession().firm;
  const notation = useNotation();
  const rules = people.approvalRules;
  const [byProduct, setByProduct] = useState(rules?.byProduct ?? false);
  const [sum, setSum] = useState(notation.show(SUM, rules?.furtherAbove ?? null));
  const [sumError, setSumError] = useState<string>();
  const [save, { error }] = useAction(SetRules, { quiet: true, success: 'Saved.' });

  async function submit(form: FormData): Promise<unknown> {
    const above = sum.trim() === '' ? null : notation.read(SUM, sum);
    setSumError(isUnreadable(above) ? above.error : undefined);
    if (isUnreadable(above)) return false;
    const owners = products.map(({ id }) => ({ productId: id, memberId: formText(form, `owner ${id}`) }));
    return save({
      firmId: people.id,
      byProduct,
      owners: owners.filter(({ memberId }) => memberId !== ''),
      finalApproverId: formText(form, 'final') || null,
      furtherAbove: above === null ? null : Number(above),
      furtherApproverId: formText(form, 'further') || null,
    });
  }

  return (
    <FormDialog
      size="lg"
      title="Who approves plans"
      description="Choose among the firm's approvers and admins. A plan that is already in review keeps its steps."
      submitLabel="Save"
      onClose={onClose}
      onSubmit={submit}
    >
      <Checkbox
        label="Each product's owner approves its part first"
        checked={byProduct}
        onChange={({ target }) => setByProduct(target.checked)}
      />
      {byProduct && (
        <div className="grid gap-3 border-l-2 pl-4 sm:grid-cols-2">
          {products.map(({ id, name }) => (
            <ApproverSelect
              key={id}
              label={`Owner of ${name}`}
              name={`owner ${id}`}
              people={people}
              chosen={ownerOf(people, id)}
            />
          ))}
        </div>
      )}
      <ApproverSelect label="Final approver" name="final" people={people} chosen={rules?.finalApproverId} />
      <div className="grid gap-3 sm:grid-cols-2">
        <TextField
          label={`A further approval above (${currency})`}
          hint="Leave it blank for none."
          inputMode="decimal"
          autoComplete="off"
          error={sumError}
          value={sum}
          onChange={({ target }) => setSum(target.value)}
        />
        {sum.trim() !== '' && (
          <ApproverSelect label="Further approver" name="further" people={people} chosen={rules?.furtherApproverId} />
        )}
      </div>
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
    </FormDialog>
  );
}

export function ApprovalCard({ people }: { people: People }): ReactNode {
  const { products } = useSession().firm;
  const format = useFormat();
  const isAdmin = useMay()('ADMINISTER');
  const [editing, setEditing] = useState(false);
  const rules = people.approvalRules;
  if (!rules && !isAdmin) return null;
  const nameOf = (memberId?: string | null): string =>
    approversIn(people).find(({ id }) => id === memberId)?.name ?? ANYONE;
  const facts: [string, string][] = rules?.byProduct
    ? products.map(({ id, name }) => [`Owner of ${name}`, nameOf(ownerOf(people, id))])
    : [];
  facts.push(['Final approver', nameOf(rules?.finalApproverId)]);
  if (rules?.furtherAbove != null)
    facts.push([`Then, above ${format.money(rules.furtherAbove)}`, nameOf(rules.furtherApproverId)]);
  return (
    <Card
      title="Who approves plans"
      actions={isAdmin && <Button onClick={() => setEditing(true)}>Change approvers</Button>}
    >
      {rules ? <Facts facts={facts} /> : <p>Any one approver or admin who did not submit the plan.</p>}
      {editing && <RulesDialog people={people} onClose={() => setEditing(false)} />}
    </Card>
  );
}
