import type { ColumnDefinition, ColumnType, Dimension, TableDefinition } from './types.js';

type Extra = Partial<ColumnDefinition>;

export function column(
  name: string,
  label: string,
  type: ColumnType,
  help: string,
  extra: Extra = {},
): ColumnDefinition {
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

export function dimension(
  name: Dimension,
  ifBlank = `Blank means every ${name}.`,
  extra: Extra = {},
): ColumnDefinition {
  const label = name[0].toUpperCase() + name.slice(1);
  return column(name, label, 'name', `${DIMENSION_HELP[name]} ${ifBlank}`.trim(), { dimension: name, ...extra });
}

export function orGroup(key: ColumnDefinition): ColumnDefinition {
  return key.dimension === 'slot' ? key : { ...key, allowsGroup: true, help: `${key.help} It may name a group.` };
}

export function confidential(value: ColumnDefinition): ColumnDefinition {
  return { ...value, confidential: true };
}

export const period = orGroup(dimension('period'));
export const segment = orGroup(dimension('segment'));
export const medium = orGroup(dimension('medium'));
export const product = orGroup(dimension('product'));
export const placementKeys = [period, segment, medium, orGroup(dimension('vehicle')), dimension('slot')];
export const lineKeys = [...placementKeys, product];
/** The keys of a curve, which holds for every period and slot. */
export const channelKeys = lineKeys.filter(({ name }) => name !== 'period' && name !== 'slot');
/** The keys of a table that names single lines, as a plan does. */
export const oneLineKeys = lineKeys.map(({ name }) =>
  name === 'segment'
    ? dimension(name, 'As in the plan: a national buy is named by its group.', { allowsGroup: true })
    : dimension(name as Dimension, 'As in the plan.'),
);
export const sliceFilters = lineKeys;
export const vendorFilter = column(
  'vendor',
  'Vendor',
  'name',
  'Who sells it, as in the rate card. Blank means every vendor.',
);
export const required = { required: true };
export const notNegative = { min: 0 };
export const unitRange = { min: 0, max: 1 };

const note = column('note', 'Note', 'text', 'Anything you want to remember. It does not affect the plan.');

/** Every table ends with a `note` column. */
export function defineTable(table: TableDefinition): TableDefinition {
  return { ...table, values: [...table.values, note] };
}
