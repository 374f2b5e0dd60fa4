import { ArrowLeftRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView, useFormat } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { Button, Card, Loading, NotFound, PageHeader, QueryView, Select, Stack, TextField } from '@/ui';
import { DiffView, type ScenarioRevision } from './diff-view';

const ChoicesQuery = graphql(`
  query DiffChoices($id: ID!) {
    scenario(id: $id) {
      id
      firm {
        id
        scenarios(includeArchived: true) {
          id
          name
          revision
          archivedAt
          parent {
            id
          }
        }
      }
    }
  }
`);

const RevisionQuery = graphql(`
  query OneRevision($id: ID!, $before: Int!) {
    scenario(id: $id) {
      id
      revisions(before: $before, first: 1) {
        summary
        createdAt
        author {
          id
          name
        }
      }
    }
  }
`);

type Firm = ResultOf<typeof ChoicesQuery>['scenario']['firm'];
type Scenario = Firm['scenarios'][number];

interface PickerProps {
  label: string;
  scenarios: readonly Scenario[];
  version: ScenarioRevision;
  onChange: (version: { scenarioId: string; revision: number | null }) => void;
}

function VersionPicker({ label, scenarios, version: { scenarioId, revision }, onChange }: PickerProps): ReactNode {
  const format = useFormat();
  const [typed, setTyped] = useState<string | null>(null);
  const latest = scenarios.find(({ id }) => id === scenarioId)?.revision;
  const [{ data }] = useLiveQuery({ query: RevisionQuery, variables: { id: scenarioId, before: revision + 1 } });
  const found = data?.scenario.revisions.at(0);
  return (
    <div role="group" aria-label={label} className="min-w-0 flex-1 basis-72">
      <div className="flex gap-2">
        <Select
          label={label}
          className="min-w-0 flex-1"
          value={scenarioId}
          onChange={({ target }) => onChange({ scenarioId: target.value, revision: null })}
        >
          {scenarios.map(({ id, name, archivedAt }) => (
            <option key={id} value={id}>
              {archivedAt ? `${name} (archived)` : name}
            </option>
          ))}
        </Select>
        <TextField
          label={`Revision, of ${latest}`}
          className="w-32"
          type="number"
          min={0}
          max={latest}
          value={typed ?? revision}
          onChange={({ target }) => {
            setTyped(target.value);
            if (target.value && target.validity.valid) onChange({ scenarioId, revision: target.valueAsNumber });
          }}
          onBlur={() => setTyped(null)}
        />
      </div>
      <p className="mt-1.5 min-h-4 text-xs text-muted">
        {found
          ? `${found.summary}. ${found.author.name}, ${format.dateTime(found.createdAt)}`
          : data && 'Before anything was in it.'}
      </p>
    </div>
  );
}

function versionOf(scenario: Scenario, given: string | null, otherwise = scenario.revision): ScenarioRevision {
  const revision = given !== null && /^\d+$/.test(given) ? Math.min(Number(given), scenario.revision) : otherwise;
  return { scenarioId: scenario.id, revision };
}

function Comparison({ firm: { id: firmId, scenarios }, toId }: { firm: Firm; toId: string }): ReactNode {
  const [fromId, fromRevision, toRevision] = [useParam('from'), useParam('fromRevision'), useParam('toRevision')];
  const find = (id: string): Scenario | undefined => scenarios.find((scenario) => scenario.id === id);
  const target = find(toId);
  // Unless told otherwise, a copy is set against its original, and any other scenario against its last revision.
  const source = find(fromId ?? target?.parent?.id ?? toId);
  if (!useFirmOnView(firmId)) return <Loading />;
  if (!target || !source) return <NotFound />;
  const to = versionOf(target, toRevision);
  const from = versionOf(source, fromRevision, source === target && !fromId ? Math.max(0, to.revision - 1) : undefined);

  type Side = Parameters<PickerProps['onChange']>[0];
  const show = (a: Side, b: Side): void =>
    setParams({ from: a.scenarioId, fromRevision: a.revision, to: b.scenarioId, toRevision: b.revision });

  return (
    <>
      <PageHeader
        title="Compare inputs"
        trail={[
          { label: 'Scenarios', href: '/scenarios' },
          { label: target.name, href: href('/scenario/history', { id: target.id }) },
        ]}
      />
      <Stack>
        <Card>
          <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
            <VersionPicker label="From" scenarios={scenarios} version={from} onChange={(side) => show(side, to)} />
            <Button variant="ghost" icon={ArrowLeftRight} aria-label="Swap the two" onClick={() => show(to, from)} />
            <VersionPicker label="To" scenarios={scenarios} version={to} onChange={(side) => show(from, side)} />
          </div>
        </Card>
        <Card title="What differs" flush>
          <DiffView from={from} to={to} />
        </Card>
      </Stack>
    </>
  );
}

function Loader({ id }: { id: string }): ReactNode {
  const query = useLiveQuery({ query: ChoicesQuery, variables: { id } });
  return <QueryView query={query}>{({ scenario }) => <Comparison firm={scenario.firm} toId={id} />}</QueryView>;
}

/** `?from=&fromRevision=&to=&toRevision=`, of which only `to` is needed. */
export function DiffPage(): ReactNode {
  const id = useParam('to');
  return id ? <Loader id={id} /> : <NotFound />;
}
