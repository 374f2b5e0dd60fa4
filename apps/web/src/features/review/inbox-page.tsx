import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useAction, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, ButtonLink, Card, EmptyState, Link, PageHeader, QueryView, Stack } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import { Activity } from './activity';
import { DismissInboxItem, ResolveThread } from './comments';
import { PendingPlan } from './pending-plan';
import { ReviewedPlanFields, reviewHref } from './reviewed-plan';

const Inbox = graphql(
  `
    query Inbox($firmId: ID!) {
      firm(id: $firmId) {
        id
        inbox {
          id
          kind
          text
          at
          canDismiss
          from {
            id
            name
          }
          scenario {
            id
            name
            archivedAt
          }
          plan {
            ...ReviewedPlan
          }
        }
      }
    }
  `,
  [ReviewedPlanFields],
);

type Item = ResultOf<typeof Inbox>['firm']['inbox'][number];

/** Why an item is here, where that is not plain. */
function remarkOn({ id, kind, canDismiss, scenario, plan }: Item): string {
  if (kind === 'COMMENT') return canDismiss ? 'The thread has been resolved.' : '';
  const submission = plan?.submissions.find((each) => each.id === id);
  const remarks = [
    submission?.returnsToAdmins &&
      `It comes to the admins because ${submission.submittedBy.name}, who submitted it, no longer plans for this firm.`,
    scenario.archivedAt && `${scenario.name} is archived. Restore it to make the changes.`,
  ];
  return remarks.filter(Boolean).join(' ');
}

function Message({ item }: { item: Item }): ReactNode {
  const { id, kind, from, at, text, canDismiss, scenario, plan } = item;
  const [dismiss, dismissing] = useAction(DismissInboxItem);
  const [resolve, { fetching }] = useAction(ResolveThread);
  const scenarioPage = href('/scenario', { id: scenario.id });
  const page = plan ? reviewHref(plan.id) : scenarioPage;
  const did = (
    <>
      {kind === 'COMMENT' ? 'commented on' : 'asked for changes to'}{' '}
      <Link className="link" href={page}>
        {plan ? planTitle(plan) : scenario.name}
      </Link>
    </>
  );
  return (
    <Card>
      <div className="flex flex-wrap items-start justify-between gap-3">
        <div className="min-w-0 flex-1 basis-72">
          <Activity name={from.name} did={did} at={at} text={text} />
          <p className="mt-2 pl-11 text-[0.8125rem] text-muted empty:hidden">{remarkOn(item)}</p>
        </div>
        <div className="flex gap-2">
          {kind === 'COMMENT' ? (
            <ButtonLink href={page}>Reply</ButtonLink>
          ) : (
            <ButtonLink href={scenarioPage}>Open the scenario</ButtonLink>
          )}
          {canDismiss && (
            <Button icon={Check} busy={dismissing.fetching} onClick={() => void dismiss({ id })}>
              {kind === 'COMMENT' ? 'Mark as read' : 'Dismiss'}
            </Button>
          )}
          {kind === 'COMMENT' && !canDismiss && (
            <Button icon={Check} busy={fetching} onClick={() => void resolve({ id })}>
              Resolve
            </Button>
          )}
        </div>
      </div>
    </Card>
  );
}

const isPendingPlan = ({ kind }: Item): boolean => kind === 'DECISION' || kind === 'STALE_SUBMISSION';

function Items({ items }: { items: Item[] }): ReactNode {
  if (items.length === 0) {
    return (
      <Card>
        <EmptyState icon={Check} title="Nothing waits for you">
          Plans to decide on, requests for changes and replies to your comments appear here.
        </EmptyState>
      </Card>
    );
  }
  const plans = items.flatMap((item) => (isPendingPlan(item) && item.plan ? [item.plan] : []));
  // A plan's card shows its open threads.
  const shown = new Set(plans.flatMap(({ openThreads }) => openThreads.map(({ id }) => id)));
  const messages = items.filter((item) => !isPendingPlan(item) && !shown.has(item.id));
  return (
    <Stack>
      {plans.map((plan) => (
        <PendingPlan key={plan.id} plan={plan} />
      ))}
      {messages.map((item) => (
        <Message key={item.id} item={item} />
      ))}
    </Stack>
  );
}

export function InboxPage(): ReactNode {
  const query = useLiveQuery({ query: Inbox, variables: { firmId: useSession().firm.id } });
  return (
    <>
      <PageHeader
        title="Inbox"
        description="What waits for you. An item goes once you or a colleague has dealt with it."
      />
      <QueryView query={query}>{({ firm }) => <Items items={firm.inbox} />}</QueryView>
    </>
  );
}
