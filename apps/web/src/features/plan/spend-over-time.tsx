import { groupBy } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { ChartCard } from '@/charts';
import { Columns } from '@/charts/columns';
import { inWords, nameOf } from '@/lib/format';
import { graphql } from '@/lib/graphql';
import { useColours, useFormat } from '@/lib/session';
import { QueryView, Stack } from '@/ui';
import { AdjustmentKinds, ADJUSTMENTS, REACH_EARNED } from './breakdown';
import { type LineFilter, useLineScope } from './line-scope';
import { useInFirmOrder } from './member-name';

const PlanOverTime = graphql(
  `
    query PlanOverTime($id: ID!, $filter: LineFilter, $grain: Grain) {
      plan(id: $id) {
        id
        split(by: MEDIUM, filter: $filter) {
          total {
            ...AdjustmentKinds
          }
        }
        breakdown(by: [PERIOD, MEDIUM], filter: $filter, grain: $grain) {
          period
          medium
          spend
          reach
        }
      }
    }
  `,
  [AdjustmentKinds],
);

/** The media mix, over time. */
export function SpendOverTime({ planId, filter }: { planId: string; filter?: LineFilter }): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const inFirmOrder = useInFirmOrder();
  const { choice, pending, variables, periods } = useLineScope(planId, filter ?? {}, 'parts');
  const query = useQuery({ query: PlanOverTime, variables: { id: planId, ...variables }, pause: pending });
  const names = choice.spans
    .filter((span) => !choice.offered || span.periods.some((period) => periods?.includes(period) ?? true))
    .map(({ name }) => name);
  const formats = { spend: [format.compactMoney, format.money], reach: [format.compact, format.number] };

  return (
    <QueryView query={query}>
      {({
        plan: {
          breakdown,
          split: { total: rest },
        },
      }) => (
        <Stack columns={2}>
          {(['spend', 'reach'] as const).map((measure) => {
            const name = measure === 'reach' && filter?.product !== undefined ? REACH_EARNED.label : inWords(measure);
            const title = `${name} by ${choice.noun} and medium`;
            const [short, exact] = formats[measure];
            const left = rest.adjustmentKinds
              .filter((adjustment) => adjustment[measure] !== 0)
              .map((adjustment) => `${ADJUSTMENTS[adjustment.kind].toLowerCase()} ${exact(adjustment[measure])}`);
            const notes = [
              choice.offered &&
                measure === 'reach' &&
                'A person can count many times here, so this is not net reach, and may exceed the population.',
              left.length > 0 && `Lines only. These belong to no medium: ${left.join(', ')}.`,
            ];
            return (
              <ChartCard
                key={measure}
                title={title}
                description={notes.filter(Boolean).join(' ')}
                rows={breakdown}
                empty="Nothing is bought here"
                className="break-inside-avoid"
                columns={[
                  { header: inWords(choice.noun), value: ({ period }) => period },
                  { header: 'Medium', value: ({ medium }) => nameOf(medium) },
                  { header: name, value: (cell) => cell[measure], format: exact },
                ]}
              >
                <Columns
                  stacked
                  label={title}
                  format={short}
                  categories={names}
                  series={inFirmOrder(
                    'medium',
                    groupBy(breakdown, ({ medium }) => medium ?? ''),
                    ([medium]) => medium,
                  ).map(([medium, cells]) => ({
                    label: nameOf(medium),
                    colour: colourOf('medium', medium),
                    values: names.map((period) => cells.find((cell) => cell.period === period)?.[measure] ?? 0),
                  }))}
                />
              </ChartCard>
            );
          })}
        </Stack>
      )}
    </QueryView>
  );
}
