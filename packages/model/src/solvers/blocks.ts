import { groupBy } from '../group-by.js';
import { MilpBuilder } from '../milp/builder.js';
import type { Milp, Relaxation } from '../milp/milp.js';
import { copyRanges, type Ranges } from '../milp/restrict.js';
import { searchKnapsack } from './knapsack/index.js';
import { Search } from './search.js';
import { branchAndBound } from './simplex/branch.js';

/** A larger block would use up its work before its bound had risen. */
const LARGEST_BLOCK = 500;
const WORK_PER_BLOCK = 2e6;
/** The share of the gap that all blocks together may leave unproven. */
const BLOCKS_SHARE = 0.1;

interface Block {
  columns: number[];
  rows: number[];
}

/** The groups of columns that the rows declared to be in blocks join together. */
function blocksOf({ columns, rows }: Milp): Block[] {
  const parent = Int32Array.from(columns.cost.keys());
  const rootOf = (c: number): number => {
    while (parent[c] !== c) c = parent[c] = parent[parent[c]];
    return c;
  };
  const declared = [...rows.inBlock.keys()].filter((row) => rows.inBlock[row] && rows.start[row] < rows.start[row + 1]);
  const rootOfRow = (row: number): number => rootOf(rows.column[rows.start[row]]);
  for (const row of declared) {
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) parent[rootOf(rows.column[k])] = rootOfRow(row);
  }
  const members = groupBy(parent.keys(), rootOf);
  return Array.from(groupBy(declared, rootOfRow), ([root, own]) => ({ columns: members.get(root)!, rows: own }));
}

/** The block by itself, with the rows that link it to others priced at their duals. It is 0 at the relaxation's optimum. */
function pricedBlock(
  { columns, rows, originOf }: Milp,
  block: Block,
  { values, reducedCosts, rowDuals }: Relaxation,
): Milp {
  const builder = new MilpBuilder();
  const position = new Map(block.columns.map((c, index) => [c, index]));
  for (const c of block.columns) {
    const kind = { integer: columns.integer[c] === 1, isSwitch: columns.isSwitch[c] === 1 };
    builder.addColumn({ cost: reducedCosts[c], lower: columns.lower[c], upper: columns.upper[c], ...kind });
    builder.offset -= reducedCosts[c] * values[c];
  }
  for (const row of block.rows) {
    const members = Array.from(rows.column.subarray(rows.start[row], rows.start[row + 1]), (c) => position.get(c) ?? 0);
    const coefficients = rows.value.subarray(rows.start[row], rows.start[row + 1]);
    for (const [index, member] of members.entries()) {
      builder.addCost(member, rowDuals[row] * coefficients[index]);
      builder.offset -= rowDuals[row] * coefficients[index] * values[block.columns[member]];
    }
    const limits = { lower: rows.lower[row], upper: rows.upper[row], exact: rows.exact[row] === 1 };
    builder.addRow({ columns: members, values: coefficients, ...limits, origin: originOf(row) });
  }
  return builder.build();
}

export interface SolvedBlocks {
  /** With the whole columns of each block that rounding costs something fixed at that block's optimum. */
  bounds: Ranges;
  /** For each column, how much the other blocks are certain to add to the relaxation's objective. */
  certainLoss: Float64Array;
}

/**
 * Limits on each vehicle or line make many small blocks that each lose a little to whole numbers. Branching would try
 * all their combinations. Solved one by one, their losses add up to a bound (Lagrangian relaxation), which this raises.
 */
export function solveBlocks(search: Search, relaxation: Relaxation, undecided: Uint8Array): SolvedBlocks | null {
  const { milp, options } = search;
  const { values } = relaxation;
  const unsettled = (c: number): boolean =>
    milp.columns.integer[c] === 1 && Math.abs(values[c] - Math.round(values[c])) > 1e-9;
  const blocks = blocksOf(milp).filter(
    ({ columns }) => columns.length <= LARGEST_BLOCK && (columns.some(unsettled) || columns.every((c) => undecided[c])),
  );
  const bounds = copyRanges(milp.columns);
  const ownLoss = new Float64Array(values.length);
  const tolerance = (BLOCKS_SHARE * search.allowance(relaxation.objective)) / blocks.length;
  let total = 0;
  for (const block of blocks) {
    if (search.finished) break;
    // With this origin and gap, the search stops within `tolerance`.
    const inner = new Search(pricedBlock(milp, block, relaxation), {
      ...options,
      gap: 1e-9,
      gapOrigin: 1e9 * tolerance,
    });
    searchKnapsack(inner);
    if (!inner.settled) branchAndBound(inner, WORK_PER_BLOCK);
    if (!inner.best || inner.objective <= tolerance) continue;
    const loss = Math.max(0, Math.min(inner.bound, inner.objective));
    total += loss;
    for (const [index, c] of block.columns.entries()) {
      ownLoss[c] = loss;
      if (milp.columns.integer[c]) bounds.lower[c] = bounds.upper[c] = inner.best[index];
    }
  }
  if (total === 0) return null;
  search.raise(Math.min(relaxation.objective + total, search.objective));
  return { bounds, certainLoss: ownLoss.map((loss) => total - loss) };
}
