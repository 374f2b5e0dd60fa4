import type { ReactNode } from 'react';
import { graphql, useAction, useLiveQuery, type FragmentOf } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { Button, ButtonLink, Notice } from '@/ui';
import type { FramedScenario } from './scenario-frame';

const DifferenceFields = graphql(`
  fragment SetUpDifference on SetUpDifference {
    id
    kind
    name
    reason
  }
`);
const Differences = graphql(
  `
    query SetUpDifferences($id: ID!) {
      scenario(id: $id) {
        id
        missingNames {
          ...SetUpDifference
        }
        retiredNames {
          ...SetUpDifference
        }
      }
    }
  `,
  [DifferenceFields],
);
const AddNames = graphql(`
  mutation AddMissingNames($id: ID!, $itemIds: [ID!]!) {
    addMissingNames(scenarioId: $id, itemIds: $itemIds) {
      id
    }
  }
`);
const LeaveOut = graphql(`
  mutation LeaveOutNames($id: ID!, $itemIds: [ID!]!) {
    leaveOutNames(scenarioId: $id, itemIds: $itemIds) {
      id
    }
  }
`);
const RemoveRetired = graphql(`
  mutation RemoveRetiredNames($id: ID!) {
    removeRetiredNames(scenarioId: $id) {
      id
    }
  }
`);

type Difference = FragmentOf<typeof DifferenceFields>;

const LIST = new Intl.ListFormat('en-GB');

/** Such as "the products Pet and Travel". The items are of one kind. */
function describe(items: Difference[]): string {
  const { kind } = items[0];
  const plural = kind === 'medium' ? 'media' : `${kind}s`;
  return `the ${items.length > 1 ? plural : kind} ${LIST.format(items.map(({ name }) => name))}`;
}

/** Those of one kind and one reason go together. */
function inGroups(items: Difference[]): Difference[][] {
  const keyOf = ({ kind, reason }: Difference): string => `${kind} ${reason}`;
  return [...new Set(items.map(keyOf))].map((key) => items.filter((item) => keyOf(item) === key));
}

interface Props {
  scenario: FramedScenario;
  items: Difference[];
}

function Missing({ scenario: { id, cycle, canEdit, canManage }, items }: Props): ReactNode {
  const { canSetUp } = useSession().firm;
  const [add, adding] = useAction(AddNames, { success: `Added ${describe(items)}.` });
  const [leaveOut] = useAction(LeaveOut);
  const [{ reason }] = items;
  const them = items.length > 1 ? 'them' : 'it';
  const itemIds = items.map((item) => item.id);
  return (
    <Notice
      title={`This scenario leaves out ${describe(items)}`}
      action={
        canManage && (
          <div className="flex gap-2">
            {reason === 'NOT_IN_CYCLE'
              ? canSetUp && (
                  <ButtonLink size="sm" href="/setup#cycles">
                    Open Set-up
                  </ButtonLink>
                )
              : canEdit && (
                  <Button size="sm" busy={adding.fetching} onClick={() => void add({ id, itemIds })}>
                    Add {them}
                  </Button>
                )}
            <Button size="sm" onClick={() => void leaveOut({ id, itemIds })}>
              Leave {them} out
            </Button>
          </div>
        )
      }
    >
      Its plans buy nothing for {them}.
      {reason === 'NOT_IN_CYCLE' && ` To plan for ${them}, first add ${them} to the planning cycle ${cycle.name}.`}
    </Notice>
  );
}

function Retired({ scenario: { id, cycle, canEdit }, items }: Props): ReactNode {
  const [remove, { fetching }] = useAction(RemoveRetired, {
    success: 'The rows were removed. History still shows them.',
  });
  return (
    <Notice
      tone="warn"
      title="This scenario uses names that have been dropped"
      action={
        canEdit && (
          <Button size="sm" busy={fetching} onClick={() => void remove({ id })}>
            Remove their rows
          </Button>
        )
      }
    >
      {inGroups(items).map((group) =>
        group[0].reason === 'DELETED'
          ? `The firm has deleted ${describe(group)}. `
          : `${cycle.name} no longer has ${describe(group)}. `,
      )}
      This scenario&rsquo;s plans cannot be submitted until those rows are removed, or the names are added again under
      Set-up.
    </Notice>
  );
}

/** Tells where the firm's set-up has moved on without the scenario. */
export function SetUpNotices({ scenario }: { scenario: FramedScenario }): ReactNode {
  const [{ data }] = useLiveQuery({ query: Differences, variables: { id: scenario.id } });
  if (!data) return null;
  const { missingNames, retiredNames } = data.scenario;
  return (
    <>
      {retiredNames.length > 0 && <Retired scenario={scenario} items={retiredNames} />}
      {!scenario.archivedAt &&
        inGroups(missingNames).map((items) => <Missing key={items[0].id} scenario={scenario} items={items} />)}
    </>
  );
}
