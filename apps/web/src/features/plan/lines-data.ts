import type { LineKey } from '@reachplan/model';
import { nameOf } from '@/lib/format';
import { graphql, type ResultOf, type VariablesOf } from '@/lib/graphql';
import type { LineScope } from './line-scope';
import { Bought } from './quantity';

export const PlanLines = graphql(
  `
    query PlanLines(
      $id: ID!
      $filter: LineFilter
      $orderBy: LineOrder!
      $descending: Boolean!
      $first: Int!
      $offset: Int!
      $grain: Grain!
      $summed: Boolean!
      $prices: Boolean!
    ) {
      plan(id: $id) {
        id
        lines(filter: $filter, orderBy: $orderBy, descending: $descending, first: $first, offset: $offset) {
          totalCount
          sum {
            bought {
              ...Bought
            }
            spend @include(if: $prices)
            reach
            costPerThousand @include(if: $prices)
          }
          adjustments {
            kind
            spend @include(if: $prices)
            reach
          }
          total {
            spend @include(if: $prices)
            reach
            costPerThousand @include(if: $prices)
          }
          items @skip(if: $summed) {
            period
            segment
            medium
            vehicle
            slot
            product
            insertions
            bought {
              ...Bought
            }
            spend @include(if: $prices)
            reach
            costPerThousand @include(if: $prices)
            min
            max
            position
          }
        }
        linesBy(
          grain: $grain
          filter: $filter
          orderBy: $orderBy
          descending: $descending
          first: $first
          offset: $offset
        ) @include(if: $summed) {
          totalCount
          items {
            period
            segment
            medium
            vehicle
            slot
            product
            lineCount
            bought {
              ...Bought
            }
            spend @include(if: $prices)
            reach
            costPerThousand @include(if: $prices)
          }
        }
      }
    }
  `,
  [Bought],
);

export type Answer = ResultOf<typeof PlanLines>['plan'];
export type Line = NonNullable<Answer['lines']['items']>[number];
/** A line, or the sum of one product's lines in one placement over a month or a quarter. */
export type Row = Line | (Omit<NonNullable<Answer['linesBy']>['items'][number], keyof LineKey> & LineKey);
export type Order = VariablesOf<typeof PlanLines>['orderBy'];

export const POSITIONS: Record<Line['position'], string> = {
  MINIMUM: 'At minimum',
  MAXIMUM: 'At maximum',
  BETWEEN: 'Between limits',
  FIXED: 'Fixed',
  ACTUAL: 'Actual',
};

export function rowsOf({ lines, linesBy }: Answer): Row[] {
  const sums = linesBy?.items.map(({ period, segment, medium, vehicle, slot, product, ...figures }) => ({
    ...{ period: period ?? '', segment: segment ?? '', medium: medium ?? '' },
    ...{ vehicle: vehicle ?? '', slot: slot ?? '', product: product ?? '' },
    ...figures,
  }));
  return sums ?? lines.items ?? [];
}

export function variablesOf({
  choice,
  variables: { filter },
}: LineScope): Pick<VariablesOf<typeof PlanLines>, 'filter' | 'grain' | 'summed'> {
  return { filter, grain: choice.argument, summed: choice.grain !== 'week' };
}

/** "Channel 1 · Prime time". */
export function vehicleAndSlot({ vehicle, slot }: Pick<LineKey, 'vehicle' | 'slot'>): string {
  return nameOf([vehicle, slot].filter(Boolean).join(' · '));
}

/** "T1 · North · Radio · Drive FM · Breakfast". */
export function placementOf(line: Omit<LineKey, 'product'>): string {
  return [line.period, line.segment, line.medium, vehicleAndSlot(line)].filter(Boolean).join(' · ');
}
