import { useState, type ReactNode } from 'react';
import { errorCode, errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { toast } from '@/lib/toast';
import { FormDialog, Notice } from '@/ui';
import { ConflictList } from '../tables/conflict-list';
import type { Side } from '../tables/state/types';
import { DiffView } from './diff-view';
import { resolveConflicts, useRefusedConflicts } from './resolve-conflicts';

const UndoRevision = graphql(`
  mutation UndoRevision(
    $id: ID!
    $revision: Int!
    $resolutions: [ResolutionInput!]
    $prefer: Side
    $baseRevision: Int
  ) {
    undoRevision(
      scenarioId: $id
      revision: $revision
      resolutions: $resolutions
      prefer: $prefer
      baseRevision: $baseRevision
    ) {
      revision
      notice
    }
  }
`);

const RestoreRevision = graphql(`
  mutation RestoreRevision($id: ID!, $revision: Int!) {
    restoreRevision(scenarioId: $id, revision: $revision) {
      revision
      notice
    }
  }
`);

interface RevertProps {
  scenario: { id: string; revision: number; cycle: { planOfRecord: object | null } };
  revision: number;
  onClose: () => void;
}

function Outcome({ id, from, to }: { id: string; from: number; to: number }): ReactNode {
  return (
    <div className="max-h-[50dvh] overflow-y-auto rounded-xl border *:first:border-t-0">
      <DiffView from={{ scenarioId: id, revision: from }} to={{ scenarioId: id, revision: to }} />
    </div>
  );
}

/** Tells the user what was done, or why nothing was. It passes the result on, since a dialog stays open without one. */
function announce<Result extends { notice: string | null }>(
  result: Result | undefined,
  done: string,
): Result | undefined {
  if (result) (result.notice ? toast.error : toast.success)(result.notice ?? done);
  return result;
}

export function UndoDialog({ scenario: { id }, revision, onClose }: RevertProps): ReactNode {
  const [undo, { error }] = useAction(UndoRevision, { quiet: true });
  const [choices, setChoices] = useState<ReadonlyMap<string, Side>>(new Map());
  const { conflicts, revision: baseRevision } = useRefusedConflicts(error);
  const settled = resolveConflicts(conflicts, choices);
  const submit = async () =>
    announce(
      (await undo({ id, revision, baseRevision, ...settled.answer }))?.undoRevision,
      `Undid revision ${revision}`,
    );

  return (
    <FormDialog
      title={`Undo revision ${revision}?`}
      description="Its changes are taken back, as a new revision. Later changes stay."
      size="xl"
      submitLabel="Undo"
      disabled={!settled.complete}
      onSubmit={submit}
      onClose={onClose}
    >
      {error && errorCode(error) !== 'CONFLICT' && (
        <Notice tone="bad" title="Nothing was undone">
          {errorMessage(error)}
        </Notice>
      )}
      {conflicts.length > 0 ? (
        <>
          <Notice tone="warn">Some of it has been changed again since. Choose what to keep.</Notice>
          <ConflictList
            conflicts={conflicts}
            labels={{ THEIRS: 'As it is now', YOURS: `As before revision ${revision}` }}
            choices={choices}
            onChange={setChoices}
          />
        </>
      ) : (
        <Outcome id={id} from={revision} to={revision - 1} />
      )}
    </FormDialog>
  );
}

export function RestoreDialog({ scenario, revision, onClose }: RevertProps): ReactNode {
  const { id } = scenario;
  const [restore, { error }] = useAction(RestoreRevision, { quiet: true });
  return (
    <FormDialog
      title={`Restore revision ${revision}?`}
      description={`Every table goes back to how it was then${scenario.cycle.planOfRecord ? ', except for bookings that are on an order' : ''}. This is a new revision, so it can be undone too.`}
      size="xl"
      submitLabel="Restore"
      onSubmit={async () =>
        announce((await restore({ id, revision }))?.restoreRevision, `Restored revision ${revision}`)
      }
      onClose={onClose}
    >
      {error && (
        <Notice tone="bad" title="Nothing was restored">
          {errorMessage(error)}
        </Notice>
      )}
      <Outcome id={id} from={scenario.revision} to={revision} />
    </FormDialog>
  );
}
