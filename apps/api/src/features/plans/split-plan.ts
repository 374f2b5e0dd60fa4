import { addUp, adjustmentsByKind, type Part, type SpendAndReach, sum } from '@reachplan/files';
import { type Adjustment, type Dimension, nameKey, type Span } from '@reachplan/model';
import { groupBy, spanNamer } from '@reachplan/model/tables';
import type { Tx } from '../../platform/database/db.js';
import type { LineFilter, PlanDetail } from './read-plan.js';
import { type LineSum, sumLines } from './sum-lines.js';

export interface SplitPart extends Part {
  insertions: number;
  adjustments: SpendAndReach;
  adjustmentKinds: ReturnType<typeof adjustmentsByKind>;
}

export interface Split {
  parts: SplitPart[];
  total: SplitPart;
}

/** An adjustment has a period and, unless it is the firm's own cost or a deal's credit, a product. It has no place. */
function memberOf(adjustment: Adjustment, key: string): string | null {
  if (key === 'period') return adjustment.period;
  const isFirms = adjustment.kind === 'deal_credit' || (adjustment.kind === 'fixed_cost' && adjustment.product === '');
  return key === 'product' && !isFirms ? adjustment.product : null;
}

export function adjustmentsMatching({ adjustments }: PlanDetail, filter?: LineFilter | null): Adjustment[] {
  const { search, periods, ...keys } = filter ?? {};
  if (search?.trim()) return [];
  const wanted = periods && new Set(periods.map(nameKey));
  return adjustments.filter(
    (adjustment) =>
      (wanted?.has(nameKey(adjustment.period)) ?? true) &&
      Object.entries(keys).every(([key, name]) => {
        const member = memberOf(adjustment, key);
        return name == null || (member !== null && nameKey(member) === nameKey(name));
      }),
  );
}

function partOf(name: string | null, lines: LineSum[] = [], adjustments: Adjustment[] = []): SplitPart {
  return {
    name,
    ...addUp([...lines, ...adjustments]),
    insertions: sum(lines, ({ insertions }) => insertions),
    adjustments: addUp(adjustments),
    adjustmentKinds: adjustmentsByKind(adjustments),
  };
}

/** The matching lines and adjustments by one dimension. What belongs to no member comes last. */
export async function splitPlan(
  db: Tx,
  plan: PlanDetail,
  by: Dimension,
  filter?: LineFilter | null,
  spans?: Span[],
): Promise<Split> {
  const lines = await sumLines(db, plan, [by], { filter, spans });
  const adjustments = adjustmentsMatching(plan, filter);
  const spanOf = spanNamer(spans ?? []);
  const linesOf = groupBy(lines, (line): string | null => line[by] ?? '');
  const adjustmentsOf = groupBy(adjustments, (adjustment) =>
    memberOf({ ...adjustment, period: spanOf(adjustment.period) }, by),
  );
  const periods = by === 'period' ? plan.periods.map(({ period }) => spanOf(period)) : [];
  const names = [...new Set([...periods, ...linesOf.keys(), ...adjustmentsOf.keys()])]
    .filter((name) => linesOf.has(name) || adjustmentsOf.has(name))
    .sort((a, b) => Number(a === null) - Number(b === null));
  return {
    parts: names.map((name) => partOf(name, linesOf.get(name), adjustmentsOf.get(name))),
    total: partOf(null, lines, adjustments),
  };
}
