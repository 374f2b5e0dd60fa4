import {
  columnInRow,
  columnsOf,
  didYouMean,
  TABLES,
  type Dimension,
  type NamedGroups,
  type TableName,
} from '@reachplan/model/tables';
import { findConflicts, movesKey, overlay, touchedColumns } from './drafts';
import { fold, isUnreadable, keyText, readable } from './entries';
import type { SavedLines } from './saved-lines';
import type { Catalogue, Conflict, Draft, LineId } from './types';

/** What stands between one draft and being saved. */
export interface Verdict {
  errors: Record<string, string>;
  conflicts: Conflict[];
  /** Names that the firm would have to add. */
  unknown: { dimension: Dimension; name: string }[];
  /** The saved row that already has this new row's key. */
  twin?: LineId;
}

/** Looking for the nearest name is slow, and a bad paste may hold thousands. */
const MOST_SUGGESTIONS = 50;

/** The drafts that cannot be saved as they are. */
export function reviewDrafts(
  table: TableName,
  drafts: ReadonlyMap<LineId, Draft>,
  saved: SavedLines,
  catalogue: Catalogue,
  groups: NamedGroups,
): Map<LineId, Verdict> {
  const verdicts = new Map<LineId, Verdict>();
  const known = new Map(Object.entries(catalogue).map(([dimension, names]) => [dimension, new Set(names?.map(fold))]));
  const { keys } = TABLES[table];
  const columns = columnsOf(table);
  const taken = new Set<string>();

  for (const [line, draft] of drafts) {
    const theirs = saved.get(line)?.cells;
    const cells = overlay(draft, theirs);
    const touched = touchedColumns(draft);
    const verdict: Verdict = { errors: {}, conflicts: findConflicts(table, line, draft, theirs), unknown: [] };
    const { errors } = verdict;

    for (const column of draft.row ? columns : []) {
      const entry = cells[column.name];
      if (isUnreadable(entry)) errors[column.name] = entry.error;
      else if (entry == null) {
        if (column.required && keys.includes(column)) errors[column.name] = `${column.label} cannot be blank.`;
      } else if (touched.includes(column.name) && table !== 'rules') {
        // A rule's filter may name anything, and the scenario's check reports what it cannot find.
        const { dimension } = table === 'groups' ? columnInRow(table, column, readable(cells)) : column;
        if (!dimension || known.get(dimension)?.has(fold(entry)) !== false) continue;
        const name = String(entry);
        if (groups.find(dimension, name)) {
          if (!column.allowsGroup)
            errors[column.name] = `"${name}" is a group, and this cell needs a single ${dimension}.`;
          continue;
        }
        const others = column.allowsGroup ? groups.list(dimension).map((group) => group.name) : [];
        const owner = dimension === 'period' ? 'This planning cycle' : 'The firm';
        const hint =
          verdicts.size < MOST_SUGGESTIONS ? didYouMean(name, [...(catalogue[dimension] ?? []), ...others]) : '';
        errors[column.name] = `${owner} has no ${dimension} called "${name}".${hint}`;
        verdict.unknown.push({ dimension, name });
      }
    }

    if (draft.row && movesKey(table, draft, theirs)) {
      const key = keyText(table, cells);
      const owner = saved.withKey(key);
      const leaving = owner && drafts.get(owner.id);
      const occupied = owner && !(leaving && movesKey(table, leaving, owner.cells));
      if (occupied || taken.has(key)) {
        const column = keys.findLast(({ name }) => touched.includes(name)) ?? keys[0];
        const what = keys.map(({ label }) => label.toLowerCase()).join(', ');
        errors[column.name] ??= `${occupied ? `Row ${owner.number}` : 'Another new row'} has the same ${what}.`;
        if (occupied && !draft.base && owner.editable) verdict.twin = owner.id;
      }
      taken.add(key);
    }

    if (draft.refusal) errors[draft.refusal.column ?? touched.at(-1) ?? keys[0].name] ??= draft.refusal.message;
    for (const { column } of verdict.conflicts) {
      errors[column ?? touched[0] ?? keys[0].name] ??= 'Someone else changed this too. Choose which to keep.';
    }
    if (Object.keys(errors).length > 0) verdicts.set(line, verdict);
  }
  return verdicts;
}
