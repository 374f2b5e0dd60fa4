import type { Dimension, Line, LineKey, Span } from '@reachplan/model';
import { Prisma } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { addQuantities, boughtIn, NONE, type Quantity } from './quantity.js';
import { LINE_KEYS, type LineOrder, type LineQuery, matching, type PlanDetail } from './read-plan.js';

const SUM_ORDERS: Record<LineOrder, string> = {
  plan: 'min(number)',
  spend: 'sum(spend)',
  reach: 'sum(reach)',
  insertions: 'sum(insertions)',
  cost_per_thousand: 'sum(spend) / nullif(sum(reach), 0)',
};

export interface LineSum extends Partial<LineKey> {
  lineCount: number;
  insertions: number;
  spend: number;
  reach: number;
  impressions: number;
  bought: Quantity | null;
}

export interface SumQuery extends LineQuery {
  /** Months or quarters, whose names then stand for their periods. */
  spans?: readonly Span[];
}

function matchingBySpan(plan: PlanDetail, { filter, spans }: SumQuery): Prisma.Sql {
  if (!spans) return matching(plan, filter ?? {});
  const names = spans.flatMap(({ name, periods }) =>
    periods.map((one) => [plan.renaming.storedName('period', one), name]),
  );
  return Prisma.sql`FROM (
    SELECT coalesce(${JSON.stringify(Object.fromEntries(names))}::jsonb ->> period, period) AS period,
      segment, medium, vehicle, slot, product, number, insertions, spend, reach, impressions, unit, units
    ${matching(plan, filter ?? {})}
  ) by_span`;
}

/** How many sums `sumLines` gives by every key, on all pages. */
export async function countSums(db: Tx, plan: PlanDetail, query: SumQuery): Promise<number> {
  const [{ count }] = await db.$queryRaw<{ count: number }[]>`
    SELECT count(*)::int FROM (SELECT DISTINCT ${Prisma.raw(LINE_KEYS.join(', '))} ${matchingBySpan(plan, query)}) sums`;
  return count;
}

/** The matching lines added up for each combination of `by`. With no `by` there is one sum. */
export async function sumLines(db: Tx, plan: PlanDetail, by: Dimension[], query: SumQuery): Promise<LineSum[]> {
  const { orderBy = 'plan', descending, first, offset = 0, spans } = query;
  const keys = LINE_KEYS.filter((key) => by.includes(key));
  const listed = (some: string[]): Prisma.Sql => Prisma.raw(some.map((key) => `${key}, `).join(''));
  const [columns, otherColumns] = [listed(keys), listed(keys.filter((key) => key !== 'segment'))];
  const sums = await db.$queryRaw<(Omit<LineSum, 'bought'> & { byUnit: Line[] | null })[]>`
    SELECT ${columns} coalesce(sum(lines), 0)::int AS "lineCount",
      coalesce(sum(insertions), 0) AS insertions, coalesce(sum(spend), 0)::float8 AS spend,
      coalesce(sum(reach), 0) AS reach, coalesce(sum(impressions), 0) AS impressions,
      json_agg(json_build_object('segment', segment, 'unit', unit, 'units', units, 'insertions', insertions)) AS "byUnit"
    FROM (
      SELECT ${otherColumns} segment, unit, count(*) AS lines, min(number) AS number, sum(insertions) AS insertions,
        sum(units) AS units, sum(spend) AS spend, sum(reach) AS reach, sum(impressions) AS impressions
      ${matchingBySpan(plan, query)}
      GROUP BY ${otherColumns} segment, unit
    ) in_one_unit
    GROUP BY ${Prisma.raw(keys.join(', ') || '()')}
    ORDER BY ${Prisma.raw(`${SUM_ORDERS[orderBy]} ${descending ? 'DESC' : 'ASC'}`)} NULLS LAST, min(number)
    LIMIT ${first ?? null}::int OFFSET ${offset}`;
  return sums.map(({ byUnit, ...sum }) => ({
    ...plan.renaming.apply(sum),
    ...(spans && { period: sum.period }),
    bought: (byUnit ?? []).map((part) => boughtIn(plan.renaming.apply(part))).reduce(addQuantities, NONE),
  }));
}
