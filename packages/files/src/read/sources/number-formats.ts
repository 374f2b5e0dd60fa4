import { fromSerial } from '../../values/dates.js';
import { scaled } from '../../values/numbers.js';
import type { RawCell } from '../sheet.js';
import { decodeEntities, walkXml } from './xml.js';
import type { ZipEntry } from './zip.js';

/** Gives a stored number the meaning that its cell's format shows. */
export type NumberFormat = (value: number) => RawCell;

const DAYS_FROM_1900_TO_1904 = 1462;

function builtInCode(id: number): string {
  if (id === 9 || id === 10) return '0%';
  if (id === 17) return 'mmm-yy';
  if ((id >= 18 && id <= 21) || (id >= 45 && id <= 47)) return 'h:mm';
  return (id >= 14 && id <= 22) || (id >= 27 && id <= 36) || (id >= 50 && id <= 58) ? 'd-m-yy' : '';
}

function formatFor(code: string, from1904: boolean): NumberFormat | undefined {
  const symbols = code.replace(/"[^"]*"|[\\_*].|\[[^\]]*\]|general/gi, '').toLowerCase();
  if (/^0{2,}$/.test(symbols)) {
    return (value) => ({ kind: 'padded', value, text: String(value).padStart(symbols.length, '0') });
  }
  if (symbols.includes('%')) return (value) => ({ kind: 'percent', value, text: `${scaled(value, 100)}%` });
  if (/[0#]/.test(symbols.replace(/s\.0+/, '')) || !/[dmyhs]/.test(symbols)) return undefined;
  const timeOnly = /[hs]/.test(symbols) && !/[dy]/.test(symbols);
  return (value) => {
    const moment = fromSerial(from1904 ? value + DAYS_FROM_1900_TO_1904 : value);
    if (moment === undefined) return value;
    if (timeOnly) return { kind: 'time', text: moment.slice(11, 16) };
    const date = moment.slice(0, 10);
    const time = moment.slice(11, 16) === '00:00' ? '' : ` ${moment.slice(11, 16)}`;
    return { kind: 'date', date, text: symbols.includes('d') ? date + time : date.slice(0, 7) };
  };
}

/** The format of each cell style, where it changes what a number means. */
export async function readFormats(styles: ZipEntry, from1904: boolean): Promise<(NumberFormat | undefined)[]> {
  const codes = new Map<number, string>();
  const formats: (NumberFormat | undefined)[] = [];
  let section = '';
  await walkXml(styles, {
    open(tag, attributes) {
      if (['numFmts', 'cellStyleXfs', 'cellXfs', 'dxfs'].includes(tag)) section = tag;
      if (tag !== 'numFmt' && tag !== 'xf') return;
      const { numFmtId, formatCode = '' } = attributes();
      const id = Number(numFmtId);
      if (section === 'numFmts') codes.set(id, decodeEntities(formatCode).slice(0, 255));
      if (section === 'cellXfs') formats.push(formatFor(codes.get(id) ?? builtInCode(id), from1904));
    },
  });
  return formats;
}
