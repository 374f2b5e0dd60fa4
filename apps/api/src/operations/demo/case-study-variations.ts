import type { Line, Row, TableName } from '@reachplan/model';
import type { Edit } from '../../features/scenarios/edit-scenario.js';

export const CREDIT =
  'The case study of Aggarwal, Gupta, Kaul, Krishnamoorthy and Jha, YJOR 27(2), 2017. ' +
  "A reconstruction, not the authors' data.";

export interface Variation {
  name: string;
  description: string;
  edits: Edit[];
}

const set = (table: TableName, key: Row, values: Row): Edit => ({ table, key, values });
const budgets = (amounts: Record<string, number>): Edit[] =>
  Object.entries(amounts).map(([period, budget]) => set('budgets', { period }, { budget }));
const invented = (what: string): string => `${what} Invented, on a reconstruction of Aggarwal et al. (2017).`;

export const LARGER_BUDGET: Variation = {
  name: 'Budget up 10%',
  description: invented('What a tenth more money in every period would buy.'),
  edits: budgets({ T1: 220e6, T2: 198e6, T3: 198e6 }),
};

export const BRAND_PUSH: Variation = {
  name: 'P5 push, television capped',
  description: invented(
    'P5 counts double, television takes at most 55% of each budget, and populations give net reach.',
  ),
  edits: [
    set('goals', { product: 'P5' }, { weight: 2 }),
    set('rules', { name: 'Television cap' }, { medium: 'Television', measure: 'spend_share', max: 0.55 }),
    set('fixed_costs', { period: 'T1', product: 'P5', name: 'Film production' }, { amount: 2.5e6 }),
    set('competitors', { product: 'P1', competitor: 'Market leader' }, { exposures: 40e6, effect: -0.02 }),
    ...Object.entries({ S1: 18e6, S2: 14e6, S3: 11e6, S4: 9e6 }).map(([segment, population]) =>
      set('populations', { segment }, { population }),
    ),
  ],
};

/** T1 ran as planned, but for one prime-time television spot in six. */
export function replanAfterCut(planned: Line[]): Variation {
  const actuals = planned
    .filter((line) => line.period === 'T1')
    .map(({ period, segment, medium, vehicle, slot, product, insertions }) => {
      const ran = medium === 'Television' && slot === 'PT' ? Math.ceil((insertions * 5) / 6) : insertions;
      return set('actuals', { period, segment, medium, vehicle, slot, product }, { insertions: ran });
    });
  return {
    name: 'Re-plan after T1, budget cut 15%',
    description: invented('T1 is closed with its actuals, and the two periods left lose 15% of their money.'),
    edits: [
      ...['T1', 'T2', 'T3'].map((period) => set('periods', { period }, { closed: period === 'T1' })),
      ...actuals,
      ...budgets({ T2: 153e6, T3: 153e6 }),
    ],
  };
}
