import { MAX_NAME_LENGTH } from '@reachplan/model/tables';
import { Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useChangedFields } from '@/lib/changed-fields';
import { graphql, useAction, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { Button, Card, Checkbox, FormDialog, formText, QueryView, TextField } from '@/ui';
import { OrderedList } from './ordered-list';
import { Refusal } from './refusal';

const CyclesQuery = graphql(`
  query Cycles($firmId: ID!) {
    firm(id: $firmId) {
      id
      cycles {
        id
        name
        periods {
          id
          name
        }
      }
    }
  }
`);

const CreateCycle = graphql(`
  mutation CreateCycle($firmId: ID!, $name: String!, $periodIds: [ID!]!) {
    createCycle(firmId: $firmId, name: $name, periodIds: $periodIds) {
      id
    }
  }
`);

const UpdateCycle = graphql(`
  mutation UpdateCycle($id: ID!, $name: String, $periodIds: [ID!]) {
    updateCycle(id: $id, name: $name, periodIds: $periodIds) {
      id
    }
  }
`);

const ReorderCycles = graphql(`
  mutation ReorderCycles($firmId: ID!, $ids: [ID!]!) {
    reorderCycles(firmId: $firmId, ids: $ids) {
      id
    }
  }
`);

const DeleteCycle = graphql(`
  mutation DeleteCycle($id: ID!) {
    deleteCycle(id: $id) {
      id
    }
  }
`);

type Cycle = ResultOf<typeof CyclesQuery>['firm']['cycles'][number];

interface CycleDialogProps {
  cycle?: Cycle;
  cycles: readonly Cycle[];
  onClose: () => void;
}

function CycleDialog({ cycle, cycles, onClose }: CycleDialogProps): ReactNode {
  const { id: firmId, periods } = useSession().firm;
  const [create, created] = useAction(CreateCycle, { quiet: true });
  const [update, updated] = useAction(UpdateCycle, { quiet: true });
  const error = created.error ?? updated.error;
  const changed = useChangedFields({ name: cycle?.name, periodIds: cycle?.periods.map(({ id }) => id) });
  const holds = (holder: Cycle, id: string): boolean => holder.periods.some((period) => period.id === id);

  function submit(form: FormData): Promise<unknown> {
    const fields = { name: formText(form, 'name'), periodIds: form.getAll('period').map(String) };
    return cycle ? update({ id: cycle.id, ...changed(fields) }) : create({ firmId, ...fields });
  }

  return (
    <FormDialog
      title={cycle ? 'Change planning cycle' : 'New planning cycle'}
      submitLabel={cycle ? 'Save' : 'Create'}
      onSubmit={submit}
      onClose={onClose}
    >
      <Refusal error={error} onLeave={onClose} />
      <TextField
        label="Name"
        name="name"
        defaultValue={cycle?.name}
        placeholder="FY27"
        maxLength={MAX_NAME_LENGTH}
        required
        autoComplete="off"
      />
      <fieldset>
        <legend className="mb-1.5 text-[0.8125rem] font-medium text-soft">Periods</legend>
        <div className="grid max-h-64 grid-cols-2 gap-1 overflow-y-auto p-1">
          {periods.map(({ id, name }) => (
            <Checkbox
              key={id}
              name="period"
              value={id}
              label={name}
              defaultChecked={cycle ? holds(cycle, id) : !cycles.some((other) => holds(other, id))}
            />
          ))}
        </div>
      </fieldset>
    </FormDialog>
  );
}

function Cycles({ cycles }: { cycles: readonly Cycle[] }): ReactNode {
  const { canSetUp, periods } = useSession().firm;
  const [editing, setEditing] = useState<{ cycle?: Cycle } | null>(null);
  return (
    <>
      <OrderedList
        label="Planning cycles"
        items={cycles}
        reorder={ReorderCycles}
        remove={DeleteCycle}
        editVerb="Change"
        onEdit={(cycle) => setEditing({ cycle })}
      >
        {(cycle) => (
          <>
            <p className="truncate font-medium">{cycle.name}</p>
            <p className="truncate text-[0.8125rem] text-muted">{cycle.periods.map(({ name }) => name).join(', ')}</p>
          </>
        )}
      </OrderedList>
      {canSetUp && (
        <div className="flex flex-wrap items-center gap-3 px-4 py-3 text-muted sm:px-5">
          <Button icon={Plus} disabled={periods.length === 0} onClick={() => setEditing({})}>
            New planning cycle
          </Button>
          {periods.length === 0 && 'Add periods first.'}
        </div>
      )}
      {editing && <CycleDialog cycle={editing.cycle} cycles={cycles} onClose={() => setEditing(null)} />}
    </>
  );
}

export function CyclesCard(): ReactNode {
  const query = useLiveQuery({ query: CyclesQuery, variables: { firmId: useSession().firm.id } });
  return (
    <Card
      title="Planning cycles"
      description="A run of periods, such as a financial year, with its own scenarios and plan of record."
      flush
    >
      <div id="cycles" className="scroll-mt-40">
        <QueryView query={query}>{({ firm }) => <Cycles cycles={firm.cycles} />}</QueryView>
      </div>
    </Card>
  );
}
