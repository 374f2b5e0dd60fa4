import { column, defineTable, dimension, notNegative, required, unitRange } from '../../tables/columns.js';

const windowEnd = { dimension: 'period', allowsGroup: true } as const;

export const CAMPAIGNS_TABLE = defineTable({
  name: 'campaigns',
  label: 'Campaigns',
  section: 'Basics',
  help: 'What each product should achieve over a stretch of periods. With this table, goals belong to campaigns.',
  keys: [column('campaign', 'Campaign', 'name', 'What to call it.', required)],
  values: [
    dimension('product', '', required),
    dimension('segment', 'Blank means every segment. It may name a group.', { allowsGroup: true }),
    dimension('medium', 'Blank means every medium. It may name a group.', { allowsGroup: true }),
    column('first_period', 'First period', 'name', 'When it starts. A group means its first period.', windowEnd),
    column('last_period', 'Last period', 'name', 'When it ends. A group means its last period.', windowEnd),
    column('measure', 'Measure', 'choice', 'What it is judged by.', {
      choices: ['exposures', 'grps', 'reach', 'response'],
      default: 'exposures',
    }),
    column('frequency', 'Frequency', 'integer', 'With reach: count the people who are exposed at least this often.', {
      min: 1,
      max: 10,
      default: 1,
    }),
    column(
      'target',
      'Target',
      'number',
      'What to aim for. For reach it is a share of the population, such as 65%. Blank means the best possible.',
      notNegative,
    ),
    column('weight', 'Weight', 'number', 'Importance against the other campaigns: 2 counts twice as much as 1.', {
      ...notNegative,
      default: 1,
    }),
    column('priority', 'Priority', 'integer', 'With the priority objective, lower numbers are served first.', {
      default: 1,
    }),
    column('budget', 'Budget', 'money', 'The most that the campaign may spend.', notNegative),
    column(
      'min_period_share',
      'Least share per period',
      'fraction',
      "Each open period of the campaign gets at least this share of the campaign's exposures.",
      { ...unitRange, default: 0 },
    ),
  ],
});
