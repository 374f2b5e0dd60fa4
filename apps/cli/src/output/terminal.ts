import type { BudgetChange, Progress } from '@reachplan/model';

const CLEAR_LINE = '\r\x1b[K';
const BAR_WIDTH = 10;
/** A solve that has gone on for this long shows its time, and how to stop it. */
const LONG_SECONDS = 2;
let progressShown = false;
let stopping = false;
let ticker: NodeJS.Timeout | undefined;

/** Text from a file must not be able to steer the terminal. */
const printable = (text: string): string => text.replace(/[^\P{Cc}\n]/gu, ' ');

function clearProgress(): void {
  clearTimeout(ticker);
  if (progressShown) process.stderr.write(CLEAR_LINE);
  progressShown = false;
}

function showLine(line: string): void {
  clearTimeout(ticker);
  process.stderr.write(CLEAR_LINE + line.slice(0, (process.stderr.columns || 80) - 1));
  progressShown = true;
}

/** What is known of the plan comes before the step, since a narrow terminal cuts the end off. */
export function progressLine({ fraction, message, hasPlan, gap }: Progress, seconds: number): string {
  const isLong = seconds >= LONG_SECONDS;
  const bar = '#'.repeat(Math.round(Math.min(1, fraction) * BAR_WIDTH)).padEnd(BAR_WIDTH, '.');
  const distance = gap === undefined ? '' : `${(Math.ceil(1e4 * gap) / 100).toFixed(2)}%`;
  const standing = distance ? `Gap ${distance}` : 'Plan found';
  const time = isLong ? `${Math.floor(seconds)} s. ` : '';
  const plan = hasPlan ? `${standing}${isLong ? ' (Ctrl-C keeps the best)' : ''}. ` : '';
  const step = printable(message).replaceAll('\n', ' ') + (distance && !hasPlan ? `, gap ${distance}` : '');
  return `[${bar}] ${time}${plan}${step}`;
}

export function showProgress(progress: Progress): void {
  if (!process.stderr.isTTY || stopping) return;
  showLine(progressLine(progress, process.uptime()));
  ticker = setTimeout(() => showProgress(progress), 1000).unref();
}

export function showStopping(): void {
  stopping = true;
  if (process.stderr.isTTY) showLine('Stopping with the best plan so far. Press Ctrl-C again to quit.');
}

/** Prints paragraphs, leaving out the empty ones. */
export function print(paragraphs: string[], stream: NodeJS.WriteStream = process.stdout): void {
  clearProgress();
  const text = paragraphs.filter(Boolean).join('\n\n');
  if (text) stream.write(`${printable(text)}\n`);
}

export function printJson(value: object): void {
  clearProgress();
  process.stdout.write(`${JSON.stringify(value)}\n`);
}

const [WHOLE, DECIMAL] = [0, 2].map((digits) => {
  let format: Intl.NumberFormat | undefined;
  return (value: number): string =>
    (format ??= new Intl.NumberFormat('en', { minimumFractionDigits: digits, maximumFractionDigits: digits })).format(
      value,
    );
});

export const whole = (value: number | null): string => (value === null ? '' : WHOLE(Math.round(value) || 0));
export const money = (value: number | null): string =>
  value === null || Number.isInteger(value) ? whole(value) : DECIMAL(value);
export const percent = (part: number, of: number | null): string => (of ? `${((100 * part) / of).toFixed(1)}%` : '');

export const changeLabel = (change: BudgetChange): string =>
  typeof change === 'number' ? (change > 0 ? '+' : '') + money(change) : change;

/** The first `names` columns are set to the left and the rest to the right. An empty column is left out. */
export function textTable(title: string, names: number, headers: string[], rows: string[][]): string {
  if (rows.length === 0) return '';
  const widths = headers.map((header, index) => {
    const widest = rows.reduce((most, row) => Math.max(most, row[index].length), 0);
    return widest && Math.max(widest, header.length);
  });
  const line = (cells: string[]): string =>
    cells
      .flatMap((cell, index) =>
        widths[index] === 0 ? [] : index < names ? cell.padEnd(widths[index]) : cell.padStart(widths[index]),
      )
      .join('  ')
      .replaceAll('\n', ' ')
      .trimEnd();
  return [title, line(headers), line(widths.map((width) => '-'.repeat(width))), ...rows.map(line)].join('\n');
}
