// The API works out every total. These only help to lay its figures out, and to say how two of them differ.
import { nameKey } from '@reachplan/model/tables';

export function sum<Item>(items: readonly Item[], figure: (item: Item) => number | null | undefined): number {
  return items.reduce((total, item) => total + (figure(item) ?? 0), 0);
}

export function ratio(part: number, whole: number | null | undefined): number | null {
  return whole ? part / whole : null;
}

export function sameName(a: string, b: string): boolean {
  return nameKey(a) === nameKey(b);
}

/** Whether a gap says anything. One of over 100%, or over 10% once a search has stopped improving, is the bound's fault. */
export function isTelling(gap: number, bestFound = false): boolean {
  return gap <= (bestFound ? 0.1 : 1);
}
