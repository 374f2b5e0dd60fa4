import type { ReactNode } from 'react';
import { useLiveQuery } from '@/lib/graphql';
import { useFirmOnView, useFormat } from '@/lib/session';
import { href, useParam } from '@/lib/url';
import { ButtonLink, Loading, NotFound, PageHeader, PrintButton, QueryView, Stats } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import { HeadlineStats } from '../plan/headline-stats';
import { Approval } from './approval';
import { CautionList, useCautions } from './cautions';
import { Costs } from './costs';
import { OtherBudgets } from './other-budgets';
import { ReportQuery, type ReportedPlan } from './report-data';
import './report.css';
import { ResultTable } from './results';
import { SinceApproval } from './since-approval';
import { useOtherBudgets } from './use-other-budgets';

function Report({ plan }: { plan: ReportedPlan }): ReactNode {
  const format = useFormat();
  const budgets = useOtherBudgets(plan);
  const cautions = useCautions(plan.id);
  if (!useFirmOnView(plan.firm.id)) return <Loading />;
  const { id, scenario, timeline } = plan;
  const [start, end] = [timeline.at(0)?.start, timeline.at(-1)?.end];
  const dates = start && end ? ` · ${format.date(start)} to ${format.date(end)}` : '';

  return (
    <div className="report max-w-5xl">
      <PageHeader
        title={planTitle(plan)}
        trail={[
          { label: 'Scenarios', href: '/scenarios' },
          { label: scenario.name, href: href('/scenario', { id: scenario.id }) },
        ]}
        description={`Report for management · ${scenario.cycle.name}${dates}`}
        actions={
          <>
            <ButtonLink href={href('/plan', { id })}>Open the plan</ButtonLink>
            <PrintButton busy={cautions.pending || budgets.some(({ pending }) => pending)} />
          </>
        }
      />
      <div className="space-y-5 break-words print:space-y-4">
        <div className="space-y-2">
          <Approval plan={plan} />
          <CautionList {...cautions} />
        </div>
        <Stats>
          <HeadlineStats plan={plan} />
        </Stats>
        <div className="space-y-7 not-print:rounded-xl not-print:border not-print:bg-white not-print:p-4 not-print:shadow-card not-print:sm:p-6 print:space-y-5">
          <Costs plan={plan} />
          <ResultTable plan={plan} budgets={budgets} />
          <div className="grid break-inside-avoid grid-cols-1 gap-x-8 gap-y-7 md:grid-cols-2 print:grid-cols-2">
            <SinceApproval plan={plan} />
            <OtherBudgets plan={plan} budgets={budgets} />
          </div>
        </div>
        {scenario.description && <p className="text-xs text-muted">{scenario.description}</p>}
      </div>
    </div>
  );
}

function Loader({ id }: { id: string }): ReactNode {
  const query = useLiveQuery({ query: ReportQuery, variables: { id } });
  return <QueryView query={query}>{({ plan }) => <Report plan={plan} />}</QueryView>;
}

/** The plan that `?id=` names, on one sheet for management. */
export function ReportPage(): ReactNode {
  const id = useParam('id');
  return id ? <Loader key={id} id={id} /> : <NotFound />;
}
