import { useEffect, useState, type ReactNode } from 'react';
import { client } from '@/lib/client';
import { graphql, useAction, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView, useSession } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { Button, ButtonLink, Card, EmptyState, Loading, PageHeader, QueryView, Stack } from '@/ui';
import { Solvable, SolveButton } from '../scenarios/solve-button';
import { useGroups, useOutline, type Outline } from '../tables/hooks';
import { finishSaving } from '../tables/open-table';
import { SentenceList } from '../tables/sentences/sentence-list';
import { readable } from '../tables/state/entries';
import { gapsIn } from './gaps';
import { useKeyedTable } from './keyed-table';
import { NewYear } from './new-year';
import { ProductsStep } from './products-step';
import { RatesStep } from './rates-step';
import { SolveStep } from './solve-step';
import { STEP_NAMES, StepList, STEPS, type Step } from './steps';
import { takeFocus } from './take-focus';
import { YearStep } from './year-step';

const BriefHeader = graphql(
  `
    query BriefHeader($id: ID!) {
      scenario(id: $id) {
        ...Solvable
        name
        canEdit
        fromBrief
        firm {
          id
        }
      }
    }
  `,
  [Solvable],
);

const ApplyDefaults = graphql(`
  mutation ApplyBriefDefaults($id: ID!) {
    applyBriefDefaults(scenarioId: $id) {
      id
    }
  }
`);

type Scenario = ResultOf<typeof BriefHeader>['scenario'];

const TRAIL = [{ label: 'Scenarios', href: '/scenarios' }];
const WHO = 'It adds weeks, products and media to the firm, which takes an admin or a planner who may edit everything.';

function Path({ scenario, outline }: { scenario: Scenario; outline: Outline }): ReactNode {
  const { id } = scenario;
  const asked = useParam('step');
  const [applyDefaults, { fetching }] = useAction(ApplyDefaults);
  const tables = [
    useKeyedTable(outline, 'products'),
    useKeyedTable(outline, 'populations'),
    useKeyedTable(outline, 'rates'),
    useKeyedTable(outline, 'campaigns'),
  ];
  const [products, populations, rates, campaigns] = tables.map(({ lines }) =>
    lines.map(({ cells }) => readable(cells)),
  );
  const gaps = gapsIn({ products, populations, rates, campaigns }, useGroups(outline));
  // Whoever leaves in the middle of a step may go on to solve the scenario elsewhere.
  useEffect(() => () => void finishSaving(id).then(() => client.mutation(ApplyDefaults, { id })), [id]);
  // A brief resumes at its first gap, and stays there as the gap is filled.
  const [resumed, setResumed] = useState<Step>();
  if (!tables.every(({ loaded }) => loaded)) return <Loading />;
  if (!resumed) setResumed(gaps.at(0)?.step ?? 'campaigns');

  const step = STEP_NAMES.find((name) => name === asked) ?? resumed ?? 'year';
  const at = STEP_NAMES.indexOf(step);
  const isDone = (name: Step): boolean => !gaps.some((gap) => gap.step === name);
  const done = {
    year: true,
    products: isDone('products'),
    rates: isDone('rates'),
    campaigns: isDone('campaigns'),
    bursts: outline.tables.some(({ table, rowCount }) => table === 'FLIGHTING' && rowCount > 0),
  };
  const settle = async (): Promise<boolean> => (await finishSaving(id)) && !!(await applyDefaults({ id }));

  /** What cannot be saved is kept in its table, so it bars only the last step. */
  async function go(next: Step): Promise<void> {
    if ((await settle()) || next !== 'solve') setParams({ step: next }, 'push');
  }

  return (
    <Stack>
      <StepList current={step} done={done} onChoose={(next) => void go(next)} />
      <div key={step} ref={takeFocus} tabIndex={-1} className="outline-none">
        <Card title={STEPS[step].title} description={STEPS[step].help}>
          {step === 'year' && <YearStep outline={outline} />}
          {step === 'products' && <ProductsStep outline={outline} />}
          {step === 'rates' && <RatesStep outline={outline} />}
          {step === 'campaigns' && <SentenceList outline={outline} table="campaigns" />}
          {step === 'bursts' && <SentenceList outline={outline} table="flighting" />}
          {step === 'solve' && <SolveStep outline={outline} gaps={gaps} onGo={(next) => void go(next)} />}
        </Card>
      </div>
      <div className="flex gap-2">
        {at > 0 && <Button onClick={() => void go(STEP_NAMES[at - 1])}>Back</Button>}
        {step === 'solve' ? (
          <SolveButton scenario={scenario} variant="primary" prepare={settle} disabled={gaps.length > 0} />
        ) : (
          <Button variant="primary" busy={fetching} onClick={() => void go(STEP_NAMES[at + 1])}>
            Next
          </Button>
        )}
      </div>
    </Stack>
  );
}

function Started({ scenario }: { scenario: Scenario }): ReactNode {
  const { canSetUp } = useSession().firm;
  const outline = useOutline(scenario.id);
  if (!useFirmOnView(scenario.firm.id)) return <Loading />;
  const obstacle = !scenario.fromBrief
    ? 'This scenario was not started from a brief.'
    : !canSetUp
      ? WHO
      : !scenario.canEdit && 'The scenario is locked for review, or archived.';

  return (
    <>
      <PageHeader
        title={scenario.name}
        trail={TRAIL}
        description="The brief is saved as you go. Leave when you like, and come back by the scenario's Brief tab."
        actions={<ButtonLink href={href('/scenario', { id: scenario.id })}>Open the scenario</ButtonLink>}
      />
      {obstacle ? (
        <Card>
          <EmptyState title="The brief cannot be changed here">{obstacle}</EmptyState>
        </Card>
      ) : (
        <QueryView query={outline}>{(data) => <Path scenario={scenario} outline={data.scenario} />}</QueryView>
      )}
    </>
  );
}

function Loader({ id }: { id: string }): ReactNode {
  const query = useLiveQuery({ query: BriefHeader, variables: { id } });
  return <QueryView query={query}>{({ scenario }) => <Started scenario={scenario} />}</QueryView>;
}

/** The guided path from a brief to a solved year. With `?id=` it goes on with that scenario. */
export function BriefPage(): ReactNode {
  const id = useParam('id');
  const { firm } = useSession();
  if (id) return <Loader key={id} id={id} />;
  return (
    <>
      <PageHeader
        title="Start from a brief"
        trail={TRAIL}
        description="A few short steps lead to a plan for the year."
      />
      {firm.canSetUp ? (
        <Stack>
          <StepList current="year" />
          <NewYear key={firm.id} />
        </Stack>
      ) : (
        <Card>
          <EmptyState title="You cannot start a year">{WHO}</EmptyState>
        </Card>
      )}
    </>
  );
}
