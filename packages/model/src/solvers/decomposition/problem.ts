import type { Milp } from '../../milp/milp.js';
import type { Linear, PooledCurve, Structure } from '../../milp/structure.js';
import { impliedUppers } from './implied-uppers.js';
import { Ladders } from './ladders.js';
import { gateLots, lotAsRuns } from './lots.js';
import { gateOf, partition, type Block, type Gate, type Partition } from './blocks.js';
import { closeUnreachable, followersOf } from './sequences.js';
import { asPooled } from './stock.js';

/** A MILP whose curves, runs and lots are declared, and not written as rows. */
export interface Outline {
  milp: Milp;
  structures: Structure[];
  /** The step of each decision. The decisions are whole numbers, and come first among the columns. */
  stepOf: Int32Array;
  steps: number;
  /** What a unit of each decision uses of the scarcest thing, and how much of that there is. */
  uses: Float64Array;
  supply: number;
  /** The objective's value when nothing is attained, and a value that no solution's exceeds. */
  origin: number;
  worst: number;
}

/** A cell with no more choices than this is solved in whole numbers, by trying them all. */
const FEW_CHOICES = 130;

export interface Pool {
  curve: PooledCurve;
  /** The row of its first total. The others follow. */
  row: number;
  /** The blocks that feed it, and the steps in which they do. */
  blocks: number[];
  first: number;
  end: number;
}

/** One output of one of a block's curves, in terms of the block's stock. */
export interface Output {
  column: number;
  weights: Float64Array;
  base: Float64Array;
  slope: number;
  scale: number;
}

export interface LinkedBlock extends Block {
  index: number;
  outputs: Output[];
  /** The rows that its columns and outputs are in, and the pools that it feeds. */
  rows: Int32Array;
  pools: number[];
  /** By step: 1 where the cell has few choices. */
  lumpy: Uint8Array;
}

/** An outline, laid out for the decomposition. */
export interface Problem
  extends Omit<Partition, 'blocks' | 'otherCurves' | 'otherGates'>, Omit<Outline, 'milp' | 'structures'> {
  /** They change `offset`, `cost` and some rows in place. */
  ladders: Ladders;
  offset: number;
  decisions: number;
  cost: Float64Array;
  lower: Float64Array;
  upper: Float64Array;
  /** By decision: the least that it may be, unless it is 0. */
  lot: Float64Array;
  /** By decision: 1 if it continues the sequence of the one before. */
  follows: Uint8Array;
  /** By decision: 1 if some row cannot be kept while its block's gate is off in its step. */
  needed: Uint8Array;
  /** The matrix by column. Its rows are the MILP's, then the steps of `looseGates`, then the pools' totals. */
  start: Int32Array;
  row: Int32Array;
  value: Float64Array;
  /** The rows before the totals, which have a range. */
  rows: Linear[];
  rowLower: Float64Array;
  rowUpper: Float64Array;
  /** By row: 1 if it holds anything but decisions, so that whole numbers cannot settle it exactly. */
  soft: Uint8Array;
  /** By row of the MILP: 1 if it must hold with no tolerance. */
  exact: Uint8Array;
  /** Of every row, totals included. */
  constants: Float64Array;
  blocks: LinkedBlock[];
  pools: Pool[];
  /** By row: the pool that it is a total of, or -1. */
  poolOfRow: Int32Array;
  /** The gates that no block follows, each with the row of its first step. The bound sees their rows, and not their runs. */
  looseGates: { gate: Gate; row: number }[];
  /** The columns that are neither decisions nor outputs of curves, such as a shortfall. */
  helpers: number[];
}

