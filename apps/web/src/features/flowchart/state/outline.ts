import { groupBy } from '@reachplan/model/tables';
import { nameOf } from '../../../lib/format';
import { LINE_KEYS, lineName, type Line, type LineKey } from './chart';

/** What the rows fold by, from the outside in. */
export const NESTINGS = {
  product: ['product', 'medium', 'vendor'],
  medium: ['medium', 'vendor', 'product'],
  segment: ['segment', 'medium', 'vendor'],
} as const;

export type Nesting = keyof typeof NESTINGS;

/** The depth at which every placement is on view. */
export const DEEPEST = 3;

/** A row of the flowchart: one line, or the sum of those beneath it. */
export interface Branch {
  id: string;
  label: string;
  /** With the names of the rows above. */
  fullName: string;
  depth: number;
  /** The keys that all its lines share. */
  keys: readonly LineKey[];
  lines: Line[];
  children: Branch[];
}

export type Order = <Item>(key: LineKey, items: Item[], nameOfItem: (item: Item) => string) => Item[];

/** A vendor or product with a single line gets no row of its own, which would only repeat the line's. */
export function outlineOf(lines: Line[], nesting: Nesting, inOrder: Order = (_, items) => items): Branch[] {
  const levels: readonly LineKey[] = NESTINGS[nesting];
  function branches(members: Line[], depth: number): Branch[] {
    const unsaid = LINE_KEYS.filter((key) => !levels.slice(0, depth).includes(key));
    const leaf = (line: Line): Branch => ({
      id: line.id,
      label: lineName(line, unsaid),
      fullName: lineName(line),
      depth,
      keys: LINE_KEYS,
      lines: [line],
      children: [],
    });
    if (depth === DEEPEST) return members.map(leaf);
    const [key, keys] = [levels[depth], levels.slice(0, depth + 1)];
    return inOrder(key, [...groupBy(members, (line) => line[key])], ([name]) => name).map(([name, own]) => {
      if (own.length === 1 && (key === 'vendor' || depth === DEEPEST - 1)) return leaf(own[0]);
      const names = keys.map((each) => own[0][each]);
      return {
        id: JSON.stringify([nesting, ...names]),
        label: nameOf(name),
        fullName: names.map(nameOf).join(' · '),
        depth,
        keys,
        lines: own,
        children: branches(own, depth + 1),
      };
    });
  }
  return branches(lines, 0);
}

export type Row = Branch & { open: boolean };

/** Rows above `depth` are open, unless the user has `toggled` them. */
export function rowsOf(outline: Branch[], depth: number, toggled: ReadonlyMap<string, boolean> = new Map()): Row[] {
  return outline.flatMap((branch) => {
    const open = branch.children.length > 0 && (toggled.get(branch.id) ?? branch.depth < depth);
    return [{ ...branch, open }, ...(open ? rowsOf(branch.children, depth, toggled) : [])];
  });
}

/** The most detail that fits in this many rows. */
export function depthFor(outline: Branch[], mostRows: number): number {
  return [DEEPEST, 2, 1].find((depth) => rowsOf(outline, depth).length <= mostRows) ?? 0;
}

/** Whether its names hold every word of a search. */
export function matches(line: Line, search: string): boolean {
  const names = LINE_KEYS.map((key) => line[key].toLowerCase()).join(' ');
  return search
    .toLowerCase()
    .split(/\s+/)
    .every((word) => names.includes(word));
}
