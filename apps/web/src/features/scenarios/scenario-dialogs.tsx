import { MAX_NAME_LENGTH, MAX_TEXT_LENGTH } from '@reachplan/model/tables';
import { useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { useChangedFields } from '@/lib/changed-fields';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Checkbox, FormDialog, formText, Notice, Select, TextArea, TextField } from '@/ui';
import type { CombinedError } from 'urql';

const CreateScenario = graphql(`
  mutation CreateScenario($cycleId: ID!, $name: String!, $description: String) {
    createScenario(cycleId: $cycleId, name: $name, description: $description) {
      id
    }
  }
`);

const CopyScenario = graphql(`
  mutation CopyScenario($id: ID!, $name: String!, $description: String, $shared: Boolean, $revision: Int) {
    copyScenario(scenarioId: $id, name: $name, description: $description, shared: $shared, revision: $revision) {
      id
    }
  }
`);

const UpdateScenario = graphql(`
  mutation UpdateScenario($id: ID!, $name: String, $description: String) {
    updateScenario(scenarioId: $id, name: $name, description: $description) {
      id
    }
  }
`);

interface Words {
  name: string;
  description: string;
}

export interface DescribedScenario extends Words {
  id: string;
}

interface ScenarioDialogProps {
  scenario: DescribedScenario;
  onClose: () => void;
}

function WordFields({ name, description, error }: Partial<Words> & { error?: CombinedError }): ReactNode {
  return (
    <>
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
      <TextField label="Name" name="name" defaultValue={name} maxLength={MAX_NAME_LENGTH} required autoComplete="off" />
      <TextArea label="Description" name="description" defaultValue={description} maxLength={MAX_TEXT_LENGTH} />
    </>
  );
}

function wordsOf(form: FormData): Words {
  return { name: formText(form, 'name'), description: formText(form, 'description') };
}

export function NewScenarioDialog({ onClose }: { onClose: () => void }): ReactNode {
  const { cycles } = useSession().firm;
  const router = useRouter();
  const [create, { error }] = useAction(CreateScenario, { quiet: true });

  async function submit(form: FormData): Promise<boolean> {
    const created = await create({ cycleId: formText(form, 'cycleId'), ...wordsOf(form) });
    if (created) router.push(href('/scenario', { id: created.createScenario.id }));
    return !!created;
  }

  return (
    <FormDialog
      title="New scenario"
      description="It starts with the cycle's periods and the firm's products."
      submitLabel="Create"
      onSubmit={submit}
      onClose={onClose}
    >
      <WordFields error={error} />
      <Select label="Planning cycle" name="cycleId" defaultValue={cycles.at(-1)?.id}>
        {cycles.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    </FormDialog>
  );
}

export function CopyScenarioDialog({
  scenario,
  revision,
  onClose,
}: ScenarioDialogProps & { revision?: number }): ReactNode {
  const { canSetUp } = useSession().firm;
  const router = useRouter();
  const [copy, { error }] = useAction(CopyScenario, { quiet: true });

  async function submit(form: FormData): Promise<boolean> {
    const copied = await copy({ id: scenario.id, revision, shared: form.has('shared'), ...wordsOf(form) });
    if (copied) router.push(href('/scenario', { id: copied.copyScenario.id }));
    return !!copied;
  }

  return (
    <FormDialog
      title={revision ? `Copy revision ${revision}` : 'Copy scenario'}
      description="The copy is your draft: change anything in it, solve it and merge it back."
      submitLabel="Copy"
      onSubmit={submit}
      onClose={onClose}
    >
      <WordFields
        name={`Copy of ${scenario.name}`.slice(0, MAX_NAME_LENGTH)}
        description={scenario.description}
        error={error}
      />
      {canSetUp && <Checkbox name="shared" label="Let every team edit it, as a shared scenario" />}
    </FormDialog>
  );
}

export function RenameScenarioDialog({ scenario, onClose }: ScenarioDialogProps): ReactNode {
  const [update, { error }] = useAction(UpdateScenario, { quiet: true });
  const changed = useChangedFields<Words>(scenario);
  return (
    <FormDialog
      title="Rename scenario"
      submitLabel="Save"
      onSubmit={(form) => update({ id: scenario.id, ...changed(wordsOf(form)) })}
      onClose={onClose}
    >
      <WordFields name={scenario.name} description={scenario.description} error={error} />
    </FormDialog>
  );
}
