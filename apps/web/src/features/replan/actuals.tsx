import { Upload } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { href, setParams, useParam } from '@/lib/url';
import { ButtonLink, Card, EmptyState } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import { periodsNamed } from '../calendar/grains';
import { PeriodSelect } from '../calendar/period-select';
import { useGrain } from '../calendar/use-grain';
import { RecordDeliveryButton } from '../delivery/record-delivery';
import { TableGrid } from '../tables/table-grid';
import { mayEdit, type ReplanScenario } from './replan-data';

const TITLE = '2. Record what really ran';

export function Actuals({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const asked = useParam('actuals');
  const closed = scenario.periods.filter((period) => period.closed).map(({ period }) => period);
  const choice = useGrain(scenario.calendar);
  const latest = choice.spans.findLast(({ periods }) => periods.some((name) => closed.includes(name)))?.name;
  const period = asked && periodsNamed(choice.calendar, asked, closed).length > 0 ? asked : (latest ?? closed.at(-1));
  const isSingle = period !== undefined && closed.includes(period);
  const fixed = useMemo(() => (isSingle ? { period } : undefined), [isSingle, period]);
  if (!period) {
    return (
      <Card title={TITLE}>
        <EmptyState title="No period is closed yet">Close one, and its actuals can be corrected here.</EmptyState>
      </Card>
    );
  }

  return (
    <Card
      title={TITLE}
      description={`The actuals of ${period}. A line that is not listed did not run. A blank spend means the booked price, or else the rate, and running fewer insertions than were booked has no fee.`}
      actions={
        <>
          <GrainSwitch choice={choice} onChange={(by) => setParams({ by, actuals: null })} />
          {closed.length > 1 && (
            <PeriodSelect
              label="Period of the actuals"
              first={false}
              choice={choice}
              among={closed}
              value={period}
              onChange={(actuals) => setParams({ actuals })}
            />
          )}
          {mayEdit(scenario, 'ACTUALS') && (
            <>
              <RecordDeliveryButton size="sm" scenarioId={scenario.id} from={period} />
              <ButtonLink size="sm" icon={Upload} href={href('/scenario/import', { id: scenario.id })}>
                Import a file
              </ButtonLink>
            </>
          )}
        </>
      }
    >
      <TableGrid
        scenarioId={scenario.id}
        table="actuals"
        fixed={fixed}
        periods={isSingle ? undefined : periodsNamed(choice.calendar, period, closed)}
        className="h-[42rem] sm:h-[32rem]"
      />
    </Card>
  );
}
