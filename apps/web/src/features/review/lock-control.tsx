import { Lock, LockOpen } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Button } from '@/ui';

const ScenarioLock = graphql(`
  query ScenarioLock($id: ID!) {
    scenario(id: $id) {
      id
      canLock
      canUnlock
      lockedAt
      lockedBy {
        id
        name
      }
    }
  }
`);
const LockScenario = graphql(`
  mutation LockScenario($id: ID!) {
    lockScenario(scenarioId: $id) {
      id
    }
  }
`);
const UnlockScenario = graphql(`
  mutation UnlockScenario($id: ID!) {
    unlockScenario(scenarioId: $id) {
      id
    }
  }
`);

/** For a scenario's header: who locked it, and a button for those who may lock or unlock it. */
export function LockControl({ scenarioId: id }: { scenarioId: string }): ReactNode {
  const format = useFormat();
  const [{ data }] = useLiveQuery({ query: ScenarioLock, variables: { id } });
  const [lock, locking] = useAction(LockScenario, { success: 'Locked. Nobody can edit it until it is unlocked.' });
  const [unlock, unlocking] = useAction(UnlockScenario, { success: 'Unlocked.' });
  if (!data) return null;
  const { canLock, canUnlock, lockedAt, lockedBy } = data.scenario;
  return (
    <>
      {lockedAt && lockedBy && (
        <span className="text-[0.8125rem] text-muted">
          Locked by {lockedBy.name} on {format.date(lockedAt)}
        </span>
      )}
      {canLock && (
        <Button icon={Lock} busy={locking.fetching} onClick={() => void lock({ id })}>
          Lock
        </Button>
      )}
      {canUnlock && (
        <Button icon={LockOpen} busy={unlocking.fetching} onClick={() => void unlock({ id })}>
          Unlock
        </Button>
      )}
    </>
  );
}
