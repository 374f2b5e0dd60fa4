import { CalendarClock } from 'lucide-react';
import type { ReactNode } from 'react';
import { useLiveQuery } from '@/lib/graphql';
import { useFormat, useMay, useSeesPrices } from '@/lib/session';
import { href, setParams, useChoice, useParam } from '@/lib/url';
import { Button, ButtonLink, Card, EmptyState, QueryView, Segmented, Select, Stack } from '@/ui';
import { PlanBadges } from '../plan/plan-badges';
import { ScenarioFrame } from '../scenarios/scenario-frame';
import { Actuals } from './actuals';
import { ClosePeriods } from './close-periods';
import { LaterInputs } from './later-inputs';
import { ReplanOutcome } from './outcome';
import { ReplanQuery, type ReplanScenario } from './replan-data';
import { SolveRemaining } from './solve-remaining';

const VIEWS = [
  { value: 'steps', label: 'Close and re-plan' },
  { value: 'outcome', label: 'Outcome' },
] as const;

function Steps({ scenario }: { scenario: ReplanScenario }): ReactNode {
  if (scenario.periods.length === 0) {
    return (
      <Card>
        <EmptyState
          icon={CalendarClock}
          title="This scenario has no periods yet"
          action={
            <ButtonLink href={href('/scenario/tables', { id: scenario.id, table: 'budgets' })}>
              Open the budgets
            </ButtonLink>
          }
        >
          Give each period a budget and solve a plan. Come back when the first period is over.
        </EmptyState>
      </Card>
    );
  }
  return (
    <>
      <ClosePeriods scenario={scenario} />
      <Actuals scenario={scenario} />
      <Stack columns={2}>
        <LaterInputs scenarioId={scenario.id} />
        <SolveRemaining scenario={scenario} />
      </Stack>
    </>
  );
}

function Replan({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const may = useMay();
  const prices = useSeesPrices();

  const format = useFormat();
  const asked = useParam('plan');
  const replans = scenario.plans.filter(({ closedPeriodCount }) => closedPeriodCount > 0);
  const plan =
    replans.find(({ id }) => id === asked) ??
    replans.find(({ reviewState }) => reviewState === 'PENDING') ??
    replans.at(0);
  const [chosen] = useChoice('view', plan || !may('EDIT') ? ['outcome', 'steps'] : ['steps', 'outcome']);
  // Closing a period starts its actuals from the bookings, at their prices.
  const view = prices ? chosen : 'outcome';
  const show = (next: typeof view): void => setParams({ view: next }, 'push');

  return (
    <Stack>
      <div className="flex flex-wrap items-center gap-x-3 gap-y-2">
        {prices && <Segmented label="View" value={view} options={VIEWS} onChange={show} />}
        {prices && scenario.cycle.planOfRecord && scenario.periods.some(({ closed }) => closed) && (
          <ButtonLink href={href('/delivery', { cycle: scenario.cycle.id, scenario: scenario.id })}>
            Planned, booked and actual
          </ButtonLink>
        )}
        {view === 'outcome' && plan && (
          <div className="flex flex-wrap items-center gap-2.5 sm:ml-auto">
            {replans.length > 1 ? (
              <Select
                hideLabel
                label="Re-plan"
                className="max-w-full"
                value={plan.id}
                onChange={(event) => setParams({ plan: event.target.value, against: null })}
              >
                {replans.map(({ id, name, createdAt, reviewState }) => (
                  <option key={id} value={id}>
                    {name}, {format.dateTime(createdAt)}
                    {reviewState === 'PENDING' && ' (in review)'}
                  </option>
                ))}
              </Select>
            ) : (
              <span className="font-medium">{plan.name}</span>
            )}
            <PlanBadges plan={plan} />
            <ButtonLink variant="primary" href={href('/plan', { id: plan.id })}>
              Open the plan
            </ButtonLink>
          </div>
        )}
      </div>
      {view === 'steps' && <Steps scenario={scenario} />}
      {view === 'outcome' && plan && <ReplanOutcome key={plan.id} planId={plan.id} />}
      {view === 'outcome' && !plan && (
        <Card>
          <EmptyState
            icon={CalendarClock}
            title="Nothing has been re-planned yet"
            action={may('EDIT') && prices && <Button onClick={() => show('steps')}>Start</Button>}
          >
            Once a period is closed and the rest are solved again, this shows what changed against the approved plan.
          </EmptyState>
        </Card>
      )}
    </Stack>
  );
}

function Loader({ id }: { id: string }): ReactNode {
  const query = useLiveQuery({ query: ReplanQuery, variables: { id } });
  return <QueryView query={query}>{({ scenario }) => <Replan scenario={scenario} />}</QueryView>;
}

export function ReplanPage(): ReactNode {
  return <ScenarioFrame>{({ id }) => <Loader id={id} />}</ScenarioFrame>;
}
