import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { ChartCard, type DataColumn } from '@/charts';
import { client } from '@/lib/client';
import { errorMessage } from '@/lib/errors';
import { nameOf } from '@/lib/format';
import { graphql, type FragmentOf, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { toast } from '@/lib/toast';
import { useChoice } from '@/lib/url';
import { Delta, QueryView, Select } from '@/ui';
import { placementOf } from '../plan/lines-data';
import { MemberName } from '../plan/member-name';
import { Bought, needsUnits, quantityCell, writeQuantity } from '../plan/quantity';
import { change } from './align';
import { letterOf } from './plan-letter';

/** As many as one query may ask for. A download puts any more in one row. */
export const MOST_MOVED_LINES = 5000;

export const MovedLineFigures = graphql(
  `
    fragment MovedLineFigures on MovedLines {
      totalCount
      items {
        period
        segment
        medium
        vehicle
        slot
        product
        amounts {
          bought {
            ...Bought
          }
          spend
          reach
        }
      }
      rest {
        bought {
          ...Bought
        }
        spend
        reach
      }
    }
  `,
  [Bought],
);

export const MovedLinesQuery = graphql(
  `
    query MovedLines($ids: [ID!]!, $first: Int!) {
      comparePlans(planIds: $ids) {
        plans {
          id
          lines(first: 1) {
            sum {
              bought {
                ...Bought
              }
            }
          }
          split(by: PERIOD) {
            total {
              spend
              reach
              adjustments {
                spend
                reach
              }
            }
          }
        }
        movedLines(first: $first) {
          ...MovedLineFigures
        }
      }
    }
  `,
  [MovedLineFigures, Bought],
);

export type Moved = FragmentOf<typeof MovedLineFigures>;
type Comparison = ResultOf<typeof MovedLinesQuery>['comparePlans'];

export interface MovedRow {
  label: string;
  line?: Moved['items'][number];
  amounts: Moved['rest'];
}

const NOTHING = { amount: 0, unit: 'SPOTS' } as const;
const LENGTHS = ['10', '50', '500'] as const;

/** Each moved line, and then a row for all the other lines. */
export function movedRows({ items, rest }: Moved): MovedRow[] {
  const rows = items.map((line) => ({ label: placementOf(line), line, amounts: line.amounts }));
  return [...rows, { label: 'All other lines', amounts: rest }];
}

/** The moved lines and then everything else, so that each column adds up to the plans' own difference. */
function rowsOf({ plans, movedLines }: Comparison): MovedRow[] {
  const adjustments = plans.map(({ split }) => ({ bought: NOTHING, ...split.total.adjustments }));
  const differ = adjustments.some(
    ({ spend, reach }) => spend !== adjustments[0].spend || reach !== adjustments[0].reach,
  );
  if (movedLines.totalCount === 0 && !differ) return [];
  return [
    ...movedRows(movedLines),
    ...(adjustments.some(({ spend, reach }) => spend || reach)
      ? [{ label: 'Fixed costs, fees, credits and other effects', amounts: adjustments }]
      : []),
  ];
}

export function MovedLines({ ids, withReach }: { ids: string[]; withReach: boolean }): ReactNode {
  const format = useFormat();
  const [length, setLength] = useChoice<string>('lines', LENGTHS);
  const query = useQuery({ query: MovedLinesQuery, variables: { ids, first: Number(length) } });

  async function allRows(): Promise<MovedRow[] | undefined> {
    const { data, error } = await client.query(
      MovedLinesQuery,
      { ids, first: MOST_MOVED_LINES },
      { requestPolicy: 'network-only' },
    );
    if (error) toast.error(errorMessage(error));
    return data && rowsOf(data.comparePlans);
  }

  function columnsOf(totals: MovedRow, position: number): DataColumn<MovedRow>[] {
    const letter = letterOf(position);
    const withUnits = needsUnits(totals.amounts.map((amounts) => amounts.bought));
    const write = ({ amounts }: MovedRow): string => writeQuantity(amounts[position].bought, withUnits, format);
    const bought = {
      header: `${withUnits ? 'Bought' : 'Insertions'} in ${letter}`,
      numeric: true,
      value: ({ amounts }: MovedRow) => quantityCell(amounts[position].bought),
      cell: write,
      ownLine: position === 0,
      footer: write(totals),
    };
    if (position === 0) return [bought];

    const measures = withReach ? (['spend', 'reach'] as const) : (['spend'] as const);
    const changes = measures.map((measure) => {
      const value = ({ amounts }: MovedRow): number =>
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
        cell: (row: MovedRow) => delta(value(row)),
        footer: delta(value(totals)),
      };
    });
    return [bought, ...changes];
  }

  return (
    <QueryView query={query}>
      {({ comparePlans: comparison }) => {
        const rows = rowsOf(comparison);
        const totals = {
          label: 'Total',
          amounts: comparison.plans.map(({ split, lines }) => ({ ...split.total, ...lines.sum })),
        };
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
            allRows={allRows}
            stack={3}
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
                footer: totals.label,
              },
              {
                header: 'Product',
                ownLine: true,
                value: ({ line }) => line && nameOf(line.product),
                cell: ({ line }) => line && <MemberName dimension="product" name={line.product} />,
              },
              ...comparison.plans.flatMap((_, position) => columnsOf(totals, position)),
            ]}
          />
        );
      }}
    </QueryView>
  );
}
