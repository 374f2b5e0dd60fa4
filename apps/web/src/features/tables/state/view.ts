import type { Row } from '@reachplan/model/tables';
import { fold, isUnreadable } from './entries';
import type { Entry, Line } from './types';

export interface Sort {
  column: string;
  descending: boolean;
}

export interface View {
  search: string;
  /** For each filtered column, the folded values to show. A blank is ''. */
  filters: Partial<Record<string, ReadonlySet<string>>>;
  sorts: readonly Sort[];
}

export const WHOLE_TABLE: View = { search: '', filters: {}, sorts: [] };

const collator = new Intl.Collator(undefined, { numeric: true });

export function hasCells({ cells }: Line, wanted: Row): boolean {
  return Object.keys(wanted).every((column) => fold(cells[column]) === fold(wanted[column]));
}

/** Each word of the search must be in some cell. */
function matcher({ search, filters }: View): (line: Line) => boolean {
  const words = fold(search).split(' ').filter(Boolean);
  const tests = Object.entries(filters);
  return ({ cells }) =>
    tests.every(([column, values]) => values?.has(fold(cells[column])) ?? true) &&
    words.every((word) => Object.values(cells).some((entry) => fold(entry).includes(word)));
}

/** The different values of a column: those in `order` as it has them, then the others as a person would sort them. */
export function valuesIn(lines: readonly Line[], column: string, order: readonly string[] = []): Map<string, Entry> {
  const found = new Map<string, Entry>();
  for (const { cells } of lines) {
    if (!isUnreadable(cells[column])) found.set(fold(cells[column]), cells[column] ?? null);
  }
  const listed = new Set(['', ...order.map(fold)].filter((key) => found.has(key)));
  const others = [...found.keys()].filter((key) => !listed.has(key)).sort(collator.compare);
  return new Map([...listed, ...others].map((key) => [key, found.get(key) ?? null]));
}

/** Each line's place in a column's order. Blanks have none, and come last either way. */
function ranks(lines: readonly Line[], column: string, order?: readonly string[]): (number | undefined)[] {
  const entries = lines.map(({ cells }) => cells[column]);
  if (entries.some((entry) => typeof entry === 'number')) {
    return entries.map((entry) => (typeof entry === 'number' ? entry : undefined));
  }
  const places = new Map([...valuesIn(lines, column, order).keys()].map((key, place) => [key, place]));
  return entries.map((entry) => (entry == null ? undefined : places.get(fold(entry))));
}

/** `orderOf` gives the columns, such as periods, whose order is not the alphabet's. */
export function arrange(
  lines: readonly Line[],
  view: View,
  orderOf: (column: string) => readonly string[] | undefined,
): Line[] {
  const shown = lines.filter(matcher(view));
  if (view.sorts.length === 0) return shown;
  const keys = view.sorts.map(({ column, descending }) => ({
    places: ranks(shown, column, orderOf(column)),
    sign: descending ? -1 : 1,
  }));
  const compare = (a: number, b: number): number => {
    for (const { places, sign } of keys) {
      const [first, second] = [places[a], places[b]];
      if (first === second) continue;
      return first === undefined ? 1 : second === undefined ? -1 : sign * (first - second);
    }
    return 0;
  };
  return [...shown.keys()].sort(compare).map((index) => shown[index]);
}

/** As in a spreadsheet, an edit neither moves a row nor hides it. Other rows that belong on view join at the end. */
export function rearrange(shown: readonly Line[], lines: readonly Line[], view: View): Line[] {
  if (!view.search && Object.keys(view.filters).length + view.sorts.length === 0) return [...lines];
  const matches = matcher(view);
  const belongs = (line: Line): boolean => line.unsaved !== undefined || matches(line);
  const places = new Array<number | undefined>();
  shown.forEach(({ id }, place) => (places[id] = place));
  if (view.sorts.length === 0) return lines.filter((line) => places[line.id] !== undefined || belongs(line));
  const kept = new Array<Line | undefined>(shown.length);
  for (const line of lines) {
    const place = places[line.id];
    if (place !== undefined) kept[place] = line;
    else if (belongs(line)) kept.push(line);
  }
  return kept.filter((line) => line !== undefined);
}
