import { findSpan, type Grain } from '@reachplan/model/tables';
import { SlidersHorizontal } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { ButtonLink, Link, Notice, QueryView, Select, Stack, Stat, Stats } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import { PeriodSelect } from '../calendar/period-select';
import { usePlanGrain } from '../calendar/use-plan-grain';
import { CampaignsSideBySide } from '../compare/campaigns-side-by-side';
import { TotalFigures, type Totals } from '../plan/plan-data';
import { hasCampaigns } from '../plan/score';
import { NumberInput } from '../variation/number-input';
import { VariationFrame, type SavedPlan } from '../variation/saved-plan';
import { hasPlan } from '../variation/trial';
import { Frontier } from './frontier';
import { changeOf, PointFigures, whyNoPlan } from './points';
import { SensitivityTable } from './sensitivity-table';
import { useYardstick } from './yardstick';

const SensitivityQuery = graphql(
  `
    query Sensitivity(
      $planId: ID!
      $amounts: [Float!]!
      $percentages: [Float!]!
      $byPeriod: Boolean!
      $byMonth: Boolean!
    ) {
      budgetSensitivity(planId: $planId, amounts: $amounts, percentages: $percentages) {
        ...PointFigures
        extraCostPerThousand
        totals {
          ...TotalFigures
        }
        week: totalsBy(grain: WEEK) @include(if: $byPeriod) {
          ...SpanFigures
        }
        month: totalsBy(grain: MONTH) @include(if: $byMonth) {
          ...SpanFigures
        }
        quarter: totalsBy(grain: QUARTER) @include(if: $byMonth) {
          ...SpanFigures
        }
      }
      plan(id: $planId) {
        id
        week: totalsBy(grain: WEEK) @include(if: $byPeriod) {
          ...SpanFigures
        }
        month: totalsBy(grain: MONTH) @include(if: $byMonth) {
          ...SpanFigures
        }
        quarter: totalsBy(grain: QUARTER) @include(if: $byMonth) {
          ...SpanFigures
        }
      }
    }

    fragment SpanFigures on SpanTotals {
      name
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

/** How far the budgets move each way: `?amount=` in each open period or in the pots together, or else `?percent=`. */
function useStep(): { amount: number; percent: number } {
  const [amount, percent] = [useParam('amount'), useParam('percent')].map(Number);
  return {
    amount: Number.isFinite(amount) && amount > 0 ? amount : 0,
    percent: PERCENTAGES.includes(percent) ? percent : USUAL_PERCENTAGE,
  };
}

function Headlines({ plan, points }: PointsProps): ReactNode {
  const format = useFormat();
  const { name, label, of, short, exact, change } = useYardstick(plan);
  const [less, more] = points.map((point) => (
    <Stat
      key={changeOf(point, format)}
      label={`${name} at ${changeOf(point, format)}${point.amount === null || plan.pots.length > 0 ? ' budget' : ' a period'}`}
      value={hasPlan(point) ? short(of(point)) : point.status === 'TIMEOUT' ? 'Not known' : 'No plan'}
      exact={exact(of(point))}
      note={
        hasPlan(point) && (
          <>
            {change(of(plan) ?? 0, of(point) ?? 0)}
            <span className="block">For {format.compactMoney(point.totalSpend)}</span>
          </>
        )
      }
    />
  ));
  const up = points[1];
  const extra = up.extraCostPerThousand;
  const average = format.price(plan.costPerThousand);

  return (
    <Stats>
      {less}
      <Stat
        label={`${name} of this plan`}
        value={short(of(plan))}
        exact={exact(of(plan))}
        note={
          <>
            {label}
            <span className="block">For {format.compactMoney(plan.totalSpend)}</span>
          </>
        }
      />
      {more}
      {plan.campaigns.length === 0 && (
        <Stat
          label="Cost per extra 1,000"
          value={format.price(extra)}
          note={
            hasPlan(up) && extra === null
              ? 'With these goals, more money adds no reach'
              : `At ${changeOf(up, format)}. The plan so far costs ${average} per 1,000`
          }
        />
      )}
    </Stats>
  );
}

interface TablesProps extends PointsProps {
  /** The saved plan's. */
  spans: Sensitivity['plan'];
  span: ReturnType<typeof findSpan>;
}

function Tables({ plan, points, spans, span }: TablesProps): ReactNode {
  const format = useFormat();
  const shown = (totals: Totals, own: Pick<typeof spans, Grain>): Totals =>
    (span && own[span.grain]?.find(({ name }) => name === span.name)?.totals) ?? totals;
  const [less, more] = points.map((point) =>
    point.totals ? [{ label: changeOf(point, format), outcome: shown(point.totals, point) }] : [],
  );
  const cases = [...less, { label: 'this plan', outcome: shown(plan.totals, spans) }, ...more];
  const budgets = new Intl.ListFormat('en-GB').format(cases.map(({ outcome }) => format.compactMoney(outcome.budget)));
  const table = {
    cases,
    own: less.length,
    withReach: !hasCampaigns(plan),
    description: `${span?.name ?? 'All periods'}, at budgets of ${budgets}.`,
  };

  return (
    <>
      {points.map(
        (point, index) =>
          !hasPlan(point) && (
            <Notice
              key={index}
              tone="warn"
              title={`${point.status === 'TIMEOUT' ? 'No plan was found' : 'There is no plan'} at ${changeOf(point, format)}`}
            >
              {whyNoPlan(point, format)}
            </Notice>
          ),
      )}
      {plan.campaigns.length > 0 && points.some(({ status }) => status === 'FEASIBLE') && (
        <Notice tone="neutral">
          The plans at other budgets are the best found in a short search, so their results may be low.
        </Notice>
      )}
      <CampaignsSideBySide
        title="Sensitivity by campaign"
        description={table.description}
        base={less.length}
        cases={[points[0], plan, points[1]].filter(hasPlan).map((each) => ({
          label: 'amount' in each ? changeOf(each, format) : 'This plan',
          campaigns: each.campaigns,
        }))}
      />
      <SensitivityTable dimension="product" {...table} />
      <SensitivityTable dimension="medium" {...table} />
    </>
  );
}

function whatChanges({ pots, campaigns }: SavedPlan): string {
  const names = new Intl.ListFormat('en-GB').format(pots.filter(({ outermost }) => outermost).map(({ pot }) => pot));
  if (names) return `The budget of ${names} is changed, and any caps within move in proportion.`;
  return `Each open period's budget is changed${campaigns.length > 0 ? '' : ', and the goals stay as they are'}.`;
}

