import { Equal } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { Card, EmptyState, Notice, QueryView, Stack, Stat, Stats } from '@/ui';
import { ChangeList, ChangeTotal, PlainChangeList } from './change-list';
import { baselineInWords, PlanMoves } from './changes-data';
import { BesideFreePlan, FreePlanFigures } from './free-plan';
import { SpendBridge, SpendByKind, spendOn } from './spend-bridge';

const PlanChanges = graphql(
  `
    query PlanChanges($id: ID!) {
      plan(id: $id) {
        ...PlanMoves
        ...FreePlanFigures
        changeSums {
          ...ChangeTotal
        }
        ...SpendByKind
        baselineSource {
          plan {
            ...SpendByKind
          }
        }
      }
    }
  `,
  [PlanMoves, FreePlanFigures, ChangeTotal, SpendByKind],
);

type Plan = ResultOf<typeof PlanChanges>['plan'];

function Headlines({ plan }: { plan: Plan }): ReactNode {
  const format = useFormat();
  const { moneyMoved, changedLines, changeFees, freePlan } = plan;
  const [{ added, removed }] = plan.changeSums;
  const allFees = spendOn(plan, 'CANCEL_FEE');
  return (
    <Stats>
      <Stat
        label="Money moved"
        value={format.compactMoney(moneyMoved)}
        exact={format.money(moneyMoved)}
        note={`${format.compactMoney(added)} added and ${format.compactMoney(removed)} taken away`}
      />
      <Stat
        label="Lines changed"
        value={format.number(changedLines)}
        note="Each is one product, placement and period"
      />
      <Stat
        label="Cancellation fees"
        value={format.compactMoney(changeFees)}
        exact={format.money(changeFees)}
        note={
          allFees - changeFees >= 0.005
            ? `${format.compactMoney(allFees)} with those of earlier changes`
            : changeFees > 0
              ? 'For cancelling what is booked'
              : 'These changes cost no fee'
        }
      />
      {freePlan && (
        <Stat
          label="A free re-plan would gain"
          value={format.percent(freePlan.gain, 2)}
          note={`And move ${format.compactMoney(freePlan.moneyMoved)} in ${format.count(freePlan.changedLines, 'line')}`}
        />
      )}
    </Stats>
  );
}

/** What the figures leave out, since it has no price today. */
function Unpriced({ plan: { changeSums, baselineSource: source } }: { plan: Plan }): ReactNode {
  const format = useFormat();
  const [{ withdrawnLines }] = changeSums;
  return (
    <>
      {withdrawnLines > 0 && (
        <Notice tone="warn">
          This plan drops {format.count(withdrawnLines, 'line')} that the rate card no longer has. With no price today,
          they add nothing to the money moved.
        </Notice>
      )}
      {!!source?.linesLeftOut && (
        <Notice tone="warn">
          This plan also drops {format.count(source.linesLeftOut, 'line')} worth {format.money(source.spendLeftOut)},
          whose product, medium or segment is gone. They are in none of the figures below.
        </Notice>
      )}
    </>
  );
}

function Changes({ plan }: { plan: Plan }): ReactNode {
  const list = useSeesPrices() ? (
    <ChangeList planId={plan.id} total={plan.changeSums[0]} />
  ) : (
    <PlainChangeList planId={plan.id} count={plan.changedLines} />
  );
  if (plan.moneyMoved === null) {
    return (
      <Card>
        <EmptyState title="This plan was planned freely">
          It has no baseline to be measured against. Use Compare to set it beside another plan.
        </EmptyState>
      </Card>
    );
  }
  return (
    <Stack>
      <div className="break-after-avoid">
        <h2 className="text-base font-semibold">Changes in the open periods</h2>
        <p className="break-words text-muted">
          Against {baselineInWords(plan)}. Money is counted at today&rsquo;s prices.
        </p>
      </div>
      <Unpriced plan={plan} />
      <Headlines plan={plan} />
      {plan.changedLines > 0 ? (
        list
      ) : (
        <Card>
          <EmptyState icon={Equal} title="No line changes" />
        </Card>
      )}
      <div className="gap-5 *:mb-5 *:break-inside-avoid xl:columns-2 print:columns-2">
        {plan.baselineSource && (
          <SpendBridge before={plan.baselineSource.plan} after={plan} lines={plan.changeSums[0].spend} />
        )}
        <BesideFreePlan plan={plan} />
      </div>
    </Stack>
  );
}

/** What a plan of least change alters, beside what planning freely would. Planner and approver both see this. */
export function ChangesView({ planId }: { planId: string }): ReactNode {
  const query = useLiveQuery({ query: PlanChanges, variables: { id: planId } });
  return <QueryView query={query}>{({ plan }) => <Changes plan={plan} />}</QueryView>;
}
