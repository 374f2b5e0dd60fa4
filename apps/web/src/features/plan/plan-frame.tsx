import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView, useMay } from '@/lib/session';
import { href, useParam } from '@/lib/url';
import { Loading, NotFound, PageHeader, QueryView, Tabs } from '@/ui';

const PlanHeader = graphql(`
  query PlanHeader($id: ID!) {
    plan(id: $id) {
      id
      name
      totalSpend
      totalReach
      scenario {
        id
        name
        firm {
          id
        }
      }
    }
  }
`);

export type FramedPlan = ResultOf<typeof PlanHeader>['plan'];

interface FrameProps {
  /** Buttons of this page's own, for the header. */
  actions?: (plan: FramedPlan) => ReactNode;
  children: (plan: FramedPlan) => ReactNode;
}

function Frame({ plan, actions, children }: FrameProps & { plan: FramedPlan }): ReactNode {
  const path = usePathname();
  const currentView = useParam('view');
  const may = useMay();
  if (!useFirmOnView(plan.scenario.firm.id)) return <Loading />;
  const tab = (label: string, page: string, view: string | null = null) => ({
    label,
    href: href(page, { id: plan.id, view }),
    current: path === page && (page !== '/plan' || view === currentView),
  });

  return (
    <>
      <PageHeader
        title={plan.name}
        trail={[
          { label: 'Scenarios', href: '/scenarios' },
          { label: plan.scenario.name, href: href('/scenario', { id: plan.scenario.id }) },
        ]}
        actions={actions?.(plan)}
      />
      <Tabs
        label="Plan"
        tabs={[
          tab('Summary', '/plan'),
          tab('Breakdowns', '/plan', 'breakdowns'),
          tab('Flowchart', '/plan', 'flowchart'),
          tab('Lines', '/plan', 'lines'),
          tab('Budget', '/plan/budget'),
          may('EXPLORE') && tab('What if', '/plan/what-if'),
          may('EXPLORE') && tab('Adjust', '/plan/adjust'),
          tab('Review', '/plan', 'review'),
          tab('Solver', '/plan', 'solver'),
        ]}
      />
      {children(plan)}
    </>
  );
}

function Loader({ id, ...props }: FrameProps & { id: string }): ReactNode {
  const query = useLiveQuery({ query: PlanHeader, variables: { id } });
  return <QueryView query={query}>{({ plan }) => <Frame plan={plan} {...props} />}</QueryView>;
}

/** The header and tabs of the plan that `?id=` names, kept up to date. */
export function PlanFrame(props: FrameProps): ReactNode {
  const id = useParam('id');
  return id ? <Loader key={id} id={id} {...props} /> : <NotFound />;
}
