import { Archive } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { useChoice } from '@/lib/url';
import { Card, EmptyState, PageHeader, QueryView, Segmented, Stack } from '@/ui';
import { GettingStarted, NewScenarioButton, StartBriefLink } from './getting-started';
import { ScenarioRow, ScenarioTable } from './scenario-table';

const Scenarios = graphql(
  `
    query Scenarios($firmId: ID!) {
      firm(id: $firmId) {
        id
        scenarios(includeArchived: true) {
          ...ScenarioRow
        }
      }
    }
  `,
  [ScenarioRow],
);

const SHELVES = [
  { value: 'current', label: 'Current' },
  { value: 'archived', label: 'Archived' },
] as const;

export function ScenariosPage(): ReactNode {
  const { id: firmId, cycles } = useSession().firm;
  const [shelf, setShelf] = useChoice('show', ['current', 'archived']);
  const query = useLiveQuery({ query: Scenarios, variables: { firmId } });

  return (
    <>
      <PageHeader
        title="Scenarios"
        description="Each is one set of rates, audiences, limits and budgets. Solve it to get a plan."
        actions={
          <>
            <Segmented label="Show" value={shelf} options={SHELVES} onChange={setShelf} />
            <NewScenarioButton />
            <StartBriefLink variant="primary" />
          </>
        }
      />
      <QueryView query={query}>
        {({ firm }) => {
          const shown = firm.scenarios.filter(({ archivedAt }) => !!archivedAt === (shelf === 'archived'));
          if (shown.length === 0)
            return shelf === 'current' ? (
              <GettingStarted />
            ) : (
              <Card>
                <EmptyState icon={Archive} title="Nothing is archived" />
              </Card>
            );
          return (
            <Stack>
              {cycles.map(({ id, name }) => {
                const scenarios = shown.filter(({ cycle }) => cycle.id === id);
                return (
                  scenarios.length > 0 && <ScenarioTable withActions key={id} title={name} scenarios={scenarios} />
                );
              })}
            </Stack>
          );
        }}
      </QueryView>
    </>
  );
}
