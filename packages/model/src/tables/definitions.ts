import { SETTINGS } from './settings.js';
import type { ColumnDefinition, ColumnType, Dimension, TableDefinition, TableName } from './types.js';

type Extra = Partial<ColumnDefinition>;

function column(name: string, label: string, type: ColumnType, help: string, extra: Extra = {}): ColumnDefinition {
  return { name, label, type, help, ...extra };
}

const DIMENSION_HELP: Record<Dimension, string> = {
  period: 'The stretch of time, such as a month or a quarter.',
  segment: 'The market, such as a region.',
  medium: 'The kind of channel, such as television or radio.',
  vehicle: 'The channel, station or title.',
  slot: 'The time or position, such as prime time or the front page.',
  product: 'The product advertised.',
};

function dimension(name: Dimension, ifBlank = `Blank means every ${name}.`, extra: Extra = {}): ColumnDefinition {
  const label = name[0].toUpperCase() + name.slice(1);
  return column(name, label, 'name', `${DIMENSION_HELP[name]} ${ifBlank}`.trim(), { dimension: name, ...extra });
}

const period = dimension('period');
const product = dimension('product');
const WHERE = ['segment', 'medium', 'vehicle', 'slot'] as const;
const place = [period, ...WHERE.map((name) => dimension(name))];
const cell = [...place, product];
const filter = cell.map((key) =>
  key.name === 'slot' ? key : { ...key, allowsGroup: true, help: `${key.help} It may name a group.` },
);
const required = { required: true };
const notNegative = { min: 0 };
const unitRange = { min: 0, max: 1 };
const note = column('note', 'Note', 'text', 'Anything you want to remember. It does not affect the plan.');

