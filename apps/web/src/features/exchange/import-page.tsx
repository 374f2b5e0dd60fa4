import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { toast } from '@/lib/toast';
import { href } from '@/lib/url';
import { Card, EmptyState, formText, Menu, NeedsPrices, PageHeader, Select, TextField } from '@/ui';
import { StartBriefLink } from '../scenarios/getting-started';
import { ImportFlow } from './import-flow';

const ImportTargets = graphql(`
  query ImportTargets($firmId: ID!) {
    firm(id: $firmId) {
      id
      scenarios {
        id
        name
        canEdit
      }
    }
  }
`);

/** The preview does not depend on the names, so it is not asked for again as they are typed. */
const UNNAMED = 'New';

function NewScenarioImport(): ReactNode {
  const router = useRouter();
  const { cycles } = useSession().firm;
  const [cycleId, setCycleId] = useState(cycles.at(-1)?.id ?? '');
  const inCycle = (cycleName: string) => (cycleId ? { cycleId } : { cycleName });
  return (
    <ImportFlow
      destination={{ newScenario: { name: UNNAMED, ...inCycle(UNNAMED) } }}
      finalDestination={(form) => ({
        newScenario: { name: formText(form, 'name'), ...inCycle(formText(form, 'cycleName')) },
      })}
      cycleId={cycleId || undefined}
      fields={({ filename }) => (
        <div className="mb-4 grid gap-4 md:grid-cols-3">
          <TextField
            label="Scenario name"
            name="name"
            required
            maxLength={200}
            defaultValue={/^(.+)\.\w+$/.exec(filename)?.[1] ?? ''}
          />
          {cycles.length > 0 && (
            <Select label="Planning cycle" value={cycleId} onChange={({ target }) => setCycleId(target.value)}>
              {cycles.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
              <option value="">A new cycle of the file's periods</option>
            </Select>
          )}
          {!cycleId && (
            <TextField
              label="Name of the new planning cycle"
              name="cycleName"
              required
              maxLength={200}
              placeholder="Such as FY27"
            />
          )}
        </div>
      )}
      onDone={({ scenarioId: id }) => {
        toast.success('The scenario is created.');
        router.push(href('/scenario', { id }));
      }}
    />
  );
}

function FirmImport(): ReactNode {
  const { firm } = useSession();
  const [{ data }] = useLiveQuery({ query: ImportTargets, variables: { firmId: firm.id } });
  const targets = data?.firm.scenarios.map(
    ({ id, name, canEdit }) => canEdit && { label: name, href: href('/scenario/import', { id }) },
  );
  const existing = <Menu label="Import into a scenario" items={targets ?? []} />;
  return (
    <>
      <PageHeader
        title="Import"
        description={
          firm.canSetUp &&
          'Start a new scenario from a workbook. It can bring its own products, segments, periods and media.'
        }
        actions={
          firm.canSetUp && (
            <>
              <StartBriefLink />
              {existing}
            </>
          )
        }
      />
      {firm.canSetUp ? (
        <NewScenarioImport key={firm.id} />
      ) : (
        <Card>
          <EmptyState title="Choose where the file goes" action={existing}>
            You can import into a scenario that your teams cover, or into a copy of your own. Starting a new one takes
            an admin, or a planner who may edit everything.
          </EmptyState>
        </Card>
      )}
    </>
  );
}

export function ImportPage(): ReactNode {
  return (
    <NeedsPrices title="Import">
      <FirmImport />
    </NeedsPrices>
  );
}
