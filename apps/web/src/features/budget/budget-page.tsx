import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { ButtonLink, Link, Notice, QueryView, Select, Stack, Stat, Stats } from '@/ui';
import { reachLabel, TotalFigures, type Totals } from '../plan/plan-data';
import { Difference } from '../variation/change-stat';
import { NumberInput } from '../variation/number-input';
import { VariationFrame, type SavedPlan } from '../variation/saved-plan';
import { hasPlan } from '../variation/trial';
import { Frontier } from './frontier';
import { changeOf, PointFigures, whyNoPlan } from './points';
import { SensitivityTable } from './sensitivity-table';

const SensitivityQuery = graphql(
  `
    query Sensitivity($planId: ID!, $amounts: [Float!]!, $percentages: [Float!]!) {
      budgetSensitivity(planId: $planId, amounts: $amounts, percentages: $percentages) {
        ...PointFigures
        extraCostPerThousand
        totals {
          ...TotalFigures
        }
        periods {
          ...PeriodTotals
        }
      }
      plan(id: $planId) {
        id
        periods {
          ...PeriodTotals
        }
      }
    }

    fragment PeriodTotals on PeriodResult {
      period
      totals {
        ...TotalFigures
      }
    }
  `,
  [PointFigures, TotalFigures],
);

type Sensitivity = ResultOf<typeof SensitivityQuery>;

interface PointsProps {
  plan: SavedPlan;
  /** With less money, and with more. */
  points: Sensitivity['budgetSensitivity'];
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
  const extra = up.extraCostPerThousand;
  const average = format.price(plan.costPerThousand);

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

interface TablesProps extends PointsProps {
  /** The saved plan's. */
  periods: Sensitivity['plan']['periods'];
  period: string | undefined;
}

function Tables({ plan, points, periods, period }: TablesProps): ReactNode {
  const format = useFormat();
  const shown = (totals: Totals, own: typeof periods): Totals =>
    own.find((figures) => figures.period === period)?.totals ?? totals;
  const [less, more] = points.map((point) =>
    point.totals ? [{ label: changeOf(point, format), outcome: shown(point.totals, point.periods) }] : [],
  );
  const cases = [...less, { label: 'this plan', outcome: shown(plan.totals, periods) }, ...more];
  const budgets = new Intl.ListFormat('en-GB').format(cases.map(({ outcome }) => format.compactMoney(outcome.budget)));
  const table = { cases, own: less.length, description: `${period ?? 'All periods'}, at budgets of ${budgets}.` };

  return (
    <>
      {points.map(
        (point, index) =>
          !hasPlan(point) && (
            <Notice key={index} tone="warn" title={`There is no plan at ${changeOf(point, format)}`}>
              {whyNoPlan(point, format)}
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
  const [{ data: answer }] = query;
  const points = answer?.budgetSensitivity;

  function chooseStep(choice: string): void {
    const suggested = Number((open[0].ownBudget / 10).toPrecision(1)) || 1000;
    setParams(choice ? { percent: choice, amount: null } : { percent: null, amount: suggested });
  }

  return (
    <Stack>
      <QueryView query={query}>{(data) => <Headlines plan={plan} points={data.budgetSensitivity} />}</QueryView>
      {points && (points[1].totals?.attainment ?? 0) >= GOALS_MET && (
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
      {answer && (
        <div aria-busy={query[0].fetching} className="space-y-5 aria-busy:opacity-50">
          <Tables plan={plan} points={answer.budgetSensitivity} periods={answer.plan.periods} period={period} />
        </div>
      )}
    </Stack>
  );
}

export function BudgetPage(): ReactNode {
  return <VariationFrame needs="READ">{(plan) => <Budget plan={plan} />}</VariationFrame>;
}