function byColumn(rows: Linear[], count: number): Pick<Problem, 'start' | 'row' | 'value'> {
  const start = new Int32Array(count + 1);
  for (const { columns } of rows) for (let term = 0; term < columns.length; term++) start[columns[term] + 1]++;
  for (let column = 0; column < count; column++) start[column + 1] += start[column];
  const [next, row, value] = [start.slice(), new Int32Array(start[count]), new Float64Array(start[count])];
  rows.forEach(({ columns, values }, index) => {
    for (let term = 0; term < columns.length; term++) {
      const entry = next[columns[term]]++;
      row[entry] = index;
      value[entry] = values[term];
    }
  });
  return { start, row, value };
}

/** Marks a column of each row with a minimum that only the gated columns of one cell add to. */
function neededColumns(
  { rows }: Milp,
  { blocks, gated }: Pick<Partition, 'blocks' | 'gated'>,
  stepOf: Int32Array,
): Uint8Array {
  const [needed, blockOf] = [new Uint8Array(stepOf.length), new Int32Array(stepOf.length)];
  blocks.forEach(({ columns }, block) => columns.forEach((column) => (blockOf[column] = block)));
  rows.lower.forEach((lower, row) => {
    if (!(lower > 0)) return;
    const values = rows.value.subarray(rows.start[row], rows.start[row + 1]);
    const adding = rows.column.subarray(rows.start[row], rows.start[row + 1]).filter((_, term) => values[term] > 0);
    const [first] = adding;
    const inCell = (column: number) =>
      gated[column] && blockOf[column] === blockOf[first] && stepOf[column] === stepOf[first];
    if (adding.length > 0 && adding.every(inCell)) needed[first] = 1;
  });
  return needed;
}

function poolOf(curve: PooledCurve, row: number, stepOf: Int32Array): Pool {
  let [first, end] = [Infinity, 0];
  for (const { columns } of curve.totals) {
    for (let term = 0; term < columns.length; term++) {
      first = Math.min(first, stepOf[columns[term]]);
      end = Math.max(end, stepOf[columns[term]] + 1);
    }
  }
  return { curve, row, blocks: [], first, end };
}

function link(block: Block, index: number, problem: Omit<Problem, 'blocks'>, seenBy: Int32Array): LinkedBlock {
  const { start, row, lower, upper, steps, poolOfRow } = problem;
  const { columns, cellStart, curves, gate } = block;
  const rows: number[] = [];
  const collect = (column: number) => {
    for (let entry = start[column]; entry < start[column + 1]; entry++) {
      if (seenBy[row[entry]] !== index) rows.push(row[entry]);
      seenBy[row[entry]] = index;
    }
  };
  columns.forEach(collect);
  const outputs = curves.flatMap(({ curve: { outputs, base, slope }, scale }) =>
    outputs.map(({ column, weights }) => ({ column, weights, base, slope, scale })),
  );
  for (const { column } of outputs) collect(column);
  const lumpy = new Uint8Array(steps);
  for (let step = 0; step < steps && curves.length > 0; step++) {
    let choices = 1;
    for (let at = cellStart[step]; at < cellStart[step + 1]; at++)
      choices *= upper[columns[at]] - lower[columns[at]] + 1;
    lumpy[step] = Number(choices <= FEW_CHOICES);
  }
  const pools = [...new Set(rows.map((each) => poolOfRow[each]))].filter((pool) => pool >= 0);
  for (const pool of pools) problem.pools[pool].blocks.push(index);
  return { index, columns, cellStart, curves, outputs, gate, rows: Int32Array.from(rows), pools, lumpy };
}

