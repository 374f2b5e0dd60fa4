import { addUp } from '../../check/totals.js';
import type { Figures } from '../../horizon/horizon.js';
import type { Goal } from '../../horizon/slice.js';
import { splitSlice } from '../../horizon/split-slice.js';

export function grpsOf({ filter }: Goal, figures: Figures[]): number {
  const periods = figures.map(({ period }) => period);
  const totals = splitSlice({ filter, per: [], measure: 'grps' }, periods);
  return totals.reduce((sum, total) => sum + addUp(total, figures), 0);
}
