import { withRoom } from './arrays.js';
import { byColumn } from './matrix.js';
import type { Milp } from './milp.js';

/** From a safe name in an exported model to the planner's words. */
export interface KeyEntry {
  name: string;
  kind: 'column' | 'row';
  meaning: string;
}

const columnName = (column: number): string => `x${column + 1}`;
const rowName = (row: number): string => `r${row + 1}`;

/** One side of a row, or both where they are equal. Readers disagree on ranges, so a range is written as two rows. */
interface Inequality {
  name: string;
  row: number;
  sense: 'E' | 'L' | 'G';
  limit: number;
}

function sidesOf({ rows }: Milp, row: number): Inequality[] {
  const [name, lower, upper] = [rowName(row), rows.lower[row], rows.upper[row]];
  if (lower === upper) return [{ name, row, sense: 'E', limit: lower }];
  const range = lower > -Infinity && upper < Infinity;
  const sides: Inequality[] = [
    { name: range ? `${name}_min` : name, row, sense: 'G', limit: lower },
    { name: range ? `${name}_max` : name, row, sense: 'L', limit: upper },
  ];
  return sides.filter((side) => Number.isFinite(side.limit));
}

function wrapped(words: string[]): string {
  const lines: string[] = [];
  for (let i = 0; i < words.length; i += 5) lines.push(` ${words.slice(i, i + 5).join(' ')}`);
  return lines.join('\n');
}

const signed = (value: number): string => `${value < 0 ? '-' : '+'} ${Math.abs(value)}`;

function lpText({ columns, rows }: Milp, sides: Inequality[][]): string {
  const all = Array.from(columns.cost.keys());
  const objective = all.map((c) => `${signed(columns.cost[c])} ${columnName(c)}`);
  const lines = ['Minimize', wrapped(['objective:', ...objective]), 'Subject To'];
  for (const { name, row, sense, limit } of sides.flat()) {
    const words = [`${name}:`];
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      words.push(`${signed(rows.value[k])} ${columnName(rows.column[k])}`);
    }
    if (words.length === 1 && all.length > 0) words.push(`0 ${columnName(0)}`);
    lines.push(wrapped([...words, `${{ E: '=', L: '<=', G: '>=' }[sense]} ${limit}`]));
  }
  lines.push('Bounds');
  const bound = (value: number): string => (Number.isFinite(value) ? `${value}` : value < 0 ? '-inf' : '+inf');
  for (const c of all) lines.push(` ${bound(columns.lower[c])} <= ${columnName(c)} <= ${bound(columns.upper[c])}`);
  const whole = all.filter((c) => columns.integer[c]).map(columnName);
  if (whole.length > 0) lines.push('Generals', wrapped(whole));
  return `${lines.join('\n')}\nEnd\n`;
}

function mpsText(milp: Milp, sides: Inequality[][]): string {
  const { columns } = milp;
  const matrix = byColumn(milp);
  // Without FREE, CBC guesses line by line whether the fields stand in fixed columns.
  const lines = ['NAME reachplan FREE', 'ROWS', ' N objective'];
  for (const { sense, name } of sides.flat()) lines.push(` ${sense} ${name}`);
  lines.push('COLUMNS');
  for (const [c, cost] of columns.cost.entries()) {
    if (columns.integer[c] && !columns.integer[c - 1]) lines.push(" marker 'MARKER' 'INTORG'");
    lines.push(` ${columnName(c)} objective ${cost}`);
    for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
      for (const { name } of sides[matrix.row[k]]) lines.push(` ${columnName(c)} ${name} ${matrix.value[k]}`);
    }
    if (columns.integer[c] && !columns.integer[c + 1]) lines.push(" marker 'MARKER' 'INTEND'");
  }
  lines.push('RHS');
  for (const { name, limit } of sides.flat()) lines.push(` rhs ${name} ${limit}`);
  lines.push('BOUNDS');
  for (const [c, lower] of columns.lower.entries()) {
    const [name, upper] = [columnName(c), columns.upper[c]];
    lines.push(lower === -Infinity ? ` MI bound ${name}` : ` LO bound ${name} ${lower}`);
    lines.push(upper === Infinity ? ` PL bound ${name}` : ` UP bound ${name} ${upper}`);
  }
  return `${lines.join('\n')}\nENDATA\n`;
}

/** Readers disagree on a constant in the objective, or refuse it, so it becomes the cost of a column fixed at 1. */
function withConstantColumn(milp: Milp): Milp {
  const { offset, columns } = milp;
  if (offset === 0) return milp;
  const count = columns.cost.length;
  const longer = <T extends Float64Array | Uint8Array>(values: T, last: number): T =>
    withRoom(values, count + 1)
      .fill(last, count)
      .slice(0, count + 1) as T;
  return {
    ...milp,
    offset: 0,
    columns: {
      cost: longer(columns.cost, offset),
      lower: longer(columns.lower, 1),
      upper: longer(columns.upper, 1),
      integer: longer(columns.integer, 0),
      isSwitch: longer(columns.isSwitch, 0),
    },
    describeColumn: (c) => (c < count ? milp.describeColumn(c) : 'always 1: its cost is the constant of the objective'),
  };
}

/** The model as CPLEX LP or free MPS text. The planner's names would not parse there, so they go in the key. */
export function writeMilp(original: Milp, format: 'lp' | 'mps'): { text: string; key: KeyEntry[] } {
  const milp = withConstantColumn(original);
  const sides = Array.from(milp.rows.lower.keys(), (row) => sidesOf(milp, row));
  const key: KeyEntry[] = [];
  for (const c of milp.columns.cost.keys()) {
    key.push({ name: columnName(c), kind: 'column', meaning: milp.describeColumn(c) });
  }
  for (const { name, row } of sides.flat()) key.push({ name, kind: 'row', meaning: milp.originOf(row).describe() });
  return { text: format === 'lp' ? lpText(milp, sides) : mpsText(milp, sides), key };
}
