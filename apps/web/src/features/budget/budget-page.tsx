import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { ButtonLink, Link, Notice, QueryView, Select, Stack, Stat, Stats } from '@/ui';
import { attainment, costPerThousand } from '../plan/figures';
import { PeriodResults, reachLabel } from '../plan/plan-data';
import { Difference } from '../variation/change-stat';
import { NumberInput } from '../variation/number-input';
import { VariationFrame, type SavedPlan } from '../variation/saved-plan';
import { hasPlan, inPeriods } from '../variation/trial';
import { Frontier } from './frontier';
import { changeOf, PointFigures, whyNoPlan } from './points';
import { SensitivityTable } from './sensitivity-table';

const SensitivityQuery = graphql(
  `
    query Sensitivity($planId: ID!, $amounts: [Float!]!, $percentages: [Float!]!) {
      budgetSensitivity(planId: $planId, amounts: $amounts, percentages: $percentages) {
        ...PointFigures
        periods {
          ...PeriodResults
        }
      }
    }
  `,
  [PointFigures, PeriodResults],
);

interface PointsProps {
  plan: SavedPlan;
  /** With less money, and with more. */
  points: ResultOf<typeof SensitivityQuery>['budgetSensitivity'];
}

const PERCENTAGES = [5, 10, 20, 30, 50];
const USUAL_PERCENTAGE = 10;
const GOALS_MET = 0.995;

/** How far the budgets move each way: `?amount=` in each open period, or else `?percent=`. */
function useStep(): { amount: number; percent: number } {
  const [amount, percent] = [useParam('amount'), useParam('percent')].map(Number);
  return {
    amount: Number.isFinite(amount) && amount > 0 ? amount : 0,
    percent: PERCENTAGES.includes(percent) ? percent : USUAL_PERCENTAGE,
  };
}

function Headlines({ plan, points }: PointsProps): ReactNode {
  const format = useFormat();
  const [less, more] = points.map((point) => (
    <Stat
      key={changeOf(point, format)}
      label={`Reach at ${changeOf(point, format)}${point.amount === null ? ' budget' : ' a period'}`}
      value={hasPlan(point) ? format.compact(point.totalReach) : 'No plan'}
      exact={format.number(point.totalReach)}
      note={
        hasPlan(point) && (
          <>
            <Difference relative measure="reach" before={plan.totalReach} after={point.totalReach} />
            <span className="block">For {format.compactMoney(point.totalSpend)}</span>
          </>
        )
      }
    />
  ));
  const { totalSpend: spend, totalReach: reach } = plan;
  const up = points[1];
  const extra = hasPlan(up) ? costPerThousand({ spend: up.totalSpend - spend, reach: up.totalReach - reach }) : null;
  const average = format.price(costPerThousand({ spend, reach }));

  return (
    <Stats>
      {less}
      <Stat
        label="Reach of this plan"
        value={format.compact(reach)}
        exact={format.number(reach)}
        note={
          <>
            {reachLabel(plan)}
            <span className="block">For {format.compactMoney(spend)}</span>
          </>
        }
      />
      {more}
      <Stat
        label="Cost per extra 1,000"
        value={format.price(extra)}
        note={
          hasPlan(up) && extra === null
            ? 'With these goals, more money adds no reach'
            : `At ${changeOf(up, format)}. The plan so far costs ${average} per 1,000`
        }
      />
    </Stats>
  );
}

