import {
  column,
  confidential,
  defineTable,
  dimension,
  notNegative,
  period,
  product,
  required,
} from '../tables/columns.js';

const UNNAMED = 'Leave it blank if it has no name.';
const lifeEnd = { dimension: 'period', allowsGroup: true } as const;

export const RATES_TABLE = defineTable({
  name: 'rates',
  label: 'Rate card',
  section: 'Basics',
  required: true,
  help: 'Everything that can be bought, with its audience and its price. Each row is a placement.',
  keys: [
    period,
    dimension('segment', `${UNNAMED} A group makes a national buy: one line, seen in every member.`, {
      allowsGroup: true,
    }),
    dimension('medium', UNNAMED),
    dimension('vehicle', UNNAMED),
    dimension('slot', UNNAMED),
  ],
  values: [
    column(
      'audience',
      'Audience',
      'number',
      'How many people see or hear one insertion. A row bought by the insertion needs this or a rating.',
      notNegative,
    ),
    confidential(
      column(
        'unit_rate',
        'Unit rate',
        'money',
        'The list price of one unit. An insertion is one unit unless Ad sizes says otherwise.',
        { ...notNegative, ...required },
      ),
    ),
    column(
      'basis',
      'Basis',
      'choice',
      'What the unit rate buys: an insertion, 1,000 impressions (cpm) or a rating point (cpp).',
      {
        choices: ['insertion', 'cpm', 'cpp'],
        default: 'insertion',
      },
    ),
    column(
      'rating',
      'Rating',
      'number',
      "In place of the audience: one insertion's points. 3.2 is 3.2% of the universe.",
      { min: 0, max: 100, inPoints: true },
    ),
    column(
      'impact',
      'Impact',
      'number',
      'What an exposure is worth, such as 0.6 for a short spot. It does not change GRPs or people reached.',
      { ...notNegative, default: 1 },
    ),
    column('vendor', 'Vendor', 'name', 'Who sells it. Blank means the vehicle.'),
  ],
});

export const PERIODS_TABLE = defineTable({
  name: 'periods',
  label: 'Periods',
  section: 'Basics',
  help: 'The periods to plan, in order of their dates or else of their rows. Without this table, Budgets gives them.',
  keys: [dimension('period', '', required)],
  values: [
    column('start', 'Start', 'date', 'The first day.'),
    column('end', 'End', 'date', 'The last day.'),
    column('closed', 'Closed', 'boolean', 'A closed period is over: its actuals stand in for a plan.', {
      default: false,
    }),
  ],
});

export const PRODUCTS_TABLE = defineTable({
  name: 'products',
  label: 'Products',
  section: 'Basics',
  help: 'The products to plan for. Without this table, they are those that other tables name.',
  keys: [dimension('product', '', required)],
  values: [
    column(
      'first_period',
      'First period',
      'name',
      'Nothing is bought for the product before this period. A group means its first period.',
      lifeEnd,
    ),
    column(
      'last_period',
      'Last period',
      'name',
      'Nothing is bought for the product after this period. A group means its last period.',
      lifeEnd,
    ),
  ],
});

export const GOALS_TABLE = defineTable({
  name: 'goals',
  label: 'Goals',
  section: 'Basics',
  help: 'How much each product matters, and the reach that it should get.',
  keys: [period, product],
  values: [
    column('weight', 'Weight', 'number', 'Importance against the other products: 2 counts twice as much as 1.', {
      ...notNegative,
      default: 1,
    }),
    column('priority', 'Priority', 'integer', 'With the priority objective, lower numbers are served first.', {
      default: 1,
    }),
    column(
      'target',
      'Target reach',
      'number',
      'The reach to aim for. Blank means the most that the product could get if the whole plan served it.',
      notNegative,
    ),
  ],
});

export const GROUPS_TABLE = defineTable({
  name: 'groups',
  label: 'Groups',
  section: 'Limits',
  help: "Named sets that other tables may use as keys, such as a month's weeks or one broadcaster's channels.",
  keys: [
    column('dimension', 'Kind', 'choice', 'What the group holds.', {
      choices: ['period', 'segment', 'medium', 'vehicle', 'product'],
      ...required,
    }),
    column('group', 'Group', 'name', "The group's name.", required),
    column('member', 'Member', 'name', 'One of its members. Add a row for each.', required),
  ],
  values: [],
});

export const ACTUALS_TABLE = defineTable({
  name: 'actuals',
  label: 'Actuals',
  section: 'Tracking',
  help: 'What was really bought in closed periods.',
  keys: [
    dimension('period'),
    dimension('segment', 'Blank means every segment. A national buy is named by its group.', { allowsGroup: true }),
    dimension('medium'),
    dimension('vehicle'),
    dimension('slot'),
    dimension('product'),
  ],
  values: [
    column('insertions', 'Insertions', 'integer', 'How many ran.', { ...notNegative, ...required }),
    confidential(
      column(
        'spend',
        'Spend',
        'money',
        'What they cost. Blank means the insertions at the rate. A row that covers several lines shares it among them.',
        notNegative,
      ),
    ),
    column(
      'delivered',
      'Delivered',
      'number',
      'The whole audience as it really ran: in points if the line is bought in points or has a rating, and otherwise in impressions. Blank means as on the rate card.',
      notNegative,
    ),
  ],
});