function Budget({ plan }: { plan: SavedPlan }): ReactNode {
  const format = useFormat();
  const may = useMay();
  const { amount, percent } = useStep();
  const asked = useParam('period');
  const open = plan.periods.filter(({ closed }) => !closed);
  // Campaigns span periods, and money moves between them, so one period says little.
  const byPeriod = plan.campaigns.length === 0;
  const hasPots = plan.pots.length > 0;
  const choice = usePlanGrain(plan.id);
  const among = open.map(({ period }) => period);
  const named = byPeriod && asked !== null ? findSpan(choice.calendar, asked) : undefined;
  const span = named?.periods.some((period) => among.includes(period)) ? named : undefined;
  const query = useQuery({
    query: SensitivityQuery,
    pause: choice.pending,
    variables: {
      planId: plan.id,
      byPeriod,
      // Every grain is asked for at once, since asking again would solve again.
      byMonth: byPeriod && choice.offered,
      amounts: amount ? [-amount, amount] : [],
      percentages: amount ? [] : [-percent, percent],
    },
    requestPolicy: 'network-only',
  });
  const [{ data: answer }] = query;
  const points = answer?.budgetSensitivity;

  function chooseStep(choice: string): void {
    const suggested = Number(((hasPots ? plan.totalBudget : open[0].ownBudget) / 10).toPrecision(1)) || 1000;
    setParams(choice ? { percent: choice, amount: null } : { percent: null, amount: suggested });
  }

  return (
    <Stack>
      <QueryView query={query}>{(data) => <Headlines plan={plan} points={data.budgetSensitivity} />}</QueryView>
      {byPeriod && points && (points[1].totals?.attainment ?? 0) >= GOALS_MET && (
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
          <p className="text-muted">{whatChanges(plan)}</p>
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
          <option value="">± an amount{!hasPots && ' a period'}</option>
        </Select>
        {amount > 0 && (
          <NumberInput
            className="w-32 [&>input]:min-h-9"
            label={hasPots ? 'Amount' : 'Amount in each period'}
            like={['budgets', 'budget']}
            value={amount}
            onChange={(next) => setParams({ amount: next || null })}
          />
        )}
        {byPeriod && (
          <>
            <GrainSwitch choice={choice} />
            <PeriodSelect
              choice={choice}
              among={among}
              value={span?.name}
              onChange={(period) => setParams({ period })}
            />
          </>
        )}
        {may('EXPLORE') && (
          <ButtonLink icon={SlidersHorizontal} href={href('/plan/what-if', { id: plan.id })}>
            Try your own
          </ButtonLink>
        )}
      </div>
      {answer && (
        <div aria-busy={query[0].fetching} className="space-y-5 aria-busy:opacity-50">
          <Tables plan={plan} points={answer.budgetSensitivity} spans={answer.plan} span={span} />
        </div>
      )}
    </Stack>
  );
}

export function BudgetPage(): ReactNode {
  return <VariationFrame needs="READ">{(plan) => <Budget plan={plan} />}</VariationFrame>;
}
