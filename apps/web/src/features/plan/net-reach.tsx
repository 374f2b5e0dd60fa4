import { findSpan, groupBy, type Span } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { BarCell, ChartCard } from '@/charts';
import { inWords, nameOf } from '@/lib/format';
import { graphql } from '@/lib/graphql';
import { useColours, useFormat } from '@/lib/session';
import { setParams, useParam } from '@/lib/url';
import { QueryView } from '@/ui';
import { nounOf } from '../calendar/grains';
import { PeriodSelect } from '../calendar/period-select';
import { usePlanGrain } from '../calendar/use-plan-grain';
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
export function NetReach({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const asked = useParam('period');
  const choice = usePlanGrain(planId);
  const query = useQuery({ query: PlanAudiences, variables: { id: planId } });

  return (
    <QueryView query={query}>
      {({ plan }) => {
        const rows = plan.periods.flatMap(({ period, products }) =>
          products.flatMap((product) =>
            product.netReach === null ? [] : [{ ...product, period, share: product.shareReached }],
          ),
        );
        const first = (rows.find(({ netReach }) => netReach) ?? rows.at(0))?.period;
        if (first === undefined || choice.pending) return null;
        const among = [...new Set(rows.map(({ period }) => period))];
        const hasRows = ({ periods }: Span): boolean => periods.some((period) => among.includes(period));
        const named = asked === null ? undefined : findSpan(choice.calendar, asked);
        const shown = named && hasRows(named) ? named : choice.spans.find(({ periods }) => periods.includes(first));
        if (!shown) return null;
        const within = rows.filter(({ period }) => shown.periods.includes(period));
        const best = [...groupBy(within, ({ product }) => product).values()].map((own) =>
          own.reduce((most, row) => ((row.netReach ?? 0) > (most.netReach ?? 0) ? row : most)),
        );
        const unit = nounOf(choice.calendar, 'week');
        const isLonger = shown.periods.length > 1;

        return (
          <ChartCard
            fold
            title="Net reach and frequency"
            description={`Potential customers who see the advertising at least once in a ${unit}, and how often on average`}
            footnote={
              isLonger &&
              `The same people recur, so ${unit}s cannot be added up. Each product's best ${unit} in ${shown.name} is shown, and the download has every ${unit}.`
            }
            rows={best}
            allRows={() => within}
            actions={
              <PeriodSelect
                label="Period of net reach"
                first={false}
                choice={choice}
                among={among}
                value={shown.name}
                onChange={(period) => setParams({ period })}
              />
            }
            columns={[
              {
                header: inWords(unit),
                value: ({ period }) => period,
                cell: ({ period, netReach }) => (isLonger && !netReach ? '–' : period),
                secondary: !isLonger,
              },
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
