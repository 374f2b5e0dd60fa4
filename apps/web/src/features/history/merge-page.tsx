import { GitMerge } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { refreshLiveQueries } from '@/lib/client';
import { errorCode, errorMessage } from '@/lib/errors';
import { graphql, useAction, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, ButtonLink, Card, Checkbox, EmptyState, Notice, QueryView, Stack } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import { ScenarioFrame, type FramedScenario } from '../scenarios/scenario-frame';
import { ConflictList } from '../tables/conflict-list';
import type { Side } from '../tables/state/types';
import { fromApiName } from '../tables/table-names';
import { ChangeList } from './change-list';
import { MOST_LISTED_CONFLICTS, resolveConflicts, useRefusedConflicts, withFurther } from './resolve-conflicts';

const PreviewQuery = graphql(`
  query MergePreview($id: ID!) {
    mergePreview(scenarioId: $id) {
      baseRevision
      changeCount
      changes {
        table
        before
        after
        closedAgain
      }
      conflictCount
      conflicts {
        table
        rowId
        key
        column
        base
        theirRow
        yourRow
        explanation
      }
      outOfScopeCount
      outOfScope {
        table
        rowId
        message
      }
      problems {
        table
        rowId
        column
        message
      }
    }
  }
`);

const MergeScenario = graphql(`
  mutation MergeScenario(
    $id: ID!
    $baseRevision: Int!
    $resolutions: [ResolutionInput!]
    $prefer: Side
    $skip: Boolean
  ) {
    mergeScenario(
      scenarioId: $id
      baseRevision: $baseRevision
      resolutions: $resolutions
      prefer: $prefer
      skipOutOfScope: $skip
    ) {
      id
      revision
    }
  }
`);

interface MergeProps {
  id: string;
  parent: NonNullable<FramedScenario['parent']>;
}

function Preview({
  id,
  parent,
  preview,
}: MergeProps & { preview: ResultOf<typeof PreviewQuery>['mergePreview'] }): ReactNode {
  const format = useFormat();
  const router = useRouter();
  const [merge, { error, fetching }] = useAction(MergeScenario, {
    quiet: true,
    success: `Merged into "${parent.name}"`,
  });
  const [choices, setChoices] = useState<ReadonlyMap<string, Side>>(new Map());
  const [skip, setSkip] = useState(false);
  const { baseRevision, changeCount, changes, outOfScopeCount, outOfScope, problems } = preview;
  const refusal = useRefusedConflicts(error);
  const listed = preview.conflicts.map((conflict) => ({ ...conflict, table: fromApiName(conflict.table) }));
  const conflicts =
    listed.length > 0 && refusal.revision === baseRevision ? withFurther(listed, refusal.conflicts) : listed;
  const conflictCount = preview.conflictCount + conflicts.length - listed.length;
  const { complete, answer } = resolveConflicts(conflicts, choices);

  if (changeCount + conflictCount + outOfScopeCount === 0) {
    return (
      <Card>
        <EmptyState
          icon={GitMerge}
          title="Nothing to merge"
          action={<ButtonLink href={href('/scenario', { id: parent.id })}>Open the original</ButtonLink>}
        >
          This copy has no changes that are not in "{parent.name}" already, or were settled in an earlier merge.
        </EmptyState>
      </Card>
    );
  }

  async function submit(): Promise<void> {
    const merged = (await merge({ id, baseRevision, skip, ...answer }))?.mergeScenario;
    if (merged) router.push(href('/scenario/history', { id: merged.id, revision: merged.revision }));
    else refreshLiveQueries();
  }

  const obstacle = [
    problems.length > 0 && 'Mend the problems first.',
    changeCount + conflictCount === 0 && 'Someone whose teams cover these changes must merge them.',
    !complete && 'Choose a value for each conflict first.',
    outOfScopeCount > 0 && !skip && 'Some changes are outside what your teams cover.',
  ].find(Boolean);

  return (
    <Stack>
      <Card
        title={`Merge into "${parent.name}"`}
        description="What has changed in this copy goes in cell by cell, as one revision that can be undone. Others' changes stay."
        actions={
          <Button variant="primary" icon={GitMerge} busy={fetching} disabled={!!obstacle} onClick={() => void submit()}>
            Merge
          </Button>
        }
      >
        {error && errorCode(error) !== 'CONFLICT' ? (
          <Notice tone="bad" title="Nothing was merged">
            {errorMessage(error)}
          </Notice>
        ) : error ? (
          <Notice tone="warn">
            Not merged yet: your choices, or a later change to the original, led to another conflict. Look over the
            conflicts, then merge.
          </Notice>
        ) : (
          <Notice tone={obstacle ? 'warn' : 'good'}>{obstacle ?? 'Ready to merge.'}</Notice>
        )}
      </Card>
      {problems.length > 0 && (
        <Card title="Problems">
          <ProblemList problems={problems} scenarioId={id} />
        </Card>
      )}
      {conflictCount > 0 && (
        <Card
          title={format.count(conflictCount, 'conflict')}
          description={`Both this copy and the original changed these.${conflictCount >= MOST_LISTED_CONFLICTS ? ' They are too many to list in full, so all must go the same way.' : ''}`}
        >
          <ConflictList
            conflicts={conflicts}
            labels={{ THEIRS: 'In the original', YOURS: 'In this copy' }}
            choices={choices}
            onChange={setChoices}
          />
        </Card>
      )}
      {outOfScopeCount > 0 && (
        <Card
          title={`${format.count(outOfScopeCount, 'change')} outside your scope`}
          description="Someone whose teams cover them can merge them later, from this copy."
        >
          <ProblemList problems={outOfScope} scenarioId={id} kind="warning" />
          {changeCount + conflictCount > 0 && (
            <Checkbox
              label="Merge the rest without them"
              className="mt-4 font-medium"
              checked={skip}
              onChange={({ target }) => setSkip(target.checked)}
            />
          )}
        </Card>
      )}
      {changeCount > 0 && (
        <Card
          title={`${format.count(changeCount, 'row')} will change`}
          description={changes.length < changeCount && `The first ${format.number(changes.length)} are listed.`}
          flush
        >
          <ChangeList changes={changes} />
        </Card>
      )}
    </Stack>
  );
}

function Merge(props: MergeProps): ReactNode {
  const query = useLiveQuery({ query: PreviewQuery, variables: { id: props.id } });
  const [{ error }] = query;
  if (error && errorCode(error) === 'FORBIDDEN') {
    return (
      <Notice tone="warn" title={`You cannot merge into "${props.parent.name}" now`}>
        {errorMessage(error)}
      </Notice>
    );
  }
  return <QueryView query={query}>{({ mergePreview }) => <Preview {...props} preview={mergePreview} />}</QueryView>;
}

export function MergePage(): ReactNode {
  return (
    <ScenarioFrame>
      {({ id, parent }) =>
        parent ? (
          <Merge id={id} parent={parent} />
        ) : (
          <EmptyState icon={GitMerge} title="This scenario is not a copy">
            Copy it to get a draft of your own, which you can change, solve and merge back.
          </EmptyState>
        )
      }
    </ScenarioFrame>
  );
}
