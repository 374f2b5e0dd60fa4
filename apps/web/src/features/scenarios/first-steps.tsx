import { Layers, Plus, Settings2, Upload } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { Button, ButtonLink, Card, EmptyState } from '@/ui';
import { NewScenarioDialog } from './scenario-dialogs';

export function NewScenarioButton(): ReactNode {
  const { canSetUp, cycles } = useSession().firm;
  const [asking, setAsking] = useState(false);
  if (!canSetUp || cycles.length === 0) return null;
  return (
    <>
      <Button variant="primary" icon={Plus} onClick={() => setAsking(true)}>
        New scenario
      </Button>
      {asking && <NewScenarioDialog onClose={() => setAsking(false)} />}
    </>
  );
}

/** What to do in a firm that has no scenario. */
export function FirstSteps(): ReactNode {
  const { canSetUp, cycles } = useSession().firm;
  const isSetUp = cycles.length > 0;

  return (
    <Card>
      <EmptyState
        icon={Layers}
        title="No scenarios yet"
        action={
          canSetUp && (
            <>
              {!isSetUp && (
                <ButtonLink variant="primary" icon={Settings2} href="/setup">
                  Set up the firm
                </ButtonLink>
              )}
              <ButtonLink icon={Upload} href="/import">
                Import a workbook
              </ButtonLink>
            </>
          )
        }
      >
        A scenario holds the rate cards, audiences, limits and budgets that a plan is solved from.{' '}
        {!canSetUp && 'An admin, or a planner who may edit everything, can start one.'}
        {canSetUp && !isSetUp && 'First name your products, segments, periods and media, or let a workbook do it.'}
      </EmptyState>
    </Card>
  );
}