function Tables({ plan, points, period }: PointsProps & { period: string | undefined }): ReactNode {
  const format = useFormat();
  const names = period ? [period] : plan.periods.map((figures) => figures.period);
  const [less, more] = points.map((point) =>
    hasPlan(point) ? [{ label: changeOf(point, format), outcome: inPeriods(point, names) }] : [],
  );
  const cases = [...less, { label: 'this plan', outcome: inPeriods(plan, names) }, ...more];
  const budgets = new Intl.ListFormat('en-GB').format(
    cases.map(({ outcome }) => format.compactMoney(outcome.totalBudget)),
  );
  const table = { cases, own: less.length, description: `${period ?? 'All periods'}, at budgets of ${budgets}.` };

  return (
    <>
      {points.map(
        (point, index) =>
          !hasPlan(point) && (
            <Notice key={index} tone="warn" title={`There is no plan at ${changeOf(point, format)}`}>
              {whyNoPlan(point)}
            </Notice>
          ),
      )}
      <SensitivityTable dimension="product" {...table} />
      <SensitivityTable dimension="medium" {...table} />
    </>
  );
}

function Budget({ plan }: { plan: SavedPlan }): ReactNode {
  const format = useFormat();
  const may = useMay();
  const { amount, percent } = useStep();
  const asked = useParam('period');
  const open = plan.periods.filter(({ closed }) => !closed);
  const period = open.find((figures) => figures.period === asked)?.period;
  const query = useQuery({
    query: SensitivityQuery,
    variables: {
      planId: plan.id,
      amounts: amount ? [-amount, amount] : [],
      percentages: amount ? [] : [-percent, percent],
    },
    requestPolicy: 'cache-first',
  });
  const points = query[0].data?.budgetSensitivity;

  function chooseStep(choice: string): void {
    const suggested = Number((open[0].budget / 10).toPrecision(1)) || 1000;
    setParams(choice ? { percent: choice, amount: null } : { percent: null, amount: suggested });
  }

  return (
    <Stack>
      <QueryView query={query}>{(data) => <Headlines plan={plan} points={data.budgetSensitivity} />}</QueryView>
      {points && (attainment(points[1].periods) ?? 0) >= GOALS_MET && (
        <Notice title="More money would go unspent here, because the goals are met">
          This page holds the plan's goals still, and buys no more than they need. Unless they are set targets,{' '}
          {may('EXPLORE') ? (
            <Link className="link underline" href={href('/plan/what-if', { id: plan.id })}>
              What if
            </Link>
          ) : (
            'a what-if'
          )}{' '}
          raises them with the budget, and shows what the extra money could reach.
        </Notice>
      )}
      <Frontier plan={plan} />
      <div className="flex flex-wrap items-start gap-2 pt-2">
        <div className="min-w-0 flex-1 basis-72">
          <h2 className="text-base font-semibold">Where less or more money would go</h2>
          <p className="text-muted">Each open period's budget is changed, and the goals stay as they are.</p>
        </div>
        <Select
          hideLabel
          label="Change in budget"
          value={amount ? '' : percent}
          onChange={(event) => chooseStep(event.target.value)}
        >
          {PERCENTAGES.map((step) => (
            <option key={step} value={step}>
              Budget ±{format.percent(step / 100, 0)}
            </option>
          ))}
          <option value="">± an amount a period</option>
        </Select>
        {amount > 0 && (
          <NumberInput
            className="w-32 [&>input]:min-h-9"
            label="Amount in each period"
            like={['budgets', 'budget']}
            value={amount}
            onChange={(next) => setParams({ amount: next || null })}
          />
        )}
        <Select
          hideLabel
          label="Period"
          value={period ?? ''}
          onChange={(event) => setParams({ period: event.target.value || null })}
        >
          <option value="">All periods</option>
          {open.map((figures) => (
            <option key={figures.period}>{figures.period}</option>
          ))}
        </Select>
        {may('EXPLORE') && (
          <ButtonLink icon={SlidersHorizontal} href={href('/plan/what-if', { id: plan.id })}>
            Try your own
          </ButtonLink>
        )}
      </div>
      {points && (
        <div aria-busy={query[0].fetching} className="space-y-5 aria-busy:opacity-50">
          <Tables plan={plan} points={points} period={period} />
        </div>
      )}
    </Stack>
  );
}

export function BudgetPage(): ReactNode {
  return <VariationFrame needs="READ">{(plan) => <Budget plan={plan} />}</VariationFrame>;
}
