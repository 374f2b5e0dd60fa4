import { format } from 'numfmt';
import { isCurrency } from '../../values/currencies.js';
import { fromSerial } from '../../values/dates.js';
import { scaled } from '../../values/numbers.js';
import type { CellFormat, RawCell } from '../sheet.js';
import { decodeEntities, walkXml } from './xml.js';
import type { ZipEntry } from './zip.js';

export interface NumberFormat extends CellFormat {
  /** Gives a stored number the meaning that the format shows. */
  read(value: number): RawCell;
}

const DAYS_FROM_1900_TO_1904 = 1462;
const MOST_DATES_KEPT = 5000;

/** Those with a currency sign take it from the reader's own computer, so they name no currency. */
const BUILT_IN: Record<number, string> = {
  1: '0',
  2: '0.00',
  3: '#,##0',
  4: '#,##0.00',
  9: '0%',
  10: '0.00%',
  17: 'mmm-yy',
  18: 'h:mm AM/PM',
  19: 'h:mm:ss AM/PM',
  20: 'h:mm',
  21: 'h:mm:ss',
  22: 'd mmm yyyy h:mm',
  41: '#,##0;(#,##0);"-"',
  42: '#,##0;(#,##0);"-"',
  43: '#,##0.00;(#,##0.00);"-"',
  44: '#,##0.00;(#,##0.00);"-"',
  45: 'mm:ss',
  46: '[h]:mm:ss',
  47: 'mm:ss.0',
};

function builtInCode(id: number): string {
  const isDate = (id >= 14 && id <= 16) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58);
  return BUILT_IN[id] ?? (isDate ? 'd mmm yyyy' : '');
}

function currencyIn(code: string): string | undefined {
  const [positive] = code.split(';');
  const tagged = /\[\$([^\]-]+)/.exec(positive)?.[1].trim();
  const literals = positive.replace(/\[[^\]]*\]|[_*].|general/gi, '').replace(/["\\]/g, '');
  return (
    tagged ??
    literals
      .split(/[\s#0?,()+-]+/)
      .map((word) => word.replace(/^\./, ''))
      .find(isCurrency)
  );
}

/** "20:15", with seconds only where there are some. Elapsed hours run past 24, and a length is in minutes and seconds. */
function timeText(value: number, symbols: string, elapsed: boolean): string {
  const all = Math.round(value * 86_400);
  const seconds = elapsed ? all : all % 86_400;
  const parts = symbols.includes('h')
    ? [seconds / 3600, (seconds / 60) % 60, ...(symbols.includes('s') && seconds % 60 > 0 ? [seconds % 60] : [])]
    : symbols.includes('m')
      ? [seconds / 60, seconds % 60]
      : [seconds];
  return parts.map((part) => String(Math.floor(part)).padStart(2, '0')).join(':');
}

/** A day number as a date cell, named by its month if `byMonth`. */
export function dateCell(serial: number, byMonth = false): RawCell {
  const moment = fromSerial(serial);
  if (moment === undefined) return serial;
  const date = moment.slice(0, 10);
  const time = moment.slice(11, 16) === '00:00' ? '' : ` ${moment.slice(11, 16)}`;
  return { kind: 'date', date, serial, text: byMonth ? date.slice(0, 7) : date + time };
}

function readerFor(symbols: string, elapsed: boolean, from1904: boolean): NumberFormat['read'] {
  if (/^0{2,}$/.test(symbols)) {
    return (value) => ({ kind: 'padded', value, text: String(value).padStart(symbols.length, '0') });
  }
  if (symbols.includes('%')) return (value) => ({ kind: 'percent', value, text: `${scaled(value, 100)}%` });
  if (/[0#]/.test(symbols.replace(/s\.0+/, '')) || !/[dmyhs]/.test(symbols)) return (value) => value;
  if (elapsed || (/[hs]/.test(symbols) && !/[dy]/.test(symbols))) {
    return (serial) => (serial < 0 ? serial : { kind: 'time', serial, text: timeText(serial, symbols, elapsed) });
  }
  // Dates repeat down a column, so each is made once.
  const dates = new Map<number, RawCell>();
  return (value) => {
    const cell =
      dates.get(value) ?? dateCell(from1904 ? value + DAYS_FROM_1900_TO_1904 : value, !symbols.includes('d'));
    if (dates.size < MOST_DATES_KEPT) dates.set(value, cell);
    return cell;
  };
}

function formatFor(code: string, from1904: boolean): NumberFormat | undefined {
  if (/^(general|@|)$/i.test(code)) return undefined;
  const bare = code.replace(/"[^"]*"|[\\_*].|general/gi, '').toLowerCase();
  const symbols = bare.replace(/\[(h+|m+|s+)\]|\[[^\]]*\]/g, '$1');
  // A locale in the code would show 1,200 as 1.200, which the spreadsheet does not.
  const shown = code.replace(/\[\$([^\]-]*)-[^\]]*\]/g, (_, mark: string) => (mark ? `"${mark}"` : ''));
  return {
    read: readerFor(symbols, /\[(h+|m+|s+)\]/.test(bare), from1904),
    show: (value) => format(shown, value, { throws: false, invalid: '' }).trim(),
    currency: /[0#]/.test(symbols) ? currencyIn(code) : undefined,
    shortens: /[0#],+(?![0#?,])/.test(symbols),
  };
}

/** The format of each cell style that has one. */
export async function readFormats(styles: ZipEntry, from1904: boolean): Promise<(NumberFormat | undefined)[]> {
  const codes = new Map<number, string>();
  const byId = new Map<number, NumberFormat | undefined>();
  const formats: (NumberFormat | undefined)[] = [];
  let section = '';
  await walkXml(styles, {
    open(tag, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
      if (tag !== 'numFmt' && tag !== 'xf') return;
      const { numFmtId, formatCode = '' } = attributes();
      const id = Number(numFmtId);
      if (section === 'numFmts') codes.set(id, decodeEntities(formatCode).slice(0, 255));
      if (section !== 'cellXfs') return;
      if (!byId.has(id)) byId.set(id, formatFor(codes.get(id) ?? builtInCode(id), from1904));
      formats.push(byId.get(id));
    },
  });
  return formats;
}
