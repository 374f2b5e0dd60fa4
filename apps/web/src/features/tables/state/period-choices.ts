import type { NamedGroups, Span } from '@reachplan/model/tables';
import { fold } from './entries';

/** One tick box of a filter, for these folded values. */
export interface FilterChoice {
  label: string;
  keys: string[];
}

/**
 * Puts a column's periods under their months or quarters, with the groups that lie wholly within one. A blank or a
 * longer group stays by itself, since changing its row would reach beyond the month.
 */
export function bySpan(choices: FilterChoice[], spans: readonly Span[], groups?: NamedGroups): FilterChoice[] {
  const folded = spans.map(({ name, periods }) => ({
    label: name,
    held: new Set(periods.map(fold)),
    keys: [] as string[],
  }));
  const others = choices.filter(({ keys: [key] }) => {
    const members = [...(groups?.find('period', key)?.members.values() ?? [key])].map(fold);
    const span = folded.find(({ held }) => members.length > 0 && members.every((member) => held.has(member)));
    span?.keys.push(key);
    return !span;
  });
  return [...others, ...folded.flatMap(({ label, keys }) => (keys.length > 0 ? [{ label, keys }] : []))];
}
