import { columnLetters } from '../../columns.js';
import { toSerial } from '../../values/dates.js';
import type { Style, StyleSheet } from './styles.js';
import { element, escapeXml, list, MAIN, type Numbering } from './xml.js';

/** A string is always written as text, never as a formula. */
export type Value = string | number | boolean | Date | null | undefined;

export interface StyledCell {
  value: Value;
  style?: Style;
  /** `value` is then its saved result. */
  formula?: string;
  /** How many columns it is merged across. */
  span?: number;
}

export type OutputCell = Value | StyledCell;

export interface OutputColumn {
  width: number;
  /** For its cells that have none of their own, the empty ones below included. */
  style?: Style;
  /** Shown when its header is selected. */
  help?: string;
  /** A formula for the drop-down list under its header. Other values may still be typed. */
  choices?: string;
}

export interface OutputSheet {
  name: string;
  columns: OutputColumn[];
  rows: OutputCell[][];
  /** In points, by row number. */
  heights?: Record<number, number>;
  /** This row is frozen, and repeated on each printed page. */
  headerRow?: number;
  /** The rows from this one to `headerRow` are repeated. */
  firstHeaderRow?: number;
  /** How deep each row lies in the outline, by row number. A group's own row comes before its parts. */
  levels?: Record<number, number>;
  /** The columns, from 0, that start a printed page. Each page repeats the frozen ones. Without any, it is one page wide. */
  pageStarts?: number[];
  /** The last row under the header's filter buttons. */
  filterTo?: number;
  frozenColumns?: number;
  gridLines?: boolean;
  /** Prints in portrait. */
  upright?: boolean;
  /** At the foot of each printed page, in place of the sheet's name. */
  footer?: string;
}

export const MAX_SHEET_ROWS = 1_048_576;

function valueXml(value: NonNullable<Value>, strings: Numbering): [type: string, saved: number] {
  if (typeof value === 'string') return [' t="s"', strings.of(value)];
  if (typeof value === 'boolean') return [' t="b"', Number(value)];
  return ['', value instanceof Date ? toSerial(value) : value];
}

function viewXml({ headerRow = 0, frozenColumns = 0, gridLines }: OutputSheet): string {
  const pane = element('pane', {
    xSplit: frozenColumns > 0 && frozenColumns,
    ySplit: headerRow,
    topLeftCell: `${columnLetters(frozenColumns)}${headerRow + 1}`,
    activePane: frozenColumns > 0 ? 'bottomRight' : 'bottomLeft',
    state: 'frozen',
  });
  const view = element('sheetView', { showGridLines: gridLines ? 1 : 0, workbookViewId: 0 }, headerRow > 0 ? pane : '');
  return element('sheetViews', {}, view);
}

function validationsXml({ columns, headerRow = 1 }: OutputSheet): string {
  const validations = columns.flatMap(({ help, choices }, index) => {
    const letter = columnLetters(index);
    const below = `${letter}${headerRow + 1}:${letter}${MAX_SHEET_ROWS}`;
    return [
      help &&
        element('dataValidation', { showInputMessage: 1, prompt: help.slice(0, 255), sqref: `${letter}${headerRow}` }),
      choices &&
        element(
          'dataValidation',
          { type: 'list', allowBlank: 1, sqref: below },
          element('formula1', {}, escapeXml(choices)),
        ),
    ];
  });
  return list(
    'dataValidations',
    validations.filter((xml) => typeof xml === 'string'),
  );
}

/** In a footer "&" starts a code, and Excel takes more than 255 characters for damage. */
function footerCodes({ footer }: OutputSheet): string {
  const left = footer === undefined ? '&A' : footer.slice(0, 100).replaceAll('&', '&&');
  return `&L${left}&RPage &P of &N`;
}

/** A landscape page's width in characters, with some to spare since fonts differ. */
const PAGE_WIDTH = 132;

