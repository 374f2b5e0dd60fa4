import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { ChartCard, type DataColumn } from '@/charts';
import { nameOf } from '@/lib/format';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { useChoice } from '@/lib/url';
import { Delta, QueryView, Select } from '@/ui';
import { totalOf } from '../plan/breakdown';
import { sum } from '../plan/figures';
import { vehicleAndSlot } from '../plan/lines';
import { MemberName } from '../plan/member-name';
import { change } from './align';
import { letterOf } from './plan-letter';

export const MovedLinesQuery = graphql(`
  query MovedLines($ids: [ID!]!, $first: Int!) {
    comparePlans(planIds: $ids) {
      plans {
        id
        adjustments {
          spend
          reach
        }
      }
      movedLines(first: $first) {
        totalCount
        items {
          period
          segment
          medium
          vehicle
          slot
          product
          amounts {
            insertions
            spend
            reach
          }
        }
        rest {
          insertions
          spend
          reach
        }
      }
    }
  }
`);

type Comparison = ResultOf<typeof MovedLinesQuery>['comparePlans'];
type Line = Comparison['movedLines']['items'][number];

interface Row {
  label: string;
  line?: Line;
  amounts: Line['amounts'];
}

const LENGTHS = ['10', '50', '500'] as const;

/** The moved lines and then everything else, so that each column adds up to the plans' own difference. */
function rowsOf({ plans, movedLines: { items, rest } }: Comparison): Row[] {
  if (items.length === 0) return [];
  const adjustments = plans.map((plan) => ({ insertions: 0, ...totalOf(plan.adjustments) }));
  return [
    ...items.map((line) => ({
      label: [line.period, line.segment, line.medium, vehicleAndSlot(line)].filter(Boolean).join(' · '),
      line,
      amounts: line.amounts,
    })),
    { label: 'All other lines', amounts: rest },
    ...(adjustments.some(({ spend, reach }) => spend || reach)
      ? [{ label: 'Fixed costs and other effects', amounts: adjustments }]
      : []),
  ];
}

export function MovedLines({ ids }: { ids: string[] }): ReactNode {
  const format = useFormat();
  const [length, setLength] = useChoice<string>('lines', LENGTHS);
  const query = useQuery({ query: MovedLinesQuery, variables: { ids, first: Number(length) } });

  function columnsOf(rows: Row[], position: number): DataColumn<Row>[] {
    const letter = letterOf(position);
    const insertions = ({ amounts }: Row): number => amounts[position].insertions;
    const bought = {
      header: `Insertions in ${letter}`,
      value: insertions,
      format: format.number,
      footer: format.number(sum(rows, insertions)),
    };
    if (position === 0) return [bought];

    const changes = (['spend', 'reach'] as const).map((measure) => {
      const value = ({ amounts }: Row): number =>
        change(
          amounts.map((amount) => amount[measure]),
          position,
        );
      const [short, exact] =
        measure === 'spend' ? [format.compactMoney, format.money] : [format.compact, format.number];
      const delta = (moved: number): ReactNode => (
        <Delta
          value={moved}
          format={ids.length > 2 ? short : exact}
          better={measure === 'reach' ? 'higher' : undefined}
        />
      );
      return {
        header: `${letter} − A, ${measure}`,
        numeric: true,
        value,
        cell: (row: Row) => delta(value(row)),
        footer: delta(sum(rows, value)),
      };
    });
    return [bought, ...changes];
  }

  return (
    <QueryView query={query}>
      {({ comparePlans: comparison }) => {
        const rows = rowsOf(comparison);
        const { totalCount } = comparison.movedLines;
        return (
          <ChartCard
            title="Lines that moved most"
            description={
              totalCount > 0 &&
              `${format.count(totalCount, 'line differs', 'lines differ')}. The largest changes in spend come first.`
            }
            empty="These plans buy exactly the same"
            rows={rows}
            actions={
              totalCount > Number(LENGTHS[0]) && (
                <Select
                  hideLabel
                  label="Lines to show"
                  value={length}
                  onChange={(event) => setLength(event.target.value)}
                >
                  {LENGTHS.map((most) => (
                    <option key={most} value={most}>
                      Top {most}
                    </option>
                  ))}
                </Select>
              )
            }
            columns={[
              {
                header: 'Placement',
                value: ({ label }) => label,
                cell: ({ label }) => <div className="min-w-40">{label}</div>,
                footer: 'Total',
              },
              {
                header: 'Product',
                value: ({ line }) => line && nameOf(line.product),
                cell: ({ line }) => line && <MemberName dimension="product" name={line.product} />,
              },
              ...comparison.plans.flatMap((_, position) => columnsOf(rows, position)),
            ]}
          />
        );
      }}
    </QueryView>
  );
}
