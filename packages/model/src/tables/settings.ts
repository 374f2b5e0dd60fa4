import type { ColumnDefinition } from './types.js';

export interface Settings {
  objective: 'goals' | 'balanced' | 'priority' | 'max_reach' | 'min_cost';
  budget_mode: 'cap' | 'goal';
  retention_mode: 'uplift' | 'lagged' | 'carry_over';
  planning: 'rolling' | 'joint';
  reach_measure: 'exposures' | 'net';
  roll_unspent: boolean;
  as_of: string | null;
  stay_within: number;
  gap: number;
  time_limit: number;
  solver: 'auto' | 'highs';
  format_version: number;
}

/** Each setting, described as the `value` cell of its row in the `settings` table. */
export const SETTINGS: readonly (ColumnDefinition & { name: keyof Settings })[] = [
  {
    name: 'objective',
    label: 'Objective',
    type: 'choice',
    choices: ['goals', 'balanced', 'priority', 'max_reach', 'min_cost'],
    default: 'goals',
    help: 'What the plan aims for: close to every goal, no product left behind, goals in order of priority, the most reach, or the least cost.',
  },
  {
    name: 'budget_mode',
    label: 'Budget',
    type: 'choice',
    choices: ['cap', 'goal'],
    default: 'cap',
    help: 'A cap is never passed. As a goal, the budget may be passed where the reach is worth it.',
  },
  {
    name: 'retention_mode',
    label: 'Retention',
    type: 'choice',
    choices: ['uplift', 'lagged', 'carry_over'],
    default: 'uplift',
    help: "What retention is a share of: this period's audience, the previous period's audience, or the reach bought in the previous period.",
  },
  {
    name: 'planning',
    label: 'Planning',
    type: 'choice',
    choices: ['rolling', 'joint'],
    default: 'rolling',
    help: 'Rolling plans one period after another. Joint plans them together, and may move money between them.',
  },
  {
    name: 'reach_measure',
    label: 'Reach measure',
    type: 'choice',
    choices: ['exposures', 'net'],
    default: 'exposures',
    help: 'Count weighted exposures, or people reached at least once. Counting people needs populations.',
  },
  {
    name: 'roll_unspent',
    label: 'Roll unspent money forward',
    type: 'boolean',
    default: false,
    help: "What a period leaves or overspends changes the next period's budget.",
  },
  {
    name: 'as_of',
    label: 'Planning date',
    type: 'date',
    default: null,
    help: "The day from which cancellation deadlines and vendors' lead times are counted. Blank means that none has passed.",
  },
  {
    name: 'stay_within',
    label: 'Give up at most',
    type: 'fraction',
    min: 0,
    max: 1,
    default: 0.01,
    help: 'With a baseline: how far short of the best plan the result may fall, so that less has to change.',
  },
  {
    name: 'gap',
    label: 'Precision',
    type: 'fraction',
    min: 0,
    max: 1,
    default: 1e-4,
    help: 'Stop once the plan is proven to be this close to the best possible.',
  },
  {
    name: 'time_limit',
    label: 'Time limit',
    type: 'number',
    min: 0,
    default: 60,
    help: 'Seconds for the whole solve. When they run out, the best plan so far is returned.',
  },
  {
    name: 'solver',
    label: 'Solver',
    type: 'choice',
    choices: ['auto', 'highs'],
    default: 'auto',
    help: 'Auto picks the fastest method. Highs hands each model to the HiGHS solver as it is.',
  },
  {
    name: 'format_version',
    label: 'Format version',
    type: 'integer',
    min: 1,
    max: 1,
    default: 1,
    help: 'The version of these tables. Leave it as it is.',
  },
];