/** Excel ignores page breaks in a sheet that it fits to the page, so such a sheet is given its scale. */
function printScale({ columns, frozenColumns = 0, pageStarts = [] }: OutputSheet): number {
  const widthOf = (from: number, to?: number) => columns.slice(from, to).reduce((sum, { width }) => sum + width, 0);
  const widest = Math.max(...[frozenColumns, ...pageStarts].map((from, page) => widthOf(from, pageStarts[page])));
  return Math.max(10, Math.min(100, Math.floor((100 * PAGE_WIDTH) / (widthOf(0, frozenColumns) + widest))));
}

function breaksXml(pageStarts: number[]): string {
  const breaks = pageStarts.map((id) => element('brk', { id, max: MAX_SHEET_ROWS - 1, man: 1 }));
  return breaks.length > 0
    ? element('colBreaks', { count: breaks.length, manualBreakCount: breaks.length }, breaks.join(''))
    : '';
}

/** In pieces, since a large sheet is longer than a string may be. */
export function* worksheetXml(sheet: OutputSheet, styles: StyleSheet, strings: Numbering): Generator<string> {
  const { columns, rows, heights = {}, levels = {}, pageStarts = [], headerRow, filterTo } = sheet;
  const deepest = Object.values(levels).reduce((most, level) => Math.max(most, level), 0);
  const isFitted = pageStarts.length === 0;
  const letters = columns.map((_, index) => columnLetters(index));
  const merged: string[] = [];
  const widths = columns.map(({ width, style }, index) =>
    element('col', { min: index + 1, max: index + 1, width, style: styles.idOf(style), customWidth: 1 }),
  );
  yield `<worksheet xmlns="${MAIN}"><sheetPr>${deepest > 0 ? '<outlinePr summaryBelow="0"/>' : ''}`;
  yield `<pageSetUpPr fitToPage="${Number(isFitted)}"/></sheetPr>`;
  yield `<dimension ref="A1:${letters.at(-1)}${Math.max(1, rows.length)}"/>${viewXml(sheet)}`;
  if (deepest > 0) yield element('sheetFormatPr', { defaultRowHeight: 15, outlineLevelRow: deepest });
  yield `${list('cols', widths, false)}<sheetData>`;
  for (const [position, cells] of rows.entries()) {
    const number = position + 1;
    const height = heights[number] ? ` ht="${heights[number]}" customHeight="1"` : '';
    let xml = `<row r="${number}"${height}${levels[number] ? ` outlineLevel="${levels[number]}"` : ''}>`;
    cells.forEach((given, index) => {
      if (given === null || given === undefined) return;
      const cell: StyledCell = typeof given === 'object' && !(given instanceof Date) ? given : { value: given };
      const { value, style = columns[index].style, formula, span = 1 } = cell;
      const address = `${letters[index]}${number}`;
      if (span > 1) merged.push(element('mergeCell', { ref: `${address}:${letters[index + span - 1]}${number}` }));
      xml += `<c r="${address}" s="${styles.idOf(style)}"`;
      if (value === null || value === undefined || value === '') xml += '/>';
      else {
        const [type, saved] = valueXml(value, strings);
        xml += `${type}>${formula ? `<f>${escapeXml(formula)}</f>` : ''}<v>${saved}</v></c>`;
      }
    });
    yield `${xml}</row>`;
  }
  yield [
    '</sheetData>',
    filterTo ? element('autoFilter', { ref: `A${headerRow}:${letters.at(-1)}${filterTo}` }) : '',
    list('mergeCells', merged),
    validationsXml(sheet),
    element('pageMargins', { left: 0.5, right: 0.5, top: 0.6, bottom: 0.7, header: 0.3, footer: 0.3 }),
    element('pageSetup', {
      paperSize: 9,
      orientation: sheet.upright ? 'portrait' : 'landscape',
      ...(isFitted ? { fitToWidth: 1, fitToHeight: 0 } : { scale: printScale(sheet) }),
    }),
    element('headerFooter', {}, element('oddFooter', {}, escapeXml(footerCodes(sheet)))),
    breaksXml(pageStarts),
    '</worksheet>',
  ].join('');
}
