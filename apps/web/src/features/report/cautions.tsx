import type { ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import type { Format } from '@/lib/format';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Notice } from '@/ui';
import { isTelling, sum } from '../plan/figures';
import { listOf } from './difference';
import { useDelivery, type Delivered } from './use-delivery';

const DoubtsQuery = graphql(`
  query Doubts($id: ID!) {
    plan(id: $id) {
      id
      stale
      status
      cutShort
      bestFound
      typed
      gap
      closedPeriodCount
      warnings {
        table
        message
      }
      droppedPins {
        insertions
      }
      orderDifferences {
        count
      }
      scenario {
        id
        cycle {
          id
        }
      }
    }
  }
`);

type Plan = ResultOf<typeof DoubtsQuery>['plan'];

/** The tables that say what a buy achieves. A warning on one of them puts the results in doubt. */
const EVIDENCE = ['reach_curves', 'response_curves', 'actuals'];
const ASSUMED = 'rests on starting assumptions';

function howGood({ status, typed, bestFound, cutShort, gap }: Plan, format: Format): string | false {
  if (typed) return 'The plan was typed by hand and not optimised, so the same money may buy more.';
  if (status !== 'FEASIBLE') return false;
  if (cutShort && !isTelling(gap))
    return 'The search for the best plan ended early. A better one may exist, and attainment may be overstated.';
  const margin = gap >= 0.0005 && isTelling(gap, bestFound) ? `, by up to ${format.percent(gap)}` : '';
  return `This is the best plan found, but another may do better${margin}.`;
}

function ofPlan(plan: Plan, format: Format): (string | false)[] {
  const doubts = plan.warnings.filter(({ table }) => EVIDENCE.includes(table ?? ''));
  const others = doubts.filter(({ message }) => !message.includes(ASSUMED));
  return [
    plan.stale && 'Its inputs have changed since the plan was made, and its figures do not show that.',
    !!plan.orderDifferences &&
      `It disagrees with the issued orders in ${format.count(plan.orderDifferences.count, 'buy')}, so the true cost may differ.`,
    others.length < doubts.length && 'Reach rests on assumed curves and not on research, so it is only a rough guide.',
    others.length > 0 &&
      `The data behind the results has ${format.count(others.length, 'warning')}, which the plan's Summary lists.`,
    howGood(plan, format),
    plan.droppedPins.length > 0 &&
      `It no longer holds ${format.count(plan.droppedPins.length, 'buy')} that a planner fixed in the plan approved before.`,
  ];
}

function ofDelivery(plan: Plan, { periods, supplies, media }: Delivered, format: Format): (string | false)[] {
  const closed = periods.filter((period) => period.closed);
  const isShort = ({ undelivered, notRun }: NonNullable<typeof media.toDate>): boolean => undelivered > 0 || notRun > 0;
  const short = supplies?.filter(isShort) ?? [];
  const sellers = [...new Set(short.map(({ vendor, medium }) => vendor || medium || 'A vendor'))];
  const worth = sum(short, ({ undelivered, notRun }) => Math.max(0, undelivered) + notRun);
  return [
    short.length > 0 &&
      `${listOf(sellers)} delivered less than was booked. The shortfall is worth ${format.money(worth)}.`,
    !supplies && !!media.toDate && isShort(media.toDate) && 'Less was delivered than was booked.',
    closed.length > plan.closedPeriodCount &&
      `The plan was made before ${closed.at(-1)?.period} closed, so its results do not allow for all that has run.`,
  ];
}

interface Cautions {
  sentences: string[];
  pending: boolean;
}

/** What makes a plan's figures doubtful, in a manager's words. */
export function useCautions(planId: string): Cautions {
  const format = useFormat();
  const [{ data, error }] = useLiveQuery({ query: DoubtsQuery, variables: { id: planId } });
  const plan = data?.plan;
  const delivery = useDelivery(plan?.scenario.cycle.id, plan?.closedPeriodCount ? plan.scenario.id : undefined);
  if (!plan) {
    return { pending: !error, sentences: error ? [`The plan could not be checked. ${errorMessage(error)}`] : [] };
  }
  const sentences = [
    ...ofPlan(plan, format),
    ...(delivery.figures ? ofDelivery(plan, delivery.figures, format) : []),
    delivery.failed && 'What was delivered could not be checked. See Delivery.',
  ];
  return { pending: delivery.pending, sentences: sentences.filter((sentence) => sentence !== false) };
}

export function CautionList({ sentences, pending }: Cautions): ReactNode {
  return (
    <>
      {sentences.length > 0 && (
        <Notice tone="warn" className="print:py-1.5">
          <ul aria-label="Cautions">
            {sentences.map((sentence) => (
              <li key={sentence}>{sentence}</li>
            ))}
          </ul>
        </Notice>
      )}
      {pending && (
        <p data-loading className="text-muted">
          Still checking for anything that puts these figures in doubt…
        </p>
      )}
    </>
  );
}
