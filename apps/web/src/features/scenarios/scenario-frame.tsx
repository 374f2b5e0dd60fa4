import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView, useFormat, useMay, useSession } from '@/lib/session';
import { href, useParam } from '@/lib/url';
import { Loading, NotFound, PageHeader, QueryView, Tabs } from '@/ui';
import { ScenarioDownloads } from '../downloads/download-menus';
import { ScenarioOrderNotice } from '../orders/differences';
import { LockControl } from '../review/lock-control';
import { AboutScenario } from './about-scenario';
import { ScenarioBadges } from './scenario-badges';
import { ScenarioMenu } from './scenario-menu';
import { Solvable, SolveButton } from './solve-button';

const ScenarioHeader = graphql(
  `
    query ScenarioHeader($id: ID!) {
      scenario(id: $id) {
        id
        name
        description
        revision
        ...Solvable
        lockedAt
        canEdit
        canManage
        fromBrief
        updatedAt
        owner {
          id
          name
        }
        parent {
          id
          name
        }
        firm {
          id
        }
        cycle {
          id
          name
        }
      }
    }
  `,
  [Solvable],
);

export type FramedScenario = ResultOf<typeof ScenarioHeader>['scenario'];

interface FrameProps {
  /** Buttons of this page's own, for the header. */
  actions?: (scenario: FramedScenario) => ReactNode;
  children: (scenario: FramedScenario) => ReactNode;
}

function Frame({ scenario, actions, children }: FrameProps & { scenario: FramedScenario }): ReactNode {
  const path = usePathname();
  const may = useMay();
  const format = useFormat();
  const { canSetUp, membership } = useSession().firm;
  if (!useFirmOnView(scenario.firm.id)) return <Loading />;
  const tab = (label: string, page: string) => ({
    label,
    href: href(page, { id: scenario.id }),
    current: path === page,
  });

  return (
    <>
      <PageHeader
        title={scenario.name}
        trail={[{ label: 'Scenarios', href: '/scenarios' }]}
        description={`${scenario.cycle.name} · Revision ${scenario.revision} · Changed ${format.dateTime(scenario.updatedAt)}`}
        badges={<ScenarioBadges scenario={scenario} />}
        actions={
          <>
            {actions?.(scenario)}
            <ScenarioDownloads scenarioId={scenario.id} />
            <LockControl scenarioId={scenario.id} />
            <SolveButton scenario={scenario} variant="primary" />
            <ScenarioMenu scenario={scenario} />
          </>
        }
      />
      <Tabs
        label="Scenario"
        tabs={[
          tab('Summary', '/scenario'),
          canSetUp && scenario.fromBrief && scenario.canEdit && tab('Brief', '/brief'),
          tab('Tables', '/scenario/tables'),
          may('EDIT') && membership.seesPrices && tab('Import', '/scenario/import'),
          tab('History', '/scenario/history'),
          may('EDIT') && !!scenario.parent && tab('Merge', '/scenario/merge'),
          tab('Re-plan', '/scenario/replan'),
        ]}
      />
      <ScenarioOrderNotice scenarioId={scenario.id} />
      {children(scenario)}
      {path !== '/scenario' && <AboutScenario description={scenario.description} />}
    </>
  );
}

function Loader({ id, ...props }: FrameProps & { id: string }): ReactNode {
  const query = useLiveQuery({ query: ScenarioHeader, variables: { id } });
  return <QueryView query={query}>{({ scenario }) => <Frame scenario={scenario} {...props} />}</QueryView>;
}

/** The header and tabs of the scenario that `?id=` names, kept up to date. */
export function ScenarioFrame(props: FrameProps): ReactNode {
  const id = useParam('id');
  return id ? <Loader key={id} id={id} {...props} /> : <NotFound />;
}
