import { FileText, GitCompareArrows } from 'lucide-react';
import { usePathname, useSearchParams } from 'next/navigation';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView, useFormat, useMay, useSeesPrices } from '@/lib/session';
import { href, useParam } from '@/lib/url';
import { ButtonLink, Loading, NotFound, PageHeader, QueryView, Tabs } from '@/ui';
import { PlanDownloads } from '../downloads/download-menus';
import { BookButton } from '../orders/book-button';
import { PlanOrderNotice } from '../orders/differences';
import { compareHref } from '../plan/compare-link';
import { PlanBadges, PlanLabel, planTitle } from '../plan/plan-badges';
import { ReviewControl } from '../review/review-actions';
import { AboutScenario } from '../scenarios/about-scenario';

const PlanHeader = graphql(
  `
    query PlanHeader($id: ID!) {
      plan(id: $id) {
        ...PlanLabel
        revision
        moneyMoved
        campaignNames: campaigns {
          campaign
        }
        hasDeals
        createdBy {
          id
          name
        }
        firm {
          id
        }
        scenario {
          id
          cycle {
            id
            name
            planOfRecord {
              id
            }
          }
        }
      }
    }
  `,
  [PlanLabel],
);

export type FramedPlan = ResultOf<typeof PlanHeader>['plan'];

interface FrameProps {
  children: (plan: FramedPlan) => ReactNode;
}

function Frame({ plan, children }: FrameProps & { plan: FramedPlan }): ReactNode {
  const path = usePathname();
  const search = useSearchParams();
  const currentView = search.get('view');
  const may = useMay();
  const prices = useSeesPrices();

  const format = useFormat();
  if (!useFirmOnView(plan.firm.id)) return <Loading />;
  const { id, scenario } = plan;
  const leadsWithDescription = path === '/plan' && !currentView;
  const tab = (label: string, page: string, view: string | null = null) => ({
    label,
    // These pages keep their settings in the address, which their own tab must not strip.
    href: page === path && page !== '/plan' ? `${path}?${search}` : href(page, { id, view }),
    current: path === page && (page !== '/plan' || view === currentView),
  });

  return (
    <>
      <PageHeader
        title={planTitle(plan)}
        trail={[
          { label: 'Scenarios', href: '/scenarios' },
          { label: scenario.name, href: href('/scenario', { id: scenario.id }) },
        ]}
        badges={<PlanBadges plan={plan} />}
        description={`${scenario.cycle.name} · Solved ${format.dateTime(plan.createdAt)} by ${plan.createdBy.name}, from revision ${plan.revision}`}
        actions={
          <>
            <ButtonLink icon={GitCompareArrows} href={compareHref([scenario.cycle.planOfRecord?.id, id])}>
              Compare
            </ButtonLink>
            <ButtonLink icon={FileText} href={href('/plan/report', { id })}>
              Report
            </ButtonLink>
            <PlanDownloads planId={id} />
            {path === '/plan' && plan.isPlanOfRecord && <BookButton plan={plan} />}
            {path === '/plan' && currentView !== 'review' && <ReviewControl planId={id} />}
          </>
        }
      />
      <Tabs
        label="Plan"
        tabs={[
          tab('Summary', '/plan'),
          plan.moneyMoved !== null && tab('Changes', '/plan', 'changes'),
          plan.campaignNames.length > 0 && tab('Campaigns', '/plan', 'campaigns'),
          tab('Flowchart', '/plan', 'flowchart'),
          tab('Breakdowns', '/plan', 'breakdowns'),
          tab('Lines', '/plan', 'lines'),
          prices && plan.hasDeals && tab('Deals', '/plan', 'deals'),
          tab('Budget', '/plan/budget'),
          may('EXPLORE') && tab('What if', '/plan/what-if'),
          tab('Review', '/plan', 'review'),
          tab('Solver', '/plan', 'solver'),
        ]}
      />
      <PlanOrderNotice planId={id} className="mb-5" />
      {children(plan)}
      {!leadsWithDescription && <AboutScenario description={scenario.description} />}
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
