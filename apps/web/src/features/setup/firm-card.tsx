import { MAX_NAME_LENGTH } from '@reachplan/model/tables';
import { Pencil, Plus, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { useChangedFields } from '@/lib/changed-fields';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { useMay, useSession } from '@/lib/session';
import { Button, Card, Facts, FormDialog, formText, Menu, Notice, Select, TextField } from '@/ui';
import { Refusal } from './refusal';

const CreateFirm = graphql(`
  mutation CreateFirm($name: String!, $currency: String!) {
    createFirm(name: $name, currency: $currency) {
      id
    }
  }
`);

const UpdateFirm = graphql(`
  mutation UpdateFirm($firmId: ID!, $name: String, $currency: String) {
    updateFirm(firmId: $firmId, name: $name, currency: $currency) {
      id
    }
  }
`);

const DeleteFirm = graphql(`
  mutation DeleteFirm($firmId: ID!) {
    deleteFirm(firmId: $firmId)
  }
`);

function currencyName(code: string): string {
  return `${code}, ${new Intl.DisplayNames('en-GB', { type: 'currency' }).of(code)}`;
}

function FirmFields({ name, hint, error }: { name?: string; hint?: string; error?: CombinedError }): ReactNode {
  const { currency } = useSession().firm;
  return (
    <>
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
      <TextField label="Name" name="name" defaultValue={name} maxLength={MAX_NAME_LENGTH} required autoComplete="off" />
      <Select label="Currency" name="currency" defaultValue={currency} hint={hint}>
        {[...new Set([...Intl.supportedValuesOf('currency'), currency])].map((code) => (
          <option key={code} value={code}>
            {currencyName(code)}
          </option>
        ))}
      </Select>
    </>
  );
}

function fieldsOf(form: FormData): { name: string; currency: string } {
  return { name: formText(form, 'name'), currency: formText(form, 'currency') };
}

type DialogProps = { onClose: () => void };

function NewFirmDialog({ onClose }: DialogProps): ReactNode {
  const { selectFirm } = useSession();
  const [create, { error }] = useAction(CreateFirm, { quiet: true });

  async function submit(form: FormData): Promise<boolean> {
    const created = await create(fieldsOf(form));
    if (created) selectFirm(created.createFirm.id);
    return !!created;
  }

  return (
    <FormDialog
      title="New firm"
      description="It starts empty, with you as its admin, and shares nothing with your other firms."
      submitLabel="Create"
      onSubmit={submit}
      onClose={onClose}
    >
      <FirmFields error={error} />
    </FormDialog>
  );
}

function ChangeFirmDialog({ onClose }: DialogProps): ReactNode {
  const { id: firmId, name, currency } = useSession().firm;
  const changed = useChangedFields({ name, currency });
  const [update, { error }] = useAction(UpdateFirm, { quiet: true });
  return (
    <FormDialog
      title="Name and currency"
      submitLabel="Save"
      onSubmit={(form) => update({ firmId, ...changed(fieldsOf(form)) })}
      onClose={onClose}
    >
      <FirmFields name={name} hint="A new currency relabels amounts. It does not convert them." error={error} />
    </FormDialog>
  );
}

function DeleteFirmDialog({ onClose }: DialogProps): ReactNode {
  const { id: firmId, name } = useSession().firm;
  const [remove, { error }] = useAction(DeleteFirm, { quiet: true, success: `Deleted "${name}"` });
  return (
    <FormDialog
      title={`Delete "${name}"?`}
      description="Only a firm with no scenarios and no other members can be deleted."
      submitLabel="Delete"
      danger
      onSubmit={() => remove({ firmId })}
      onClose={onClose}
    >
      <Refusal error={error} onLeave={onClose} />
    </FormDialog>
  );
}

export function NewFirmButton(): ReactNode {
  const [open, setOpen] = useState(false);
  // A new firm takes the session's password, and single sign-on has none.
  if (useSession().user.bySingleSignOn) return null;
  return (
    <>
      <Button icon={Plus} onClick={() => setOpen(true)}>
        New firm
      </Button>
      {open && <NewFirmDialog onClose={() => setOpen(false)} />}
    </>
  );
}

export function FirmCard(): ReactNode {
  const { name, currency } = useSession().firm;
  const [dialog, setDialog] = useState<'change' | 'delete' | null>(null);
  const close = (): void => setDialog(null);
  const actions = useMay()('ADMINISTER') && (
    <>
      <Button size="sm" icon={Pencil} aria-label="Change the name and currency" onClick={() => setDialog('change')}>
        Change
      </Button>
      <Menu
        size="sm"
        iconOnly
        label="More for this firm"
        items={[{ label: 'Delete the firm', icon: Trash2, danger: true, onSelect: () => setDialog('delete') }]}
      />
    </>
  );

  return (
    <Card title="Firm" actions={actions}>
      <Facts
        facts={[
          ['Name', name],
          ['Currency', currencyName(currency)],
        ]}
      />
      {dialog === 'change' && <ChangeFirmDialog onClose={close} />}
      {dialog === 'delete' && <DeleteFirmDialog onClose={close} />}
    </Card>
  );
}
