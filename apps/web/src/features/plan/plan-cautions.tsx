import type { ReactNode } from 'react';
import type { Format } from '@/lib/format';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Notice } from '@/ui';
import { isTelling } from './figures';
import { planTitle } from './plan-badges';

const PlanCautionsQuery = graphql(`
  query PlanCautions($id: ID!) {
    plan(id: $id) {
      id
      status
      cutShort
      stopped
      bestFound
      typed
      gap
      droppedPins {
        insertions
      }
      approvedBefore {
        id
        name
        scenario {
          id
          name
        }
      }
    }
  }
`);

/** Of a plan whose status is FEASIBLE. */
function whyUnproven(
  { cutShort, stopped, gap }: { cutShort: boolean; stopped: boolean; gap: number },
  format: Format,
): string {
  if (cutShort && !isTelling(gap))
    return `This is the best plan found before ${stopped ? 'the search was stopped' : 'time ran out'}. Goals without a target may be too low, and attainment too high.`;
  return cutShort
    ? `${stopped ? 'The search was stopped' : 'Time ran out'} before this plan was proven to be the best. The best may be up to ${format.percent(gap, 2)} better.`
    : 'This plan meets every limit, but the solver could not confirm that it is the best.';
}

/** What someone should know before they rely on a plan. It shows nothing for most plans. */
export function PlanCautions({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const [{ data }] = useLiveQuery({ query: PlanCautionsQuery, variables: { id: planId } });
  if (!data) return null;
  const { plan } = data;
  return (
    <>
      {plan.typed && (
        <Notice tone="warn">
          This plan was typed by hand, and not optimised. It meets every limit. Other budgets and what-ifs are
          optimised, so they may gain from that alone.
        </Notice>
      )}
      {plan.status === 'FEASIBLE' && !plan.bestFound && !plan.typed && (
        <Notice tone="warn">
          {whyUnproven(plan, format)}
          {plan.cutShort && !plan.stopped && " A longer time limit in the scenario's Settings may find a better one."}
        </Notice>
      )}
      {plan.bestFound && <Notice tone="neutral">This is the best plan found. It meets every limit.</Notice>}
      {plan.droppedPins.length > 0 && (
        <Notice tone="warn">
          This re-plan drops {format.count(plan.droppedPins.length, 'pin')} of {planTitle(plan.approvedBefore[0])}. What
          a planner fixed there was planned afresh.
        </Notice>
      )}
    </>
  );
}
