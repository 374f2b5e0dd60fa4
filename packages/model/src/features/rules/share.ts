import { readAxes } from '../../horizon/read-slice.js';
import type { Reading } from '../../horizon/reading.js';
import type { Quantity, Slice } from '../../horizon/slice.js';
import { AXES, PERIOD } from '../../tables/lookup.js';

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
  const filter = part.filter.map((allowed, axis) => (kept.has(axis) ? allowed : null));
  if (sheet.skipped[row]) return { ...part, filter };

  const warn = (message: string) => findings.warn({ ...sheet.where(row, 'share_of'), message });
  const name = `The rule "${sheet.text(row, 'name')}"`;
  const blank = listed.find((axis) => axis !== PERIOD && !part.filter[axis] && !part.per.includes(axis));
  if (filter.every((allowed, axis) => allowed === part.filter[axis])) {
    warn(
      `${name} is a share of itself, so it is always 100%. It needs a filter that neither its share_of nor its per names.`,
    );
  } else if (blank !== undefined) {
    const axis = AXES[blank];
    warn(
      `${name} has no ${axis}, so its share is of every ${axis} together. For a share of each, add ${axis} to its per.`,
    );
  }
  return { ...part, filter };
}
