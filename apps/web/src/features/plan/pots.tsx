import type { ReactNode } from 'react';
import { BarCell, ChartCard } from '@/charts';
import { BRAND } from '@/lib/colours';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Remarked } from './campaign-table';
import { ratio } from './figures';

export const PotFigures = graphql(`
  fragment PotFigures on PotResult {
    pot
    periods
    budget
    minBudget
    spend
  }
`);

/** The budgets that groups of periods share, and what the plan spends of each. */
export function Pots({ pots }: { pots: readonly FragmentOf<typeof PotFigures>[] }): ReactNode {
  const format = useFormat();
  const periods = pots.flatMap((pot) => pot.periods);
  return (
    <ChartCard
      fold
      stack={3}
      title="Pots"
      description={`Each is a cap on its periods together.${new Set(periods).size < periods.length ? ' They overlap, so they do not add up.' : ''}`}
      rows={pots}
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
        { header: 'Spend', value: ({ spend }) => spend, format: format.money },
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
