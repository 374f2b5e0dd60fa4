import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { BarCell, ChartCard } from '@/charts';
import { nameOf } from '@/lib/format';
import { graphql } from '@/lib/graphql';
import { useColours, useFormat } from '@/lib/session';
import { setParams, useParam } from '@/lib/url';
import { QueryView, Select } from '@/ui';
import { MemberName } from './member-name';

const PlanAudiences = graphql(`
  query PlanAudiences($id: ID!) {
    plan(id: $id) {
      id
      periods {
        period
        products {
          product
          netReach
          frequency
          population
          shareReached
        }
      }
    }
  }
`);

/** People reached, for plans that know their populations. It is by period, since the same people recur in the next. */
export function NetReach({ planId, allPeriods }: { planId: string; allPeriods?: boolean }): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const asked = useParam('period');
  const query = useQuery({ query: PlanAudiences, variables: { id: planId } });

  return (
    <QueryView query={query}>
      {({ plan }) => {
        const rows = plan.periods.flatMap(({ period, products }) =>
          products.flatMap((product) =>
            product.netReach === null ? [] : [{ ...product, period, share: product.shareReached }],
          ),
        );
        const periods = [...new Set(rows.map(({ period }) => period))];
        const shown =
          periods.find((period) => period === asked) ?? (rows.find(({ netReach }) => netReach) ?? rows.at(0))?.period;
        if (rows.length === 0) return null;

        return (
          <ChartCard
            fold
            title="Net reach and frequency"
            description="Potential customers who see the advertising at least once in a period, and how often on average"
            rows={rows.filter(({ period }) => allPeriods || period === shown)}
            actions={
              !allPeriods && (
                <Select
                  hideLabel
                  label="Period of net reach"
                  value={shown}
                  onChange={(event) => setParams({ period: event.target.value })}
                >
                  {periods.map((period) => (
                    <option key={period}>{period}</option>
                  ))}
                </Select>
              )
            }
            columns={[
              { header: 'Period', value: ({ period }) => period, secondary: true },
              {
                header: 'Product',
                value: ({ product }) => nameOf(product),
                cell: ({ product }) => <MemberName dimension="product" name={product} />,
              },
              { header: 'Population', value: ({ population }) => population, format: format.number, secondary: true },
              { header: 'People reached', value: ({ netReach }) => netReach, format: format.number },
              {
                header: 'Share reached',
                numeric: true,
                wide: true,
                value: ({ share }) => share,
                cell: ({ share, product }) => (
                  <BarCell
                    value={share ?? 0}
                    max={1}
                    colour={colourOf('product', product)}
                    exact={format.percent(share, 3)}
                  >
                    {format.percent(share)}
                  </BarCell>
                ),
              },
              {
                header: 'Frequency',
                value: ({ frequency }) => frequency,
                format: (frequency) => format.number(frequency, 1),
              },
            ]}
          />
        );
      }}
    </QueryView>
  );
}
