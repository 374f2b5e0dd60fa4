import { MilpBuilder } from '../../src/milp/builder.js';
import type { Milp } from '../../src/milp/milp.js';
import { seeded as chooser } from '../support/random-scenario.js';

export function seeded(seed: number) {
  const { whole } = chooser(seed);
  return { whole, next: () => whole(0, 2 ** 32 - 1) / 2 ** 32 };
}

/** `SOLVER_SEEDS=10` tries ten times as many. */
export const seeds = (count: number) =>
  Array.from({ length: count * Number(process.env.SOLVER_SEEDS ?? 1) }, (_, seed) => seed);

export const exactly = { solver: 'auto', gap: 0, deadline: Infinity } as const;

export const sum = (values: ArrayLike<number>, by: (value: number, index: number) => number) =>
  Array.from(values).reduce((total, value, index) => total + by(value, index), 0);

type Column = [cost: number, lower: number, upper: number, integer?: boolean, isSwitch?: boolean];
type Row = { values: number[]; lower?: number; upper?: number; exact?: boolean; inBlock?: boolean };

export const named = (words) => ({ kind: 'definition', describe: () => words });

export function dense(columns: Column[], rows: Row[], offset = 0): Milp {
  const builder = new MilpBuilder();
  builder.offset = offset;
  columns.forEach(([cost, lower, upper, integer = true, isSwitch], c) =>
    builder.addColumn({ cost, lower, upper, integer, isSwitch, describe: () => `column ${c}` }),
  );
  rows.forEach((row, r) => builder.addRow({ ...row, columns: [...row.values.keys()], origin: named(`row ${r}`) }));
  return builder.build();
}

/** A few whole columns under rows of any sign and sense. */
export function tinyModel(seed: number, rowCount: number): Milp {
  const { next, whole } = seeded(seed);
  const costUnit = [1e-9, 1, 1e7][seed % 3];
  const columns = Array.from({ length: whole(1, 6) }, (): Column => {
    const lower = next() < 0.7 ? 0 : whole(-1, 2);
    return [next() < 0.15 ? 0 : (seed % 2 ? whole(-9, 4) : 4 - 13 * next()) * costUnit, lower, lower + whole(0, 4)];
  });
  const rows = Array.from({ length: rowCount }, (): Row => {
    const exact = next() < 0.6;
    const unit = exact ? [1, 1e4, 1e10][whole(0, 2)] : 0.125;
    const values = columns.map(() => (next() < 0.2 ? 0 : whole(-2, 9) * unit + (unit > 1 ? whole(0, 2) : 0)));
    // A limit right beside what some point needs is where tolerances do harm.
    const near = sum(values, (value, c) => value * whole(columns[c][1], columns[c][2])) + whole(-1, 1);
    const sense = next();
    return {
      values,
      exact,
      upper: sense < 0.8 ? near : Infinity,
      lower: sense > 0.6 ? near - whole(0, 9) * unit : -Infinity,
    };
  });
  return dense(columns, rows, whole(-2, 2) * costUnit);
}

export const activity = ({ rows }: Milp, row: number, point: ArrayLike<number>) =>
  sum(rows.column.subarray(rows.start[row], rows.start[row + 1]), (c, k) => rows.value[rows.start[row] + k] * point[c]);

export function holds(milp: Milp, point: ArrayLike<number>): boolean {
  const { columns, rows } = milp;
  return (
    columns.lower.every((lower, c) => point[c] >= lower && point[c] <= columns.upper[c]) &&
    columns.integer.every((integer, c) => !integer || Number.isInteger(point[c])) &&
    rows.lower.every((lower, row) => {
      const [value, tolerance] = [activity(milp, row, point), rows.exact[row] ? 0 : 1e-7];
      return value >= lower - tolerance && value <= rows.upper[row] + tolerance;
    })
  );
}

/** The best objective over every point, or Infinity if none is feasible. */
export function enumerate(milp: Milp, point: number[] = []): number {
  const { cost, lower, upper } = milp.columns;
  const c = point.length;
  if (c === cost.length) return holds(milp, point) ? milp.offset + sum(cost, (value, i) => value * point[i]) : Infinity;
  let best = Infinity;
  for (let value = lower[c]; value <= upper[c]; value++) best = Math.min(best, enumerate(milp, [...point, value]));
  return best;
}

/** A budget, rules on slices of the lines, "at least three or none" on some, and goals with shortfalls for odd seeds. */
export function planModel(seed: number, lines: number, { rules = 3, audienceUnit = 1 } = {}): Milp {
  const { next, whole } = seeded(seed);
  const builder = new MilpBuilder();
  const all = Array.from({ length: lines }, (_, line) => line);
  const price = all.map(() => Math.round(1e7 * Math.exp(4 * next())));
  const reach = price.map((value) => value * 1e-4 * (0.5 + next()) * audienceUnit);
  const upper = all.map(() => whole(3, 12));
  const [describe, origin] = [() => 'a line', named('a limit')];
  builder.addColumns({ cost: all.map(() => 0), lower: all.map(() => 0), upper, integer: true, describe });
  const most = (members: number[], per: number[]) => sum(members, (line) => per[line] * upper[line]);
  const limit = (columns: number[], side: 'lower' | 'upper', share: number) => {
    const values = columns.map((line) => price[line]);
    builder.addRow({ columns, values, [side]: Math.round(share * most(columns, price)), exact: true, origin });
  };
  limit(all, 'upper', 0.4);
  for (let rule = 0; rule < rules; rule++) {
    limit(
      all.filter(() => next() < 0.3),
      rule % 3 === 2 ? 'lower' : 'upper',
      rule % 3 === 2 ? 0.42 : 0.33,
    );
  }
  for (const line of all.filter(() => rules > 0 && next() < 0.2)) {
    const columns = [line, builder.addColumn({ upper: 1, integer: true, isSwitch: true })];
    builder.addRow({ columns, values: [1, -3], lower: 0, exact: true, inBlock: true, origin });
    builder.addRow({ columns, values: [1, -upper[line]], upper: 0, exact: true, inBlock: true, origin });
  }
  if (seed % 2 === 0) all.forEach((line) => builder.addCost(line, -reach[line]));
  for (let product = 0; product < 3 && seed % 2 === 1; product++) {
    const own = all.filter((line) => line % 3 === product);
    const goal = most(own, reach) * (0.3 + 0.25 * product);
    const columns = [...own, builder.addColumn({ cost: 1 / 3 })];
    builder.addRow({ columns, values: [...own.map((line) => reach[line] / goal), 1], lower: 1, origin });
    builder.offset = -1;
  }
  return builder.build();
}
