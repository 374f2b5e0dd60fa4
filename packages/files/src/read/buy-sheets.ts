import { BUY_SHEET, QUANTITY_HEADERS } from '../buy-sheets.js';
import { readNumber } from '../values/numbers.js';
import { type RawCell, type RawRow, type Sheet, textOf } from './sheet.js';

const NAMES = ['Period', 'Segment', 'Vehicle', 'Slot', 'Product'];

const titleOf = ({ rows }: Sheet): string => textOf(rows[0]?.cells[0]);

/** A heading is "Buy sheet for TV: Spring". A medium may have a colon too, so the plan's title is taken off the end. */
function mediumOf(sheet: Sheet, all: Sheet[]): string {
  const summary = all.find(({ name }) => name === 'Summary');
  const ending = summary ? titleOf(summary).replace(/^[^:]*/, '') : '';
  const title = titleOf(sheet);
  const heading = ending && title.endsWith(ending) ? title.slice(0, -ending.length) : title.split(':')[0];
  return heading.slice(`${BUY_SHEET} for `.length);
}

function inThousands(cell: RawCell): RawCell {
  if (typeof cell === 'number') return cell / 1000;
  if (typeof cell !== 'string') return cell;
  const { point, comma } = readNumber(cell) ?? {};
  return point !== undefined && point === comma ? point / 1000 : `${cell} impressions`;
}

function asLines(sheet: Sheet, medium: string): Sheet {
  const quantities = Object.values(QUANTITY_HEADERS);
  const start = sheet.rows.findIndex(({ cells }) => cells.some((cell) => quantities.includes(textOf(cell))));
  if (start < 0) return sheet;
  const [header, ...body] = sheet.rows.slice(start);
  const under = ({ cells }: RawRow, name: string): RawCell => cells[header.cells.indexOf(name)];
  const isTotal = (row: RawRow): boolean =>
    row.totals !== undefined ||
    (row.cells[0] === 'Total' && NAMES.every((name) => header.cells[0] === name || under(row, name) === undefined));
  const lines = body
    .filter((row) => !isTotal(row))
    .map((row): RawRow => {
      const { spots, points, impressions } = QUANTITY_HEADERS;
      const insertions = under(row, spots) ?? under(row, points) ?? inThousands(under(row, impressions));
      const cells = [...NAMES.map((name) => under(row, name)), medium || undefined, insertions];
      return { number: row.number, hidden: row.hidden, cells };
    });
  return { name: sheet.name, rows: [{ number: header.number, cells: [...NAMES, 'Medium', 'Insertions'] }, ...lines] };
}

/** The buy sheets of a plan's workbook, as plain lists of lines. Any other file has none. */
export function buySheetsIn(sheets: Sheet[]): Sheet[] {
  return sheets
    .filter((sheet) => sheet.delimiter === undefined && new RegExp(`^${BUY_SHEET}( for |:)`).test(titleOf(sheet)))
    .map((sheet) => asLines(sheet, mediumOf(sheet, sheets)));
}
