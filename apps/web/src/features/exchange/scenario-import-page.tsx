import { useState, type ReactNode } from 'react';
import { ScenarioFrame, type FramedScenario } from '@/features/scenarios/scenario-frame';
import { graphql, useAction } from '@/lib/graphql';
import { toast } from '@/lib/toast';
import { href } from '@/lib/url';
import { Button, ButtonLink, Card, EmptyState, NeedsPrices, Notice, Stack } from '@/ui';
import { ImportFlow } from './import-flow';

const UndoImport = graphql(`
  mutation UndoImport($scenarioId: ID!, $revision: Int!) {
    undoRevision(scenarioId: $scenarioId, revision: $revision) {
      id
      revision
    }
  }
`);

function ScenarioImport({ scenario }: { scenario: FramedScenario }): ReactNode {
  const [done, setDone] = useState<{ filename: string; revision: number }>();
  const [undo, undoing] = useAction(UndoImport, { success: 'The import is undone.' });
  const { id } = scenario;
  if (!scenario.canEdit) {
    return (
      <Card>
        <EmptyState title="You cannot import into this scenario">
          It is locked, archived or outside your teams. Make a copy of your own, and import into that.
        </EmptyState>
      </Card>
    );
  }
  return (
    <Stack>
      {done && (
        <Notice
          tone="good"
          title={`Imported ${done.filename} as revision ${done.revision}`}
          action={
            <div className="flex gap-2">
              <Button
                busy={undoing.fetching}
                onClick={() =>
                  void undo({ scenarioId: id, revision: done.revision }).then((undone) => undone && setDone(undefined))
                }
              >
                Undo
              </Button>
              <ButtonLink href={href('/scenario/tables', { id })}>See the tables</ButtonLink>
            </div>
          }
        />
      )}
      <ImportFlow
        destination={{ scenarioId: id }}
        cycleId={scenario.cycle.id}
        onStart={() => setDone(undefined)}
        onDone={({ revision }, { filename }) => {
          if (revision) setDone({ filename, revision });
          else toast.success(`${filename} changed nothing.`);
          window.scrollTo(0, 0);
        }}
      />
    </Stack>
  );
}

export function ScenarioImportPage(): ReactNode {
  return (
    <ScenarioFrame>
      {(scenario) => (
        <NeedsPrices>
          <ScenarioImport scenario={scenario} />
        </NeedsPrices>
      )}
    </ScenarioFrame>
  );
}
