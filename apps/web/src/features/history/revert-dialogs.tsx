import { useState, type ReactNode } from 'react';
import { errorExtensions, errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { FormDialog, Notice } from '@/ui';
import { ConflictList } from '../tables/conflict-list';
import type { Side } from '../tables/state/types';
import { DiffView } from './diff-view';
import { resolveConflicts, type ListedConflict } from './resolve-conflicts';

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
    }
  }
`);

const RestoreRevision = graphql(`
  mutation RestoreRevision($id: ID!, $revision: Int!) {
    restoreRevision(scenarioId: $id, revision: $revision) {
      revision
    }
  }
`);

interface RevertProps {
  scenario: { id: string; revision: number };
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

export function UndoDialog({ scenario: { id }, revision, onClose }: RevertProps): ReactNode {
  const [undo, { error }] = useAction(UndoRevision, { quiet: true, success: `Undid revision ${revision}` });
  const [choices, setChoices] = useState<ReadonlyMap<string, Side>>(new Map());
  const refusal = errorExtensions(error) as { revision?: number; conflicts?: ListedConflict[] };
  const { conflicts = [] } = refusal;
  const settled = resolveConflicts(conflicts, choices);

  return (
    <FormDialog
      title={`Undo revision ${revision}?`}
      description="Its changes are taken back, as a new revision. Later changes stay."
      size="xl"
      submitLabel="Undo"
      disabled={!settled.complete}
      onSubmit={() => undo({ id, revision, baseRevision: refusal.revision, ...settled.answer })}
      onClose={onClose}
    >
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
        <>
          {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
          <Outcome id={id} from={revision} to={revision - 1} />
        </>
      )}
    </FormDialog>
  );
}

export function RestoreDialog({ scenario, revision, onClose }: RevertProps): ReactNode {
  const { id } = scenario;
  const [restore, { error }] = useAction(RestoreRevision, { quiet: true, success: `Restored revision ${revision}` });
  return (
    <FormDialog
      title={`Restore revision ${revision}?`}
      description="Every table goes back to how it was then. This is a new revision, so it can be undone too."
      size="xl"
      submitLabel="Restore"
      onSubmit={() => restore({ id, revision })}
      onClose={onClose}
    >
      {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
      <Outcome id={id} from={scenario.revision} to={revision} />
    </FormDialog>
  );
}
