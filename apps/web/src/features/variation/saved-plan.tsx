import type { Buy } from '@reachplan/model';
import { CalendarCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useMay, useSeesPrices, type Permission } from '@/lib/session';
import { Card, EmptyState, Notice, QueryView } from '@/ui';
import { PlanFrame, type FramedPlan } from '../plan-pages/plan-frame';
import { PlanFigures } from '../plan/plan-data';

const PlanPins = graphql(`
  fragment PlanPins on Plan {
    pins {
      period
      segment
      medium
      vehicle
      slot
      product
      insertions
    }
  }
`);

/** Only the fields that the API takes back. */
export function buyOf({ period, segment, medium, vehicle, slot, product, insertions }: Buy): Buy {
  return { period, segment, medium, vehicle, slot, product, insertions };
}

const SavedPlanQuery = graphql(
  `
    query SavedPlan($id: ID!, $prices: Boolean!) {
      plan(id: $id) {
        ...PlanFigures
        solveMs
        adjustments @include(if: $prices) {
          kind
          spend
        }
        ...PlanPins
        typedWeights {
          product
          weight
          periods
        }
      }
    }
  `,
  [PlanFigures, PlanPins],
);

export type SavedPlan = FramedPlan & ResultOf<typeof SavedPlanQuery>['plan'];

interface SavedPlanProps {
  needs: Permission;
  children: (plan: SavedPlan) => ReactNode;
}

function Loader({ framed, needs, children }: SavedPlanProps & { framed: FramedPlan }): ReactNode {
  const may = useMay();
  const query = useQuery({ query: SavedPlanQuery, variables: { id: framed.id, prices: useSeesPrices() } });
  if (!may(needs)) {
    return (
      <Card>
        <EmptyState title="Your role cannot try out changes">Planners and approvers can.</EmptyState>
      </Card>
    );
  }
  return (
    <QueryView query={query}>
      {({ plan }) =>
        plan.periods.every(({ closed }) => closed) ? (
          <Card>
            <EmptyState icon={CalendarCheck} title="Every period is closed">
              This plan records what was bought, so nothing in it can be planned differently.
            </EmptyState>
          </Card>
        ) : (
          <>
            {framed.stale && (
              <Notice tone="warn" className="mb-5">
                The scenario has changed since this plan was solved. These figures leave out those changes, and any
                bookings made after them.
              </Notice>
            )}
            {children({ ...framed, ...plan })}
          </>
        )
      }
    </QueryView>
  );
}

/** The frame of a page that tries out variations of the plan that `?id=` names. */
export function VariationFrame(props: SavedPlanProps): ReactNode {
  return <PlanFrame>{(plan) => <Loader framed={plan} {...props} />}</PlanFrame>;
}
