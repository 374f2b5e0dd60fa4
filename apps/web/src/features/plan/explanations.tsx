import { CircleCheck, Coins, Info, Lock, Pin, TrendingUp, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import type { Format } from '@/lib/format';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { href } from '@/lib/url';
import { Card, Link, QueryView } from '@/ui';
import { sentenceOf } from '../problems/sentence';

const PlanExplanations = graphql(`
  query PlanExplanations($id: ID!, $prices: Boolean!) {
    plan(id: $id) {
      id
      status
      gap
      periods {
        period
        closed
        budget
        marginalReach @include(if: $prices)
      }
      warnings {
        message
        parts
      }
      costlyLimits @include(if: $prices) {
        message
        parts
      }
      pins {
        insertions
      }
      atMinimum: lines(filter: { position: MINIMUM }, first: 1) @include(if: $prices) {
        totalCount
        sum {
          spend
        }
      }
    }
  }
`);

type Plan = ResultOf<typeof PlanExplanations>['plan'];
type Sentence = [icon: LucideIcon, text: ReactNode];

const FIRST_SHOWN = 5;

/** A plan that was not proven the best has its caution above, and a warning that says where. */
function quality({ status, gap, periods }: Plan, format: Format): Sentence | undefined {
  if (periods.every(({ closed }) => closed)) return [Lock, 'Every period is closed, so these are the actual figures.'];
  if (status === 'FEASIBLE') return undefined;
  const margin = gap < 0.0001 ? '' : `, to within ${format.percent(gap, 2)}`;
  return [CircleCheck, `No other plan does better under these budgets and limits${margin}.`];
}

function nextMoney({ periods }: Plan, format: Format): Sentence | undefined {
  const open = periods.flatMap(({ marginalReach, ...period }) =>
    marginalReach == null ? [] : [{ ...period, marginalReach }],
  );
  const ranked = open.toSorted((a, b) => b.marginalReach - a.marginalReach);
  const [best, worst] = [ranked.at(0), ranked.at(-1)];
  if (!best || !worst) return undefined;
  if (best.marginalReach <= 0)
    return [TrendingUp, 'More money would not buy more reach: something other than the budget holds the plan back.'];

  // A round amount, small enough beside the budget for the marginal rate to hold.
  const step = 10 ** Math.floor(Math.log10(Math.max(1, best.budget / 50)));
  const [most, least] = [best, worst].map(({ marginalReach }) =>
    marginalReach > 0 ? format.compact(step * marginalReach) : 'none',
  );
  const where = most === least ? '' : ` in ${best.period}, where it does most, and ${least} in ${worst.period}`;
  return [TrendingUp, `Another ${format.compactMoney(step)} would add about ${most} reach${where}.`];
}

function sentences(plan: Plan, format: Format): Sentence[] {
  const { atMinimum, costlyLimits = [] } = plan;
  const [costliest, ...otherLimits] = costlyLimits.map((limit): Sentence => [Lock, sentenceOf(limit, format)]);
  const all: (Sentence | false | undefined)[] = [
    quality(plan, format),
    plan.pins.length > 0 && [
      Pin,
      `A planner fixed ${format.count(plan.pins.length, 'line')}, and the rest was optimised around that.`,
    ],
    nextMoney(plan, format),
    costliest,
    ...plan.warnings.map((warning): Sentence => [Info, sentenceOf(warning, format)]),
    !!atMinimum?.totalCount && [
      Coins,
      <>
        {format.compactMoney(atMinimum.sum.spend)} goes on{' '}
        <Link className="link" href={href('/plan', { id: plan.id, view: 'lines', position: 'MINIMUM' })}>
          {format.count(atMinimum.totalCount, 'line')}
        </Link>{' '}
        held at the minimum that must be bought.
      </>,
    ],
    ...otherLimits,
  ];
  return all.filter((sentence) => !!sentence);
}

function SentenceList({ items }: { items: Sentence[] }): ReactNode {
  return (
    <ul className="space-y-3">
      {items.map(([Icon, text], index) => (
        <li key={index} className="flex break-inside-avoid gap-2.5">
          <Icon aria-hidden className="mt-0.5 size-4 shrink-0 text-muted" />
          <p className="min-w-0 break-words text-soft">{text}</p>
        </li>
      ))}
    </ul>
  );
}

export function Explanations({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const query = useQuery({ query: PlanExplanations, variables: { id: planId, prices: useSeesPrices() } });
  return (
    <Card
      title="What shapes this plan"
      actions={
        <Link className="link" href={href('/plan', { id: planId, view: 'solver' })}>
          Solver detail
        </Link>
      }
    >
      <QueryView query={query}>
        {({ plan }) => {
          const all = sentences(plan, format);
          return (
            <>
              <SentenceList items={all.slice(0, FIRST_SHOWN)} />
              {all.length > FIRST_SHOWN && (
                <details className="mt-3 not-open:print:hidden">
                  <summary className="link mb-3 w-fit text-[0.8125rem] print:hidden">
                    {all.length - FIRST_SHOWN} more
                  </summary>
                  <SentenceList items={all.slice(FIRST_SHOWN)} />
                </details>
              )}
            </>
          );
        }}
      </QueryView>
    </Card>
  );
}
