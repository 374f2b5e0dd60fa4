import type { ReactNode } from 'react';
import { BarCell, ChartCard } from '@/charts';
import { BRAND } from '@/lib/colours';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Remarked } from './campaign-table';
import { ratio, sum } from './figures';

export const PotFigures = graphql(`
  fragment PotFigures on Plan {
    pots {
      pot
      periods
      budget
      minBudget
      spend
    }
    periods {
      period
      spend
    }
  }
`);

/** The budgets that groups of periods share, and what the plan spends of each. */
export function Pots({ plan }: { plan: FragmentOf<typeof PotFigures> }): ReactNode {
  const format = useFormat();
  const pots = plan.pots.map((pot) => {
    const netOfAll = sum(plan.periods, ({ period, spend }) => (pot.periods.includes(period) ? spend : 0));
    return { ...pot, creditLeftOut: Number((pot.spend - netOfAll).toFixed(2)) };
  });
  const periods = pots.flatMap((pot) => pot.periods);
  return (
    <ChartCard
      fold
      stack={3}
      title="Pots"
      description={`Each is a cap on its periods together.${new Set(periods).size < periods.length ? ' They overlap, so they do not add up.' : ''}`}
      rows={pots}
      footnote={
        pots.some(({ creditLeftOut }) => creditLeftOut > 0) &&
        "A deal's credit counts only towards a pot that covers all of the deal's periods. Totals by period take it off the period in which it is paid."
      }
      columns={[
        {
          header: 'Pot',
          value: ({ pot }) => pot,
          cell: (row) => (
            <Remarked remark={format.count(row.periods.length, 'period')}>
              <span className="font-medium">{row.pot}</span>
            </Remarked>
          ),
        },
        {
          header: 'Budget',
          numeric: true,
          value: ({ budget }) => budget,
          cell: ({ budget, minBudget }) => (
            <Remarked remark={minBudget > 0 && `at least ${format.money(minBudget)}`}>
              {budget === null ? 'No cap' : format.money(budget)}
            </Remarked>
          ),
        },
        {
          header: 'Spend',
          numeric: true,
          value: ({ spend }) => spend,
          cell: ({ spend, creditLeftOut }) => (
            <Remarked
              remark={
                creditLeftOut > 0 && (
                  <span className="inline-block max-w-24 whitespace-normal">
                    before {format.compactMoney(creditLeftOut)} of credits
                  </span>
                )
              }
            >
              {format.money(spend)}
            </Remarked>
          ),
        },
        {
          header: 'Used',
          numeric: true,
          wide: true,
          value: ({ spend, budget }) => ratio(spend, budget),
          cell({ spend, budget }) {
            const used = ratio(spend, budget);
            return (
              <BarCell value={Math.min(1, used ?? 0)} max={1} colour={BRAND} exact={format.percent(used, 3)}>
                {format.percent(used)}
              </BarCell>
            );
          },
        },
      ]}
    />
  );
}
