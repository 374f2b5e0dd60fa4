import { readAxes } from '../../horizon/read-slice.js';
import type { Reading } from '../../horizon/reading.js';
import { SPLITS, VENDOR, type Quantity, type Slice, type SliceTotal } from '../../horizon/slice.js';
import { PERIOD } from '../../tables/lookup.js';

/** The slice of which a row's total is a share, or null if `share_of` is blank. */
export function readWhole({ source, findings }: Reading, row: number, part: Slice<Quantity>): Slice<Quantity> | null {
  const sheet = source.sheets.rules;
  const text = sheet.text(row, 'share_of');
  if (text === '') return null;
  const listed = readAxes(sheet, row, 'share_of', text, 'plan');
  if (sheet.text(row, 'measure') === 'spend_share') {
    const message = `The measure spend_share is already a share of the budget. For a share of what is spent, use the measure spend.`;
    sheet.skip(row, 'share_of', message);
  }
  // A filter on an axis of the `per` only picks which totals there are.
  const kept = new Set([PERIOD, ...listed, ...part.per]);
  const whole = {
    ...part,
    filter: part.filter.map((allowed, axis) => (kept.has(axis) ? allowed : null)),
    vendor: kept.has(VENDOR) ? part.vendor : undefined,
  };
  if (sheet.skipped[row]) return whole;

  const warn = (message: string) => findings.warn({ ...sheet.where(row, 'share_of'), message });
  const name = `The rule "${sheet.text(row, 'name')}"`;
  const isFiltered = (axis: number) => Boolean(axis === VENDOR ? part.vendor : part.filter[axis]);
  const blank = listed.find((axis) => axis !== PERIOD && !isFiltered(axis) && !part.per.includes(axis));
  if ([...SPLITS.keys()].every((axis) => kept.has(axis) || !isFiltered(axis))) {
    warn(
      `${name} is a share of itself, so it is always 100%. It needs a filter that neither its share_of nor its per names.`,
    );
  } else if (blank !== undefined) {
    const axis = SPLITS[blank];
    warn(
      `${name} has no ${axis}, so its share is of every ${axis} together. For a share of each, add ${axis} to its per.`,
    );
  }
  return whole;
}

/** Like any rule, a share does not hold where none of its own lines is on offer. A planner may expect that it does. */
export function warnOfWholesWithoutPart(
  { source, findings }: Reading,
  { name, row }: { name: string; row: number },
  parts: SliceTotal[],
  wholes: SliceTotal[],
): void {
  const covered = new Set(parts.map(({ ids }) => ids.join()));
  const left = wholes.find(({ ids, onSale }) => onSale && !covered.has(ids.join()));
  if (!left || parts.length === 0) return;
  const message = `The rule "${name}" has none of its own lines in ${left.scope}, so its minimum does not hold there.`;
  findings.warn({ ...source.sheets.rules.where(row, 'min'), message });
}
