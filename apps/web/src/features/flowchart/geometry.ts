import type { Spot } from '../tables/state/cursor';

export const ROW_HEIGHT = 28;
export const LANE_HEIGHT = 22;
const MONTHS_HEIGHT = 22;
const PERIODS_HEIGHT = 36;
/** Room for a short figure, and for one in full. */
const [NARROW, ROOMY] = [48, 100];
/** Rows and columns are drawn in runs of this many, so that most frames of a scroll draw nothing. */
const RUN = 4;

/** Sizes in pixels. */
export interface Geometry {
  label: number;
  column: number;
  total: number;
  width: number;
  head: number;
  /** Where the first row starts, below the head and the campaigns. */
  top: number;
  /** What fits in a cell. */
  figures: 'none' | 'short' | 'full';
  /** A phone has no room to keep the totals in view. */
  stickyTotal: boolean;
}

interface Shape {
  columns: number;
  lanes: number;
  hasMonths: boolean;
  /** Squeezes every column onto the screen. */
  fit: boolean;
}

export function geometryOf(available: number, { columns, lanes, hasMonths, fit }: Shape): Geometry {
  const stickyTotal = available >= 640;
  const [label, total] = [stickyTotal ? (available >= 1100 ? 280 : 240) : 140, 112];
  const column = Math.max(fit ? 4 : NARROW, (available - label - total) / columns);
  const head = PERIODS_HEIGHT + (hasMonths ? MONTHS_HEIGHT : 0);
  return {
    label,
    column,
    total,
    width: label + columns * column + total,
    head,
    top: head + lanes * LANE_HEIGHT,
    figures: column >= ROOMY ? 'full' : column >= NARROW ? 'short' : 'none',
    stickyTotal,
  };
}

/** The first and last of `count` things of one size that are on screen, or nearly. */
export function windowOf(offset: number, extent: number, size: number, count: number): [number, number] {
  const first = Math.floor(offset / size / RUN) * RUN;
  return [Math.max(0, first - RUN), Math.min(count - 1, first + Math.ceil(extent / size) + 2 * RUN)];
}

/** The cell under a point of the screen, which may lie outside the grid. */
export function spotAt(grid: HTMLElement, { label, column, top }: Geometry, x: number, y: number): Spot {
  const box = grid.getBoundingClientRect();
  return {
    row: Math.floor((y - box.top - grid.clientTop + grid.scrollTop - top) / ROW_HEIGHT),
    column: Math.floor((x - box.left + grid.scrollLeft - label) / column),
  };
}

/** Scrolls no further than it takes to bring a cell out from under the sticky edges. */
export function reveal(grid: HTMLElement, geometry: Geometry, { row, column }: Spot, dock: HTMLElement): void {
  const [x, y] = [column * geometry.column, geometry.top + row * ROW_HEIGHT];
  const across = grid.clientWidth - geometry.label - (geometry.stickyTotal ? geometry.total : 0);
  grid.scrollLeft = Math.min(x, Math.max(grid.scrollLeft, x + geometry.column - across));
  const highest = row === 0 ? 0 : y - geometry.head;
  grid.scrollTop = Math.min(highest, Math.max(grid.scrollTop, y + 2 * ROW_HEIGHT - grid.clientHeight));
  if (!grid.contains(document.activeElement)) return;
  const onScreen = grid.getBoundingClientRect().top + y - grid.scrollTop;
  scrollBy(0, Math.min(onScreen, Math.max(0, onScreen + 2 * ROW_HEIGHT + dock.offsetHeight - innerHeight)));
}
