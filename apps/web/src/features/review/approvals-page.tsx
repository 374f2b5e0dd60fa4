import { BadgeCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat, useSession } from '@/lib/session';
import { href } from '@/lib/url';
import { Card, EmptyState, Link, PageHeader, QueryView, Stack, Table } from '@/ui';
import { attainmentColumn } from '../plan/attainment';
import { planTitle } from '../plan/plan-badges';
import { ReviewBadge } from '../plan/review-badge';
import { hasCampaigns, PlanScore } from '../plan/score';
import { PendingPlan } from './pending-plan';
import { ReviewedPlanFields } from './reviewed-plan';

const Approvals = graphql(
  `
    query Approvals($firmId: ID!) {
      firm(id: $firmId) {
        id
        pendingSubmissions {
          id
          plan {
            ...ReviewedPlan
          }
        }
        cycles {
          id
          name
          approvals {
            id
            decidedAt
            decisionNote
            submittedBy {
              id
              name
            }
            decidedBy {
              id
              name
            }
            plan {
              id
              name
              ...PlanScore
              scenario {
                id
                name
              }
            }
          }
        }
      }
    }
  `,
  [ReviewedPlanFields, PlanScore],
);

type Firm = ResultOf<typeof Approvals>['firm'];

function CycleApprovals({ cycle: { name, approvals } }: { cycle: Firm['cycles'][number] }): ReactNode {
  const format = useFormat();
  return (
    <Card flush title={`Approved for ${name}`}>
      <Table
        label={`Approvals for ${name}`}
        rows={approvals}
        rowKey={({ id }) => id}
        empty={<p className="px-4 pb-4 text-muted sm:px-5">No plan has been approved for this cycle yet.</p>}
        columns={[
          {
            header: 'Plan',
            cell: ({ id, plan }) => (
              <>
                <Link className="link mr-2" href={href('/plan', { id: plan.id })}>
                  {planTitle(plan)}
                </Link>
                <ReviewBadge state={id === approvals[0].id ? 'APPROVED' : 'REPLACED'} />
              </>
            ),
          },
          {
            header: 'Approved by',
            cell: ({ decidedBy, decidedAt }) => (
              <>
                {decidedBy?.name}
                <p className="text-xs text-muted">{decidedAt && format.dateTime(decidedAt)}</p>
              </>
            ),
          },
          { header: 'Submitted by', secondary: true, cell: ({ submittedBy }) => submittedBy.name },
          {
            header: 'Note',
            secondary: true,
            cell: ({ decisionNote }) => <p className="max-w-xs break-words text-soft">{decisionNote}</p>,
          },
          { header: 'Spend', numeric: true, secondary: true, cell: ({ plan }) => format.money(plan.totalSpend) },
          !approvals.some(({ plan }) => hasCampaigns(plan)) && {
            header: 'Reach',
            numeric: true,
            secondary: true,
            cell: ({ plan }) => format.number(plan.totalReach),
          },
          attainmentColumn(({ plan }: (typeof approvals)[number]) => plan, format),
        ]}
      />
    </Card>
  );
}

function Record({ firm: { pendingSubmissions, cycles } }: { firm: Firm }): ReactNode {
  if (pendingSubmissions.length === 0 && cycles.every(({ approvals }) => approvals.length === 0)) {
    return (
      <Card>
        <EmptyState icon={BadgeCheck} title="No plan is in review or approved yet">
          Open a plan and choose Submit for approval.
        </EmptyState>
      </Card>
    );
  }
  return (
    <Stack>
      {pendingSubmissions.map(({ id, plan }) => (
        <PendingPlan key={id} plan={plan} />
      ))}
      {cycles.map((cycle) => (
        <CycleApprovals key={cycle.id} cycle={cycle} />
      ))}
    </Stack>
  );
}

export function ApprovalsPage(): ReactNode {
  const query = useLiveQuery({ query: Approvals, variables: { firmId: useSession().firm.id } });
  return (
    <>
      <PageHeader
        title="Approvals"
        description="Plans in review, and every approval so far. A cycle's latest approval is its plan of record."
      />
      <QueryView query={query}>{({ firm }) => <Record firm={firm} />}</QueryView>
    </>
  );
}
