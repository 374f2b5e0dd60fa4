import { MilpBuilder } from '../../milp/builder.js';
import type { Milp } from '../../milp/milp.js';
import type { Linear } from '../../milp/structure.js';
import type { CellRange, Draft } from './draft.js';
import { mayFall, mayRise } from './sequences.js';

/** A row in which more decisions than this are bought has room to move, and is left to descent. */
const FEW_BOUGHT = 60;
/** A decision moves by this much at most, or by half of itself. */
const FURTHEST = 100;
/** A row that is not exact is aimed at from this far inside, as a share of its size. */
const MARGIN = 1e-6;
const ORIGIN = { kind: 'definition', describe: () => 'a limit of the plan' } as const;

/** A MILP over small changes to a draft. */
export interface Mending {
  milp: Milp;
  /** Makes the changes of one of its solutions, and returns the decisions that it has settled. */
  apply: (solution: Float64Array) => number[];
}

/** A range for a row's change, narrowed by a margin. No change at all stays allowed if it was. */
function inside(least: number, most: number, margin: number): [number, number] {
  const inset = Math.min(margin, (most - least) / 4);
  return [least > 0 ? least + inset : Math.min(0, least + inset), most < 0 ? most - inset : Math.max(0, most - inset)];
}

/** The broken rows in which little is bought and the like rows beside them, and the decisions that can mend them. */
function knot({ problem, prices, values }: Draft): { local: number[]; chosen: Set<number> } {
  const { rows, start, row, soft } = problem;
  const movable = rows.map(({ columns }, index) => {
    const own = soft[index]
      ? null
      : [...columns].filter((column) => columns.length <= FEW_BOUGHT || values[column] > 0);
    return own && own.length <= FEW_BOUGHT ? own : null;
  });
  const local = [...rows.keys()].filter((index) => movable[index]);
  const { activity, lower, upper } = prices;
  const broken = local.filter((index) => activity[index] > upper[index] || activity[index] < lower[index]);
  const chosen = new Set(broken.flatMap((index) => movable[index]!));
  for (let ring = 0; ring < 2; ring++) {
    const beside = [...chosen].flatMap((column) => [...row.subarray(start[column], start[column + 1])]);
    for (const index of new Set(beside)) for (const column of movable[index] ?? []) chosen.add(column);
  }
  return { local, chosen };
}

/**
 * The least change that makes a draft keep its small rows, with its runs as they are. Descent moves one cell at a time,
 * and so is stuck where several tight rows need a change together.
 */
export function mending(draft: Draft, sizes: Float64Array): Mending {
  const { problem, prices, values, upper } = draft;
  const { rows, lower, lot, uses, gated, measure, exact } = problem;
  const { local, chosen } = knot(draft);
  const builder = new MilpBuilder();
  /** For each column that may move: the MILP's column for its rise. The next is for its fall. */
  const moves = new Map<number, number>();
  const addMove = (column: number, cost: number, least: number, most: number) => {
    const furthest = Math.max(FURTHEST, Math.ceil(values[column] / 2));
    const [rise, fall] = [most - values[column], values[column] - least].map((room) =>
      Math.max(0, Math.min(furthest, room)),
    );
    moves.set(column, builder.addColumn({ cost, upper: rise, integer: true }));
    builder.addColumn({ cost, upper: fall, integer: true });
  };
  const addRow = (
    columns: Linear['columns'],
    weight: (term: number) => number,
    range: [number, number],
    whole = false,
  ) => {
    const [own, terms]: number[][] = [[], []];
    columns.forEach((column, term) => {
      const rise = moves.get(column);
      if (rise === undefined) return;
      own.push(rise, rise + 1);
      terms.push(weight(term), -weight(term));
    });
    if (own.length > 0)
      builder.addRow({ columns: own, values: terms, lower: range[0], upper: range[1], exact: whole, origin: ORIGIN });
  };

  const cell: CellRange = { shut: false, least: 0, most: 0, fewest: 0 };
  for (const block of problem.blocks) {
    for (let step = 0; step < problem.steps; step++) {
      const columns = block.columns.subarray(block.cellStart[step], block.cellStart[step + 1]);
      if (!columns.some((column) => chosen.has(column))) continue;
      const { shut, least, most, fewest } = draft.readRange(block, step, cell);
      for (const column of columns) {
        const stays = !chosen.has(column) || (shut && gated[column]) || (lot[column] > 1 && values[column] === 0);
        if (stays) continue;
        const fewest = mayFall(draft, column) ? Math.max(lower[column], lot[column] > 1 ? lot[column] : 0) : Infinity;
        addMove(column, uses[column] || 1, fewest, mayRise(draft, column) ? upper[column] : 0);
      }
      const total = columns.reduce((sum, column) => sum + measure[column] * values[column], 0);
      const count = columns.reduce((sum, column) => sum + gated[column] * values[column], 0);
      const range = inside(least - total, most - total, MARGIN * total);
      if (!shut && block.gate) addRow(columns, (term) => measure[columns[term]], range);
      if (fewest > 0 && least === 0) addRow(columns, (term) => gated[columns[term]], [fewest - count, Infinity]);
    }
  }
  for (const row of local) {
    const [least, most] = [prices.lower[row] - prices.activity[row], prices.upper[row] - prices.activity[row]];
    const range = inside(least, most, exact[row] ? 0 : MARGIN * sizes[row]);
    addRow(rows[row].columns, (term) => rows[row].values[term], range, exact[row] === 1);
  }
  const apply = (solution: Float64Array) => {
    for (const [column, rise] of moves) prices.setColumn(column, values[column] + solution[rise] - solution[rise + 1]);
    for (const block of problem.blocks) draft.refresh(block);
    return [...moves.keys()];
  };
  return { milp: builder.build(), apply };
}
