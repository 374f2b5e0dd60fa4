import { isCurrency } from './currencies.js';

export type DecimalMark = 'point' | 'comma';

/** What a text means under each decimal mark: `undefined` where it is no number under that mark. */
export interface NumberReading {
  point?: number;
  comma?: number;
  percent: boolean;
  currency?: string;
}

const WHOLE = /^-?\d{1,15}$/;
const PARTS = /^([^\d.,]*(?:(?<=\p{L})\.)?)\s*([\d.,][\d.,' ]*)(e[+-]?\d{1,3})?(\D*)$/iu;

/** Thousands in threes, or in the Indian way: 20,00,00,000. One number keeps to one separator. */
const grouped = (separators: string): RegExp =>
  new RegExp(
    `^(?:\\d*|[1-9]\\d{0,2}([${separators}])(?:\\d{3}\\1)*\\d{3}|[1-9]\\d?([${separators}])(?:\\d\\d\\2)+\\d{3})$`,
  );
const NOTATIONS = {
  point: { mark: '.', whole: grouped(",' ") },
  comma: { mark: ',', whole: grouped(".' ") },
};

/** Not NFKC, which would turn 10² into 102. */
export function plainCharacters(text: string): string {
  return text
    .replace(/[！-～]/g, (wide) => String.fromCharCode(wide.charCodeAt(0) - 0xfee0))
    .replace(/\p{Cf}/gu, '')
    .replace(/[−–—]/g, '-')
    .replace(/[’ʼ]/g, "'")
    .replace(/\s+/g, ' ')
    .trim();
}

function valueOf(digits: string, notation: DecimalMark, exponent: number): number | undefined {
  const { mark, whole } = NOTATIONS[notation];
  const [integer, fraction = '', extra] = digits.split(mark);
  if (extra !== undefined || !whole.test(integer) || !/^\d*$/.test(fraction) || integer + fraction === '') return;
  // Shifting the exponent keeps 7.3% equal to 0.073, which dividing by 100 would not.
  const value = Number(`${integer.replace(/\D/g, '') || 0}.${fraction || 0}e${exponent}`);
  return Number.isFinite(value) ? value : undefined;
}

/** The currency of a zero as Excel's accounting formats show it: "$ -" or "- €". */
export function accountingZero(input: string): string | undefined {
  if (/\d/.test(input)) return undefined;
  const match = /^([^\s-]+) ?-$|^- ?([^\s-]+)$/.exec(plainCharacters(input));
  const mark = match?.[1] ?? match?.[2];
  return mark && isCurrency(mark) ? mark : undefined;
}

/** Reads a number as people write it. Returns `undefined` if it is a number under neither decimal mark. */
export function readNumber(input: string): NumberReading | undefined {
  if (WHOLE.test(input)) return { point: Number(input) || 0, comma: Number(input) || 0, percent: false };
  if (input.length > 400) return;
  const zero = accountingZero(input);
  if (zero) return { point: 0, comma: 0, percent: false, currency: zero };
  // "1.250,-" and "1,250/-" are whole prices, not negative ones.
  const parts = PARTS.exec(plainCharacters(input).replace(/(?<=\d)[.,/]--?(?=\D*$)/, ''));
  if (!parts) return;
  const [, before, digits, power = 'e0', after] = parts;
  const around = `${before}#${after}`;
  const signs = around.replace(/[^-+()#]/g, '');
  if (!['#', '+#', '-#', '#-', '(#)'].includes(signs)) return;
  const words = around.split(/[-+()# ]+/).filter(Boolean);
  const [unit] = words;
  const percent = unit === '%';
  if (words.length > 1 || (unit !== undefined && !percent && !isCurrency(unit))) return;

  const exponent = Number(power.slice(1)) - (percent ? 2 : 0);
  const [point, comma] = (['point', 'comma'] as const).map((notation) => {
    const value = valueOf(digits.trim(), notation, exponent);
    return value && /[-(]/.test(signs) ? -value : value;
  });
  if (point === undefined && comma === undefined) return;
  return { point, comma, percent, currency: percent ? undefined : unit };
}

/** Multiplies without the binary noise that 1.1 × 1000 would leave. */
export function scaled(value: number, scale: number): number {
  return scale === 1 ? value : Number((value * scale).toPrecision(15));
}
