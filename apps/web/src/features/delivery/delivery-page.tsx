import { BadgeCheck, Download } from 'lucide-react';
import type { ReactNode } from 'react';
import { fetchAndSave } from '@/lib/download';
import { useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat, useMay, useSession } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import {
  Button,
  ButtonLink,
  Card,
  EmptyState,
  Link,
  NeedsPrices,
  Notice,
  PageHeader,
  QueryView,
  Select,
  Stack,
} from '@/ui';
import { ScenarioOrderNotice } from '../orders/differences';
import { ProblemList } from '../problems/problem-list';
import { useCheck } from '../tables/hooks';
import { DeliveryQuery, runsOf, TrackedQuery } from './delivery-data';
import { RecordDeliveryButton } from './record-delivery';
import { Summaries } from './summaries';
import { ToDate } from './to-date';

function Report({ delivery: { scenario, problems, figures } }: ResultOf<typeof DeliveryQuery>): ReactNode {
  const format = useFormat();
  const may = useMay();
  const { id, name } = scenario;
  const warnings = useCheck(id)?.warnings.filter(({ table }) => table === 'actuals') ?? [];
  const steps = href('/scenario/replan', { id, view: 'steps' });
  if (!figures) {
    return (
      <Card
        title={`${name} has problems`}
        description="Its bookings and actuals can be added up once these are put right."
      >
        <ProblemList problems={problems} scenarioId={id} />
      </Card>
    );
  }
  const { toDate } = figures.total;
  const end = figures.periods.findLast(({ closed }) => closed)?.end;

  return (
    <Stack>
      <div className="flex flex-wrap items-center gap-2">
        <p className="min-w-0 flex-1 basis-80 break-words">
          The bookings and actuals are those of{' '}
          <Link className="link underline" href={steps}>
            {name}
          </Link>
          {toDate && `, which has closed ${runsOf(figures.periods, ({ closed }) => closed)}`}
          {end && `, up to ${format.date(end)}`}.
        </p>
        {toDate && scenario.tables.some(({ table, editable }) => table === 'ACTUALS' && editable) && (
          <RecordDeliveryButton scenarioId={id} />
        )}
        <Button icon={Download} onClick={() => void fetchAndSave(`/files/scenarios/${id}/delivery.xlsx`)}>
          Download for finance
        </Button>
      </div>
      <ScenarioOrderNotice scenarioId={id} />
      {warnings.length > 0 && (
        <Card title="Check these actuals">
          <ProblemList kind="warning" problems={warnings} scenarioId={id} />
        </Card>
      )}
      {toDate ? (
        <ToDate figures={figures} toDate={toDate} />
      ) : (
        <Notice tone="neutral" action={may('EDIT') && <ButtonLink href={steps}>Close periods</ButtonLink>}>
          No period is closed yet, so there are no actuals to set against the plan.
        </Notice>
      )}
      <Summaries figures={figures} />
    </Stack>
  );
}

function ScenarioDelivery({ id }: { id: string }): ReactNode {
  // A cached answer would show, for a moment, the figures from before the actuals were corrected.
  const query = useLiveQuery({ query: DeliveryQuery, variables: { id }, requestPolicy: 'network-only' });
  return <QueryView query={query}>{(answer) => <Report {...answer} />}</QueryView>;
}

type Named = { id: string; name: string };

function Choice(props: { label: string; among: Named[]; value?: string; onChange: (id: string) => void }): ReactNode {
  const { label, among, value, onChange } = props;
  return (
    among.length > 1 && (
      <Select label={label} className="max-w-64" value={value} onChange={({ target }) => onChange(target.value)}>
        {among.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </Select>
    )
  );
}

function CycleDelivery({ cycle, cycles }: { cycle: Named; cycles: Named[] }): ReactNode {
  const askedId = useParam('scenario');
  const query = useLiveQuery({ query: TrackedQuery, variables: { id: cycle.id } });
  const scenarios = query[0].data?.cycle.trackedScenarios ?? [];
  const id = (scenarios.find((scenario) => scenario.id === askedId) ?? scenarios.at(0))?.id;
  return (
    <>
      <PageHeader
        title="Delivery"
        description={`${cycle.name}: what was planned, what is booked and what ran`}
        actions={
          <>
            <Choice
              label="Planning cycle"
              among={cycles}
              value={cycle.id}
              onChange={(next) => setParams({ cycle: next, scenario: null })}
            />
            <Choice
              label="Actuals of"
              among={scenarios}
              value={id}
              onChange={(next) => setParams({ scenario: next })}
            />
          </>
        }
      />
      <QueryView query={query}>{() => id && <ScenarioDelivery key={id} id={id} />}</QueryView>
    </>
  );
}

function FirmDelivery(): ReactNode {
  const cycles = useSession().firm.cycles.filter(({ planOfRecord }) => planOfRecord);
  const askedId = useParam('cycle');
  const cycle = cycles.find(({ id }) => id === askedId) ?? cycles.at(-1);
  if (cycle) return <CycleDelivery key={cycle.id} cycle={cycle} cycles={cycles} />;
  return (
    <>
      <PageHeader title="Delivery" />
      <Card>
        <EmptyState icon={BadgeCheck} title="No plan is approved yet">
          Once one is, this page sets what is booked and what ran against it.
        </EmptyState>
      </Card>
    </>
  );
}

export function DeliveryPage(): ReactNode {
  return (
    <NeedsPrices title="Delivery">
      <FirmDelivery />
    </NeedsPrices>
  );
}
