import { Upload } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { href, setParams, useParam } from '@/lib/url';
import { ButtonLink, Card, EmptyState, Select } from '@/ui';
import { RecordDeliveryButton } from '../delivery/record-delivery';
import { TableGrid } from '../tables/table-grid';
import { mayEdit, type ReplanScenario } from './replan-data';

const TITLE = '2. Record what really ran';

export function Actuals({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const asked = useParam('actuals');
  const closed = scenario.periods.filter((period) => period.closed).map(({ period }) => period);
  const period = closed.find((name) => name === asked) ?? closed.at(-1);
  const fixed = useMemo(() => ({ period }), [period]);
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
          {closed.length > 1 && (
            <Select
              hideLabel
              label="Period of the actuals"
              value={period}
              onChange={(event) => setParams({ actuals: event.target.value })}
            >
              {closed.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </Select>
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
      <TableGrid scenarioId={scenario.id} table="actuals" fixed={fixed} className="h-[42rem] sm:h-[32rem]" />
    </Card>
  );
}