export function layOut({ milp: given, structures, ...rest }: Outline): Problem {
  const { stepOf, steps } = rest;
  const decisions = stepOf.length;
  const ofKind = <Kind extends Structure['kind']>(kind: Kind) =>
    structures.filter((structure): structure is Extract<Structure, { kind: Kind }> => structure.kind === kind);
  const ladders = new Ladders(given, ofKind('tiers'));
  const { milp } = ladders;
  const { cost, lower } = milp.columns;
  const follows = followersOf(ofKind('sequence'), decisions);
  const upper = impliedUppers(milp, decisions);
  closeUnreachable(milp, follows, upper);
  const rows = Array.from(milp.rows.lower, (_, row): Linear => {
    const [from, to] = [milp.rows.start[row], milp.rows.start[row + 1]];
    return { columns: milp.rows.column.subarray(from, to), values: milp.rows.value.subarray(from, to), constant: 0 };
  });
  const used = Uint8Array.from(cost, (each) => Number(each !== 0));
  for (const column of milp.rows.column) used[column] = 1;
  const isUsed = ({ column }: { column: number }) => used[column] === 1;

  const stocks = ofKind('stock').map((curve) => ({ ...curve, outputs: curve.outputs.filter(isUsed) }));
  const usedStocks = stocks.filter(({ outputs }) => outputs.length > 0);
  const { blocks, otherCurves, otherGates, ...shares } = partition(
    { stepOf, steps, follows },
    usedStocks,
    ofKind('runs'),
  );
  const lot = new Float64Array(decisions);
  for (const one of ofKind('lot')) {
    const [head] = one.columns;
    if (one.columns.length === 1 || (follows[head + 1] && milp.columns.upper[head] >= one.least)) lot[head] = one.least;
    else otherGates.push(gateOf(lotAsRuns(one, stepOf)));
  }
  const lotsOfLines = lot.slice();
  follows.forEach((isFollower, column) => isFollower && (lotsOfLines[column] = lotsOfLines[column - 1]));
  for (const block of blocks) gateLots(block, lotsOfLines, shares);
  const looseGates = otherGates.map((gate) => ({ gate, row: rows.push(...gate.measures) - gate.measures.length }));
  const [rowLower, rowUpper] = [new Float64Array(rows.length).fill(-Infinity), new Float64Array(rows.length)];
  rowLower.set(milp.rows.lower);
  rowUpper.set(milp.rows.upper);
  for (const { gate, row } of looseGates) {
    rowUpper.fill(gate.runs.maxOn, row, row + gate.measures.length);
    if (gate.runs.maxGap === 0) rowLower.set(gate.least, row);
  }

  const all = rows.slice();
  const pooled = ofKind('pooled').filter(isUsed).concat(otherCurves.flatMap(asPooled));
  const pools = pooled.map((curve) => poolOf(curve, all.push(...curve.totals) - curve.totals.length, stepOf));
  const poolOfRow = new Int32Array(all.length).fill(-1);
  pools.forEach(({ curve, row }, pool) => poolOfRow.fill(pool, row, row + curve.totals.length));
  for (const { column } of [...pooled, ...usedStocks.flatMap(({ outputs }) => outputs)]) used[column] = 0;

  const problem = {
    ...rest,
    ...shares,
    ...byColumn(all, cost.length),
    ...{ offset: milp.offset, decisions, cost, lower, upper, lot, follows, ladders },
    needed: neededColumns(milp, { blocks, gated: shares.gated }, stepOf),
    ...{ rows, exact: milp.rows.exact, rowLower, rowUpper, pools, poolOfRow, looseGates },
    soft: Uint8Array.from(rows, ({ columns }) => Number(columns.some((column) => column >= decisions))),
    constants: Float64Array.from(all, ({ constant }) => constant),
    helpers: [...used.keys()].filter((column) => column >= decisions && used[column]),
  };
  const seenBy = new Int32Array(all.length).fill(-1);
  return { ...problem, blocks: blocks.map((block, index) => link(block, index, problem, seenBy)) };
}

/** Brings a problem up to date with its ladders, after they were set. */
export function followLadders(problem: Problem): void {
  const { ladders, rows, start, row, value, rowLower, rowUpper } = problem;
  problem.offset = ladders.milp.offset;
  for (const index of ladders.rows) {
    [rowLower[index], rowUpper[index]] = [ladders.milp.rows.lower[index], ladders.milp.rows.upper[index]];
    rows[index].columns.forEach(
      (column, term) => (value[row.indexOf(index, start[column])] = rows[index].values[term]),
    );
  }
}
