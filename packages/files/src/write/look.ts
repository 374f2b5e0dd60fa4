import type { Style } from './xlsx/styles.js';
import type { OutputCell, StyledCell, Value } from './xlsx/worksheet.js';

const INK = '1B2A41';
const MUTED = '5B6678';
const RULE = 'D9DEE7';

export const STYLES = {
  title: { bold: true, size: 16, colour: INK },
  heading: { bold: true, size: 12, colour: INK },
  remark: { colour: MUTED, wrap: true },
  header: { bold: true, colour: 'FFFFFF', fill: INK },
  body: { rule: { side: 'bottom', colour: RULE } },
  total: { bold: true, fill: 'EEF1F6', rule: { side: 'top', colour: INK } },
} satisfies Record<string, Style>;

export const FORMATS = { text: '@', whole: '#,##0', decimal: '#,##0.00', percent: '0.0%', date: 'd mmm yyyy' };
export const LINE_HEIGHT = 15;

/** A number format that shows the currency's sign, such as "₹"#,##0.00. */
export function moneyFormat(currency: string | undefined, digits: string): string {
  if (!currency) return digits;
  const parts = new Intl.NumberFormat('en', { style: 'currency', currency }).formatToParts(0);
  const sign = parts.find(({ type }) => type === 'currency')?.value ?? currency;
  return `"${sign}${/\p{L}$/u.test(sign) ? ' ' : ''}"${digits}`;
}

/** About how many characters wide a value shows. */
function shownWidth(value: Value, format = ''): number {
  if (value instanceof Date) return 11;
  if (typeof value !== 'number') {
    const text = String(value ?? '');
    return text.length + (text.match(/[\u2e80-\ud7ff]/g)?.length ?? 0);
  }
  const digits = Math.floor(Math.log10(Math.max(1, Math.abs(value) * (format.includes('%') ? 100 : 1)))) + 1;
  return (
    digits +
    Math.floor((digits - 1) / 3) +
    Math.max(0, format.replace(/;.*|"|#,##/g, '').length - 1) +
    Number(value < 0)
  );
}

export const isStyled = (cell: OutputCell): cell is StyledCell =>
  typeof cell === 'object' && cell !== null && !(cell instanceof Date);

/** Wide enough for every cell of a column that is not merged or wrapped, within reason. */
export function fitWidth(rows: OutputCell[][], index: number, format?: string): number {
  let widest = 7;
  for (const { [index]: cell } of rows) {
    if (!isStyled(cell)) widest = Math.max(widest, shownWidth(cell, format));
    else if (!cell.span)
      widest = Math.max(
        widest,
        shownWidth(cell.value, cell.style?.format) + (cell.style?.bold ? 2 : 0) + (cell.style?.indent ?? 0),
      );
  }
  return Math.min(50, Math.ceil(widest * 1.05) + 2);
}

/** Excel does not grow a merged row to fit its text. */
export function wrappedHeight(text: string, width: number): number {
  return Math.min(400, LINE_HEIGHT * Math.max(1, Math.ceil(text.length / width)) + 3);
}
