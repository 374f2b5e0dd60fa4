import { Lock, ScrollText } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf, type VariablesOf } from '@/lib/graphql';
import { useFormat, useMay, useSession } from '@/lib/session';
import { setParams, useChoice, useParam } from '@/lib/url';
import { Button, Card, EmptyState, PageHeader, QueryView, Segmented, Table } from '@/ui';

const AuditLog = graphql(`
  query AuditLog($firmId: ID!, $first: Int!, $before: Int, $kinds: [AuditKind!]) {
    auditLog(firmId: $firmId, first: $first, before: $before, kinds: $kinds) {
      id
      message
      detail
      createdAt
      actor {
        id
        name
        email
      }
    }
  }
`);

const PAGE_SIZE = 50;

const TOPICS = [
  { value: 'all', label: 'All', kinds: null },
  {
    value: 'members',
    label: 'Members',
    kinds: [
      'INVITED',
      'LINK_REVOKED',
      'JOINED',
      'RENAMED',
      'ROLE_CHANGED',
      'GROUPS_APPLIED',
      'PRICES_WITHHELD',
      'PRICES_SHOWN',
      'REMOVED',
      'TEAM_CREATED',
      'TEAM_CHANGED',
      'TEAM_DELETED',
    ],
  },
  {
    value: 'credentials',
    label: 'Credentials',
    kinds: [
      'RESET_ISSUED',
      'PASSWORD_RESET',
      'PASSWORD_CHANGED',
      'TOKEN_CREATED',
      'TOKEN_REVOKED',
      'SIGN_IN_CHANGED',
      'IDENTITY_LINKED',
    ],
  },
  {
    value: 'reviews',
    label: 'Reviews',
    kinds: [
      'PLAN_SUBMITTED',
      'PLAN_WITHDRAWN',
      'CHANGES_REQUESTED',
      'PLAN_APPROVED',
      'STEP_APPROVED',
      'APPROVAL_RULES_CHANGED',
      'PLAN_BOOKED',
      'SCENARIO_LOCKED',
      'SCENARIO_UNLOCKED',
    ],
  },
] satisfies { value: string; label: string; kinds: VariablesOf<typeof AuditLog>['kinds'] }[];

function Events({
  events,
  isFirstPage,
}: {
  events: ResultOf<typeof AuditLog>['auditLog'];
  isFirstPage: boolean;
}): ReactNode {
  const format = useFormat();
  const hasOlder = events.length > PAGE_SIZE;
  return (
    <>
      <Table
        label="Audit log"
        rows={events.slice(0, PAGE_SIZE)}
        rowKey={({ id }) => String(id)}
        empty={<EmptyState icon={ScrollText} title="Nothing has been logged here" />}
        columns={[
          {
            header: 'When',
            secondary: true,
            cell: ({ createdAt }) => <span className="whitespace-nowrap text-soft">{format.dateTime(createdAt)}</span>,
          },
          {
            header: 'Who',
            secondary: true,
            cell: ({ actor }) => (
              <>
                {actor?.name}
                <p className="text-xs text-muted">{actor?.email}</p>
              </>
            ),
          },
          {
            header: 'What',
            cell: ({ message, detail, actor, createdAt }) => (
              <div className="wrap-anywhere">
                <p className="text-xs text-muted md:hidden">
                  {actor?.name} · {format.dateTime(createdAt)}
                </p>
                {message}
                {typeof detail.note === 'string' && detail.note && (
                  <q className="block text-xs text-muted">{detail.note}</q>
                )}
              </div>
            ),
          },
        ]}
      />
      {(hasOlder || !isFirstPage) && (
        <div className="flex justify-end gap-2 border-t px-4 py-2.5 sm:px-5">
          <Button size="sm" disabled={isFirstPage} onClick={() => setParams({ before: null }, 'push')}>
            Newest
          </Button>
          <Button
            size="sm"
            disabled={!hasOlder}
            onClick={() => setParams({ before: events[PAGE_SIZE - 1].id }, 'push')}
          >
            Older
          </Button>
        </div>
      )}
    </>
  );
}

function Log(): ReactNode {
  const [topic] = useChoice(
    'topic',
    TOPICS.map(({ value }) => value),
  );
  const before = Number.parseInt(useParam('before') ?? '') || null;
  const kinds = TOPICS.find(({ value }) => value === topic)?.kinds;
  const query = useLiveQuery({
    query: AuditLog,
    variables: { firmId: useSession().firm.id, first: PAGE_SIZE + 1, before, kinds },
  });
  return (
    <Card
      flush
      title="Events"
      actions={
        <Segmented
          label="Topic"
          value={topic}
          options={TOPICS}
          onChange={(next) => setParams({ topic: next, before: null })}
        />
      }
    >
      <QueryView query={query}>
        {({ auditLog }) => <Events events={auditLog} isFirstPage={before === null} />}
      </QueryView>
    </Card>
  );
}

export function AuditPage(): ReactNode {
  const may = useMay();
  return (
    <>
      <PageHeader
        title="Audit log"
        description="Every change to membership and every approval, newest first. Nobody can edit or delete an entry."
      />
      {may('ADMINISTER') ? <Log /> : <EmptyState icon={Lock} title="Only admins can read the audit log" />}
    </>
  );
}
