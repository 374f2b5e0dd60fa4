import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import type { Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { useChoice } from '@/lib/url';
import { QueryView, Select } from '@/ui';
import type { PlanWithFigures } from '../plan/plan-data';
import { hasPlan } from '../variation/trial';
import { FrontierChart } from './frontier-chart';
import { changeOf, whyNoPlan, type Point } from './points';
import { RANGES, useFrontier } from './use-frontier';
import { useYardstick, YardstickChoice } from './yardstick';

const CHOICES = ['60', '20', '100'] as const;
const FULLY_SPENT = 0.98;

/** Why the curve starts, ends and has gaps where it does. */
function remarksOn(points: Point[], tooLittle: Point | undefined, format: Format): string[] {
  const budgetOf = (point: Point): string => `${format.compactMoney(point.totalBudget)} (${changeOf(point, format)})`;
  const remarks = tooLittle
    ? [`No plan fits a budget of ${budgetOf(tooLittle)} or less. ${whyNoPlan(tooLittle, format)}`]
    : [];
  const rest = points.slice(tooLittle ? points.indexOf(tooLittle) + 1 : 0);
  const impossible = rest.filter((point) => !hasPlan(point) && point.status !== 'TIMEOUT');
  if (impossible.length > 0) {
    const changes = impossible.map((point) => changeOf(point, format)).join(', ');
    remarks.push(`There is no plan at ${changes}. ${whyNoPlan(impossible[0], format)}`);
  }
  const late = rest.filter(({ status }) => status === 'TIMEOUT' || status === 'FEASIBLE').length;
  if (late > 0)
    remarks.push(
      `The best plan is not proven at ${format.count(late, 'budget')}, where the curve may be low or missing.`,
    );
  const last = points.findLast(hasPlan);
  if (last && last.totalSpend < FULLY_SPENT * last.totalBudget) {
    remarks.push(
      `A budget of ${budgetOf(last)} spends only ${format.compactMoney(last.totalSpend)}, because goals are met or limits leave nothing more to buy.`,
    );
  }
  return remarks;
}

export function Frontier({ plan }: { plan: PlanWithFigures }): ReactNode {
  const format = useFormat();
  const [range, setRange] = useChoice('range', CHOICES);
  const yardstick = useYardstick(plan);
  const query = useFrontier(plan, range);
  const isGrowing = plan.campaigns.length > 0 && query[0].fetching;

  return (
    <QueryView query={query}>
      {(points) => {
        const tooLittle = points[points.findIndex(({ status }) => status !== 'INFEASIBLE') - 1];
        const remarks = remarksOn(points, tooLittle, format).concat(yardstick.remark ?? []);
        return (
          <ChartCard
            title={`${yardstick.name} against spend`}
            description={
              isGrowing
                ? 'Solving at other budgets. Each dot appears as it is found…'
                : 'Each dot is the best plan for a budget. Where the curve flattens, more money buys less.'
            }
            actions={
              <>
                <YardstickChoice plan={plan} />
                <Select
                  hideLabel
                  label="Range of budgets"
                  value={range}
                  onChange={(event) => setRange(event.target.value as typeof range)}
                >
                  {Object.keys(RANGES).map((percent) => (
                    <option key={percent} value={percent}>
                      Budget ±{format.percent(Number(percent) / 100, 0)}
                    </option>
                  ))}
                </Select>
              </>
            }
            className={query[0].fetching && !isGrowing ? 'opacity-50' : undefined}
            rows={points}
            stack={3}
            columns={[
              {
                header: 'Change in budget',
                value: ({ percentage }) => (percentage ?? 0) / 100,
                cell: (point) => (point.percentage ? changeOf(point, format) : <b>This plan</b>),
              },
              { header: 'Budget', value: (point) => point.totalBudget, format: format.money },
              { header: 'Spend', value: (point) => point.totalSpend, format: format.money },
              { header: yardstick.name, value: yardstick.of, format: yardstick.exact },
              !points.every(hasPlan) && {
                header: 'Why there is no plan',
                ownLine: true,
                value: (point) => whyNoPlan(point, format),
              },
            ]}
            footnote={remarks.length > 0 && remarks.map((remark) => <p key={remark}>{remark}</p>)}
          >
            <FrontierChart plan={plan} points={points} tooLittle={tooLittle} yardstick={yardstick} />
          </ChartCard>
        );
      }}
    </QueryView>
  );
}
