import { Layers, ListChecks, Plus, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, ButtonLink, Card, EmptyState } from '@/ui';
import { NewScenarioDialog } from './scenario-dialogs';

const ProgressQuery = graphql(`
  query GettingStarted($firmId: ID!) {
    firm(id: $firmId) {
      id
      scenarios {
        id
        name
        fromBrief
        latestPlan {
          id
        }
      }
    }
  }
`);

export function StartBriefLink({ variant }: { variant?: 'primary' }): ReactNode {
  if (!useSession().firm.canSetUp) return null;
  return (
    <ButtonLink variant={variant} icon={ListChecks} href="/brief">
      Start from a brief
    </ButtonLink>
  );
}

export function NewScenarioButton(): ReactNode {
  const { canSetUp, cycles } = useSession().firm;
  const [asking, setAsking] = useState(false);
  if (!canSetUp || cycles.length === 0) return null;
  return (
    <>
      <Button icon={Plus} onClick={() => setAsking(true)}>
        New scenario
      </Button>
      {asking && <NewScenarioDialog onClose={() => setAsking(false)} />}
    </>
  );
}

/** The ways to a firm's first plan. It shows nothing once the firm has one. */
export function GettingStarted(): ReactNode {
  const { id: firmId, canSetUp } = useSession().firm;
  const scenarios = useLiveQuery({ query: ProgressQuery, variables: { firmId } })[0].data?.firm.scenarios;
  if (!scenarios || scenarios.some(({ latestPlan }) => latestPlan)) return null;
  const begun = scenarios.findLast(({ fromBrief }) => fromBrief);

  const ways = begun ? (
    <ButtonLink variant="primary" icon={ListChecks} href={href('/brief', { id: begun.id })}>
      Go on with the brief
    </ButtonLink>
  ) : (
    <>
      <StartBriefLink variant="primary" />
      <ButtonLink icon={Upload} href="/import">
        Import a workbook
      </ButtonLink>
    </>
  );
  return (
    <Card>
      <EmptyState icon={Layers} title="No plan yet" action={canSetUp && ways}>
        {!canSetUp
          ? 'An admin, or a planner who may edit everything, can start one.'
          : begun
            ? `The brief for ${begun.name} is saved as it was left.`
            : 'Give the year and its pot, your products, a rate card and your campaigns, and Reachplan plans the year.'}
      </EmptyState>
    </Card>
  );
}