const DEFINITIONS: Record<TableName, Omit<TableDefinition, 'name'>> = {
  rates: {
    label: 'Rate card',
    section: 'Basics',
    required: true,
    help: 'Everything that can be bought, with its audience and its price. Each row is a placement.',
    keys: [period, ...WHERE.map((name) => dimension(name, 'Leave it blank if it has no name.'))],
    values: [
      column('audience', 'Audience', 'number', 'How many people see or hear one insertion.', {
        ...notNegative,
        ...required,
      }),
      column(
        'unit_rate',
        'Unit rate',
        'money',
        'The list price of one unit. An insertion is one unit unless Ad sizes says otherwise.',
        { ...notNegative, ...required },
      ),
    ],
  },
  budgets: {
    label: 'Budgets',
    section: 'Basics',
    required: true,
    help: 'The money for each period, for all products together.',
    keys: [period],
    values: [
      column('budget', 'Budget', 'money', 'The most that the period should spend, fixed costs included.', {
        ...notNegative,
        ...required,
      }),
      column(
        'reach_weight',
        'Reach weight',
        'fraction',
        'How much reach matters against overspending, where the budget is a goal and not a cap.',
        { ...unitRange, default: 0.5 },
      ),
      column('min_budget', 'Least spend', 'money', 'In joint planning, the least that this period must spend.', {
        ...notNegative,
        default: 0,
      }),
      column(
        'max_budget',
        'Most spend',
        'money',
        'In joint planning, the most that this period may spend. Blank means the total budget.',
        notNegative,
      ),
    ],
  },
  periods: {
    label: 'Periods',
    section: 'Basics',
    help: 'The periods to plan, in order. Without this table, Budgets gives them.',
    keys: [dimension('period', '', required)],
    values: [
      column('start', 'Start', 'date', 'The first day.'),
      column('end', 'End', 'date', 'The last day.'),
      column('closed', 'Closed', 'boolean', 'A closed period is over: its actuals stand in for a plan.', {
        default: false,
      }),
    ],
  },
  products: {
    label: 'Products',
    section: 'Basics',
    help: 'The products to plan for. Without this table, they are those that other tables name.',
    keys: [dimension('product', '', required)],
    values: [
      column('first_period', 'First period', 'name', 'Nothing is bought for the product before this period.', {
        dimension: 'period',
      }),
      column('last_period', 'Last period', 'name', 'Nothing is bought for the product after this period.', {
        dimension: 'period',
      }),
    ],
  },
  goals: {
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
  },
  media: {
    label: 'Ad sizes',
    section: 'Costs',
    help: 'How many priced units one insertion takes, such as 24 square centimetres or three 10-second units.',
    keys: cell,
    values: [
      column('unit', 'Unit', 'text', 'What the rate card prices, such as "10 seconds".'),
      column('units_per_insertion', 'Units per insertion', 'number', 'It multiplies the cost, not the audience.', {
        ...notNegative,
        default: 1,
      }),
    ],
  },
  terms: {
    label: 'Discounts and commission',
    section: 'Costs',
    help: 'What you really pay against the rate card.',
    keys: cell,
    values: [
      column('discount', 'Discount', 'fraction', 'Taken off the list price.', { ...unitRange, default: 0 }),
      column('commission', 'Commission', 'fraction', 'Added to the price after discount.', {
        ...unitRange,
        default: 0,
      }),
    ],
  },
  fixed_costs: {
    label: 'Fixed costs',
    section: 'Costs',
    help: 'Costs such as production, which come out of the budget whatever is bought.',
    keys: [
      period,
      dimension('product', "Blank means the firm's own cost."),
      column('name', 'Name', 'name', 'What the cost is for.'),
    ],
    values: [
      column('amount', 'Amount', 'money', 'The cost in each period that the row covers.', {
        ...notNegative,
        ...required,
      }),
    ],
  },
  profiles: {
    label: 'Audience profiles',
    section: 'Audience',
    help: "The part of each audience that could be a product's customer.",
    keys: [
      ...cell,
      column(
        'criterion',
        'Criterion',
        'name',
        'What marks a potential customer, such as income or age. Blank means every criterion.',
      ),
    ],
    values: [
      column('share', 'Share', 'fraction', 'The part of the audience that meets the criterion.', {
        ...unitRange,
        default: 1,
      }),
    ],
  },
  criteria_weights: {
    label: 'Criteria weights',
    section: 'Audience',
    help: 'How much each profile criterion matters to each product. Without it, they count equally.',
    keys: [
      product,
      column('criterion', 'Criterion', 'name', 'A criterion of Audience profiles. Blank means every criterion.'),
    ],
    values: [column('weight', 'Weight', 'number', "Importance against the product's other criteria.", notNegative)],
  },
  appropriateness: {
    label: 'Media fit',
    section: 'Audience',
    help: 'How well each medium suits each segment.',
    keys: [dimension('segment'), dimension('medium')],
    values: [
      column('factor', 'Factor', 'fraction', 'Reach is multiplied by it: 100% counts in full.', {
        ...unitRange,
        default: 1,
      }),
    ],
  },
  cross_effects: {
    label: 'Cross-product effects',
    section: 'Effects',
    help: 'How advertising one product helps or hurts another.',
    keys: [
      period,
      { ...product, help: 'The product that gains or loses. Blank means every product.' },
      column('from_product', 'From product', 'name', 'The product advertised. Blank means every other product.', {
        dimension: 'product',
      }),
    ],
    values: [
      column(
        'effect',
        'Effect',
        'fraction',
        "The part of the advertised product's own reach that carries across. It may be negative.",
        { default: 0 },
      ),
    ],
  },
  retention: {
    label: 'Retention',
    section: 'Effects',
    help: 'How much advertising is remembered from one period to the next.',
    keys: cell,
    values: [
      column('retention', 'Retention', 'fraction', 'The part remembered. It does not apply in the first period.', {
        ...unitRange,
        default: 0,
      }),
    ],
  },
  bounds: {
    label: 'Insertion limits',
    section: 'Limits',
    help: 'The fewest and most insertions of each product in each placement. Every matching row applies, so the tightest holds.',
    keys: cell,
    values: [
      column('min', 'Minimum', 'integer', 'Buy at least this many.', { ...notNegative, default: 0 }),
      column('max', 'Maximum', 'integer', 'Buy at most this many. Blank means no limit.', notNegative),
      column('min_if_bought', 'Minimum if bought', 'integer', 'Buy at least this many, or none.', {
        ...notNegative,
        default: 0,
      }),
    ],
  },
  rules: {
    label: 'Rules',
    section: 'Limits',
    help: "Limits on a total, such as a brand's share of the budget or a year's commitment to a broadcaster.",
    keys: [column('name', 'Name', 'name', 'What to call the rule in explanations.', required)],
    values: [
      ...filter,
      column('measure', 'Measure', 'choice', 'What is added up. A spend share is a part of the budget, from 0 to 1.', {
        choices: ['spend', 'spend_share', 'insertions', 'units', 'impressions', 'reach'],
        ...required,
      }),
      column('min', 'Minimum', 'number', 'The total must be at least this.', notNegative),
      column('max', 'Maximum', 'number', 'The total must be at most this.', notNegative),
      column(
        'per',
        'Per',
        'text',
        'The rule holds separately for each value of these, such as "period vehicle". "none" makes one total over all periods.',
        { default: 'period' },
      ),
    ],
  },
  groups: {
    label: 'Groups',
    section: 'Limits',
    help: "Named sets for rules to filter by, such as one broadcaster's channels.",
    keys: [
      column('dimension', 'Kind', 'choice', 'What the group holds.', {
        choices: ['period', 'segment', 'medium', 'vehicle', 'product'],
        ...required,
      }),
      column('group', 'Group', 'name', "The group's name.", required),
      column('member', 'Member', 'name', 'One of its members. Add a row for each.', required),
    ],
    values: [],
  },
  response: {
    label: 'Diminishing returns',
    section: 'Effects',
    help: 'How much less each further insertion in the same placement is worth.',
    keys: [
      ...cell,
      column('from_insertion', 'From insertion', 'integer', 'The first insertion that the factor applies to.', {
        min: 1,
        ...required,
      }),
    ],
    values: [
      column('factor', 'Factor', 'fraction', 'What each insertion counts from there on. Factors never rise.', {
        ...unitRange,
        ...required,
      }),
    ],
  },
  spill: {
    label: 'Spill and national buys',
    section: 'Audience',
    help: 'Audience that a placement delivers outside the segment where it is bought.',
    keys: [
      ...place,
      column('to_segment', 'To segment', 'name', 'Where the extra audience is.', { dimension: 'segment', ...required }),
    ],
    values: [
      column('audience', 'Audience', 'number', 'How many people there see or hear one insertion.', {
        ...notNegative,
        ...required,
      }),
    ],
  },
  populations: {
    label: 'Populations',
    section: 'Audience',
    help: 'How many potential customers there are. With it, plans report people reached and frequency.',
    keys: [period, dimension('segment'), product],
    values: [
      column('population', 'Population', 'number', "The product's potential customers in the segment.", {
        ...notNegative,
        ...required,
      }),
    ],
  },
  competitors: {
    label: 'Competitors',
    section: 'Effects',
    help: "What competitors' advertising takes from your reach.",
    keys: [period, product, column('competitor', 'Competitor', 'name', "The competitor's name.")],
    values: [
      column('exposures', 'Exposures', 'number', 'The exposures that the competitor is expected to buy.', notNegative),
      column('effect', 'Effect', 'fraction', 'What each of them adds to your reach. It is usually negative.'),
    ],
  },
  actuals: {
    label: 'Actuals',
    section: 'Tracking',
    help: 'What was really bought in closed periods.',
    keys: cell,
    values: [
      column('insertions', 'Insertions', 'integer', 'How many ran.', { ...notNegative, ...required }),
      column('spend', 'Spend', 'money', 'What they cost. Blank means the insertions at the rate.', notNegative),
    ],
  },
  settings: {
    label: 'Settings',
    section: 'Basics',
    help: 'How the plan is worked out.',
    keys: [
      column('key', 'Setting', 'choice', "The setting's name.", {
        choices: SETTINGS.map(({ name }) => name),
        ...required,
      }),
    ],
    values: [column('value', 'Value', 'text', "The setting's value. Blank means its default.")],
  },
};

/** The one definition of every table, which validation, files, the database and the editor all read. */
export const TABLES = Object.fromEntries(
  Object.entries(DEFINITIONS).map(([name, table]): [string, TableDefinition] => [
    name,
    { ...table, name: name as TableName, values: [...table.values, note] },
  ]),
) as Record<TableName, TableDefinition>;

export function columnsOf(table: TableName): ColumnDefinition[] {
  return [...TABLES[table].keys, ...TABLES[table].values];
}
