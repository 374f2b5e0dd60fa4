import Papa from 'papaparse';
import { unguardText } from '../../values/text.js';
import { isAnyHeader } from '../headers.js';
import type { Meter } from '../../limits.js';
import type { RawCell, RawRow, Sheet } from '../sheet.js';
import type { FileProblem } from '../types.js';
import { textPool } from './text-pool.js';

/** In order of preference: a file with tabs or semicolons may well have commas in its numbers too. */
const DELIMITERS = ['\t', ';', ',', '|'];
/** For a file of one column, whose commas belong to its names. */
const NO_DELIMITER = '\x1f';

function chooseDelimiter(text: string): string {
  const trials = DELIMITERS.map((delimiter) => {
    const rows = Papa.parse<string[]>(text.slice(0, 1 << 16), { delimiter, newline: '\n', preview: 100 }).data;
    const split = rows.filter((row) => row.length > 1);
    const widths = new Map<number, number>();
    for (const { length } of split) widths.set(length, (widths.get(length) ?? 0) + 1);
    return {
      delimiter,
      headers: Math.max(0, ...split.map((row) => row.slice(0, 100).filter(isAnyHeader).length)),
      evenRows: Math.max(0, ...widths.values()),
    };
  });
  const headers = Math.max(...trials.map((trial) => trial.headers));
  if (headers === 0 && isAnyHeader(text.slice(0, 100).split('\n')[0])) return NO_DELIMITER;
  const best = headers > 1 ? trials.filter((trial) => trial.headers === headers) : trials;
  const evenRows = Math.max(...best.map((trial) => trial.evenRows));
  return best.find((trial) => trial.evenRows > 0.7 * evenRows)?.delimiter ?? ',';
}

/** People type a space after a separator, which would hide the quote that follows it. */
function closeUpQuotes(text: string, delimiter: string): string {
  if (!text.includes(`${delimiter} "`)) return text;
  return text.replace(new RegExp(`(^|[${delimiter}]) *("[^"]*"(?:"[^"]*"){0,1000})`, 'gm'), '$1$2');
}

function count(text: string, character: string): number {
  let found = 0;
  for (let at = text.indexOf(character); at >= 0; at = text.indexOf(character, at + 1)) found++;
  return found;
}

/** A quoted cell, whose line breaks are its own, or else a line end. */
const LINE_END = /((?:^|(?<=[\r\n,;\t|]))"[^"]*"(?:"[^"]*"){0,1000}(?=[\r\n,;\t|]|$))|\r\r\n|\r\n?/g;

function withPlainLineEnds(text: string): string {
  if (!text.includes('\r')) return text;
  return text.includes('"')
    ? text.replace(LINE_END, (_, quoted?: string) => quoted ?? '\n')
    : text.replace(/\r\r\n|\r\n?/g, '\n');
}

export function readCsv(
  name: string,
  input: string,
  meter: Meter,
  onFraction: (fraction: number) => void,
): { sheet: Sheet; problems: FileProblem[] } {
  const lines = withPlainLineEnds(input)
    .replace(/^```\w*(?=\n)|(?<=\n)```\n?$/g, '')
    // Old programs end a file with Ctrl-Z.
    .replace(/\cZ\s{0,2}$/, '');
  const hint = /^"?sep=([,;\t|])"?[,;\t]*$/im.exec(lines.slice(0, 200).split('\n')[0]);
  const delimiter = hint?.[1] ?? chooseDelimiter(lines);
  const text = closeUpQuotes(hint ? lines.slice(hint[0].length) : lines, delimiter);
  meter.add('rows', count(text, '\n'));
  meter.add('cells', count(text, delimiter));

  const rows: RawRow[] = [];
  const problems: FileProblem[] = [];
  const shared = textPool();
  let number = 0;
  Papa.parse<string[]>(text, {
    delimiter,
    newline: '\n',
    // Fast mode splits the whole text into lines first, which doubles the memory.
    fastMode: false,
    step({ data, errors, meta }, parser) {
      if (++number % 20_000 === 0) onFraction(meta.cursor / text.length);
      if (errors.length > 0) {
        const message = 'A quotation mark is not closed, or has text after it. Inside quotes, write it twice: "".';
        problems.push({ sheet: name, row: number, message });
        return parser.abort();
      }
      const cells: RawCell[] = data.map((field) => shared(unguardText(field.trim()) || undefined));
      while (cells.length > 0 && cells.at(-1) === undefined) cells.pop();
      meter.check('columns', cells.length);
      if (cells.length > 0) rows.push({ number, cells });
    },
  });
  return { sheet: { name, delimiter, rows }, problems };
}
