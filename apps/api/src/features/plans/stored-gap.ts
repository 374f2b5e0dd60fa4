import { gapOfPlan, type Warning } from '@reachplan/model';
import { renderMessage } from '@reachplan/model/tables';
import type { PlanStatus } from '../../generated/prisma/client.js';
import type { Figures } from './store-plan.js';

/** Release 0.1.0 put the widest gap of any one period in this sentence, as if it were the plan's. */
const WIDEST_GAP = /^(Time ran out, so the plan|The plan) may be up to \S+% short of the best(.*)$/s;
/** It stored no `cutShort`, and began its warning so when something other than time kept a plan from being proven. */
const NOT_FOR_TIME = /^The plan may (be up to|not be the cheapest)/;

/** How near the best a stored plan is, and its warnings with that same figure in them. */
export function storedGap(
  figures: Figures,
  status: PlanStatus,
): { gap: number; cutShort: boolean; warnings: Warning[] } {
  const gap = gapOfPlan(figures);
  const { cutShort, warnings } = figures;
  if (cutShort !== undefined) return { gap, cutShort, warnings };
  return {
    gap,
    cutShort: status === 'FEASIBLE' && !warnings.some(({ message }) => NOT_FOR_TIME.test(message)),
    warnings: warnings.map((warning) => {
      const [, start, end] = WIDEST_GAP.exec(warning.message) ?? [];
      if (!start) return warning;
      const parts = [`${start} may be up to `, { number: Number((100 * gap).toFixed(2)) }, `% short of the best${end}`];
      return { ...warning, parts, message: renderMessage(parts) };
    }),
  };
}
