import { AXES, PERIOD } from '../tables/lookup.js';
import { Members } from '../tables/members.js';
import { didYouMean, nameKey, type Dimension } from '../tables/index.js';
import type { Context } from './reading.js';
import type { Measure } from './period.js';

/** A row of `rules`, before it is matched to any period's lines. */
export interface RuleFilter {
  name: string;
  row: number;
  measure: Measure;
  min: number;
  max: number;
  /** The ids allowed on each axis. Null allows all. */
  allowed: (Set<number> | null)[];
  /** The axes of its `per`. */
  per: number[];
  /** Whether it sums over several periods. */
  spanning: boolean;
}

type Reading = Omit<Context, 'period'>;
type Groups = Map<string, { name: string; dimension: Dimension; members: Set<number> }>;

function readGroups({ source, dimensions }: Reading): Groups {
  const sheet = source.sheets.groups;
  const groups: Groups = new Map();
  for (const row of sheet.rows()) {
    const dimension = sheet.text(row, 'dimension') as Dimension;
    const [name, member] = [sheet.text(row, 'group'), sheet.text(row, 'member')];
    const key = `${dimension} ${nameKey(name)}`;
    if (!groups.has(key)) groups.set(key, { name, dimension, members: new Set() });
    if (source.defined[dimension].idOf(name) !== undefined) {
      sheet.problem(row, 'group', `"${name}" is already the name of a ${dimension}. Give the group another name.`);
    }
    if (source.defined[dimension].idOf(member) === undefined) {
      sheet.problem(row, 'member', source.unknown(dimension, member));
    } else groups.get(key)!.members.add(dimensions[dimension].idOf(member)!);
  }
  return groups;
}

function readAllowed(
  { source, dimensions }: Reading,
  groups: Groups,
  row: number,
  axis: Dimension,
): Set<number> | null {
  const sheet = source.sheets.rules;
  const name = sheet.text(row, axis);
  if (name === '') return null;
  if (source.defined[axis].idOf(name) !== undefined) return new Set([dimensions[axis].idOf(name)!]);
  const group = groups.get(`${axis} ${nameKey(name)}`);
  if (group) return group.members;
  const others = [...groups.values()].filter(({ dimension }) => dimension === axis).map(({ name }) => name);
  sheet.skip(row, axis, source.unknown(axis, name, others));
  return null;
}

function readPer({ source }: Reading, row: number): number[] {
  const sheet = source.sheets.rules;
  const words: string[] = nameKey(sheet.text(row, 'per') || 'period').match(/[^\s,;+]+/g) ?? [];
  if (words.join() === 'none') return [];
  const unknown = words.find((word) => !AXES.some((axis) => axis === word));
  if (unknown !== undefined || words.length === 0) {
    const choices = `Per must be "none" alone, or any of ${AXES.join(', ')}`;
    sheet.skip(row, 'per', `${choices}, not "${sheet.text(row, 'per')}".${didYouMean(unknown ?? '', AXES)}`);
  }
  return [...AXES.keys()].filter((axis) => words.includes(AXES[axis]));
}

export function readRuleFilters(reading: Reading): RuleFilter[] {
  const { source } = reading;
  const sheet = source.sheets.rules;
  const groups = readGroups(reading);
  if (sheet.size === 0) return [];
  const rows = sheet.rows();
  sheet.require('measure');
  const filters = rows.map((row): RuleFilter => {
    const [min, max] = [sheet.numbers('min')[row], sheet.numbers('max')[row]];
    const measure = sheet.text(row, 'measure') as Measure;
    if (Number.isNaN(min) && Number.isNaN(max)) sheet.missing(row, 'max', 'A rule needs a minimum or a maximum.');
    if (min > max) sheet.skip(row, 'min', `The minimum, ${min}, is above the maximum, ${max}.`);
    for (const [column, share] of Object.entries(measure === 'spend_share' ? { min, max } : {})) {
      if (share > 1) sheet.skip(row, column, `A spend share must be from 0 to 1 (0% to 100%), not ${share}.`);
    }
    const allowed = AXES.map((axis) => readAllowed(reading, groups, row, axis));
    const per = readPer(reading, row);
    const spanning = !per.includes(PERIOD) && (allowed[PERIOD] ?? source.defined.period).size > 1;
    const name = sheet.text(row, 'name');
    return { name, row, measure, min: min || 0, max: Number.isNaN(max) ? Infinity : max, allowed, per, spanning };
  });
  // The order of a model's rows can decide between plans that tie, so it must not follow the order of the table.
  const names = new Members(sheet.names('name'));
  const rank = ({ measure, min, max, allowed, per }: RuleFilter) =>
    JSON.stringify([measure, min, max, per, allowed.map((ids) => ids && [...ids].sort())]);
  return filters
    .filter(({ row }) => !sheet.skipped[row])
    .sort((a, b) => names.idOf(a.name)! - names.idOf(b.name)! || (rank(a) < rank(b) ? -1 : 1));
}
