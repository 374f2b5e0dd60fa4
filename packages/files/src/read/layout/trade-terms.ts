import { basisIn, columnMeant } from '../../values/synonyms.js';
import { quote } from '../../values/text.js';
import type { ColumnReport } from '../types.js';
import type { Layout, LayoutContext } from './types.js';

/** Reads an unknown header such as "TVR" or "CPM" as its column, where nothing else could give that column. */
export function recogniseTerms({ table, fixed }: Layout, columns: ColumnReport[]): void {
  const meanings = columns.map(({ unknown, header, column }) => (unknown ? columnMeant(table, header) : column));
  const isSized = meanings.includes('audience') || meanings.includes('rating');
  columns.forEach((described, at) => {
    const meant = meanings[at];
    if (!described.unknown || !meant || Object.hasOwn(fixed, meant)) return;
    // Beside an audience or a rating, a CPM is more often worked out from the price than the price itself.
    if (meanings.indexOf(meant) !== meanings.lastIndexOf(meant) || (meant === 'unit_rate' && isSized)) return;
    Object.assign(described, { column: meant, unknown: false, suggestion: undefined });
  });
}

/** Prices under "CPM" or "CPP" are not for one insertion, so the header gives the basis that the sheet lacks. */
export function takeBasis(layout: Layout, columns: ColumnReport[], { warnings, problems }: LayoutContext): void {
  const { sheet, table, fields, fixed, headerRow } = layout;
  const has = (name: string): boolean =>
    Object.hasOwn(fixed, name) || fields.some(({ column }) => column.name === name);
  const prices = columns.filter(({ column }) => column === 'unit_rate');
  const bases = prices.map(({ header, unit = '' }) => basisIn(`${header} ${unit}`));
  const at = bases.findIndex(Boolean);
  const basis = bases[at];
  if (table !== 'rates' || !basis || has('basis')) return;
  const place = { sheet: sheet.name, table, row: headerRow, column: 'unit_rate' };
  const header = quote(prices[at].header);
  const unit = basis === 'cpm' ? '1,000 impressions' : 'one rating point';
  if (has('audience') || has('rating')) {
    const message = `${header} was read as the price of one insertion, since the sheet gives an audience or a rating. If it is the price of ${unit}, ignore that column.`;
    warnings.push({ ...place, message });
  } else if (bases.some((other) => other !== basis)) {
    problems.push({ ...place, message: `${header} is the price of ${unit}, and another column of prices is not.` });
  } else {
    layout.fixed = { ...fixed, basis };
    warnings.push({
      ...place,
      message: `${header} was read as the price of ${unit}: every row has the basis ${basis}.`,
    });
  }
}
