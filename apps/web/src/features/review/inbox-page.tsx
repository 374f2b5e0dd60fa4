import { Check } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useAction, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, ButtonLink, Card, EmptyState, Link, PageHeader, QueryView, Stack } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import { Activity } from './activity';
import { ResolveThread } from './comments';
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
          from {
            id
            name
          }
          scenario {
            id
            name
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

function Message({ item: { id, kind, from, at, text, scenario, plan } }: { item: Item }): ReactNode {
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
        </div>
        {kind === 'COMMENT' ? (
          <div className="flex gap-2">
            <ButtonLink href={page}>Reply</ButtonLink>
            <Button icon={Check} busy={fetching} onClick={() => void resolve({ id })}>
              Resolve
            </Button>
          </div>
        ) : (
          <ButtonLink href={scenarioPage}>Open the scenario</ButtonLink>
        )}
      </div>
    </Card>
  );
}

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
  return (
    <Stack>
      {items.map((item) =>
        item.plan && (item.kind === 'DECISION' || item.kind === 'STALE_SUBMISSION') ? (
          <PendingPlan key={item.id} plan={item.plan} />
        ) : (
          <Message key={item.id} item={item} />
        ),
      )}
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
