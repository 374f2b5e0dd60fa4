import { groupBy } from '../../group-by.js';
import type { Linear, Runs, StockCurve } from '../../milp/structure.js';
import { runStates, type RunStates } from './run-states.js';

/** Limits on runs, ready to be followed. */
export interface Gate {
  runs: Runs;
  states: RunStates;
  /** For each of its steps: a measure that is above 0 only if the step is on, and the least that it is then. */
  measures: Linear[];
  least: Float64Array;
}

/** Columns with one stock and one pattern of runs at most, which a dynamic programme solves once the rows have prices. */
export interface Block {
  /** In the order of their steps. A step's columns, its cell, run from its entry in `cellStart` to the next. */
  columns: Int32Array;
  cellStart: Int32Array;
  /** Each curve's inputs are the first one's times `scale`. */
  curves: { curve: StockCurve; scale: number }[];
  gate: Gate | null;
}

export interface Partition {
  blocks: Block[];
  /** By column: what a unit adds to the first curve of its block, and to the measure of its gate. */
  input: Float64Array;
  measure: Float64Array;
  /** By column: 1 if its block's gate holds it at 0 in a step that is off. */
  gated: Uint8Array;
  /** Those that overlap others, and so belong to no block. */
  otherCurves: StockCurve[];
  otherGates: Gate[];
}

export function gateOf(runs: Runs): Gate {
  const counts = runs.minOn === 0 && runs.maxOn === Infinity;
  const measures = runs.steps.map(({ columns, measure }) =>
    counts ? { columns, values: columns.map(() => 1), constant: 0 } : measure,
  );
  const least = Float64Array.from(measures, ({ columns, values }, step) => {
    const everyColumnCounts = new Set(columns).size === runs.steps[step].columns.length && columns.length > 0;
    return Math.max(runs.minOn, everyColumnCounts ? Math.min(...values) : 0);
  });
  return { runs, states: runStates(runs), measures, least };
}

/** The position of a step among those that a block's gate covers, or -1. */
export function gateStep({ gate }: Block, step: number): number {
  const position = gate ? step - gate.runs.first : -1;
  return position >= 0 && position < gate!.least.length ? position : -1;
}

/** The multiple of the first curve's inputs that another's are, or NaN. */
function proportion(first: StockCurve, other: StockCurve): number {
  if (first.decay !== other.decay || first.maxLag !== other.maxLag) return NaN;
  let scale = NaN;
  const alike = first.inputs.every(({ columns, values }, step) => {
    const theirs = other.inputs[step];
    return (
      columns.length === theirs.columns.length &&
      columns.every((column, term) => {
        scale ||= theirs.values[term] / values[term];
        return column === theirs.columns[term] && Math.abs(theirs.values[term] / values[term] / scale - 1) < 1e-10;
      })
    );
  });
  return alike ? scale : NaN;
}

/** `stepOf` covers the columns to share out, which come first in the model and in the order of their steps. */
export function partition(
  { stepOf, steps, follows }: { stepOf: Int32Array; steps: number; follows: Uint8Array },
  curves: StockCurve[],
  allRuns: Runs[],
): Partition {
  const size = stepOf.length;
  const owner = new Int32Array(size).fill(-1);
  const parts: Pick<Block, 'curves' | 'gate'>[] = [];
  const [input, measure, gated] = [new Float64Array(size), new Float64Array(size), new Uint8Array(size)];
  const [otherCurves, otherGates]: [StockCurve[], Gate[]] = [[], []];
  const ownersOf = (lists: Pick<Linear, 'columns'>[]) => {
    const owners = new Set<number>();
    for (const { columns } of lists) for (const column of columns) if (owner[column] >= 0) owners.add(owner[column]);
    return [...owners];
  };

  for (const curve of curves) {
    const [taken] = ownersOf(curve.inputs);
    if (taken !== undefined) {
      const scale = proportion(parts[taken].curves[0].curve, curve);
      if (scale > 0) parts[taken].curves.push({ curve, scale });
      else otherCurves.push(curve);
    } else if (curve.inputs.some(({ columns }) => columns.length > 0)) {
      for (const { columns, values } of curve.inputs) {
        columns.forEach(
          (column, term) => ([owner[column], input[column]] = [parts.length, input[column] + values[term]]),
        );
      }
      parts.push({ curves: [{ curve, scale: 1 }], gate: null });
    } else otherCurves.push(curve);
  }

  // The gates with the most states gain most from the dynamic programme.
  for (const gate of allRuns.map(gateOf).sort((a, b) => b.states.count - a.states.count)) {
    const owners = ownersOf(gate.runs.steps);
    if (owners.length > 1 || parts[owners[0]]?.gate) {
      otherGates.push(gate);
      continue;
    }
    const part = owners[0] ?? parts.push({ curves: [], gate: null }) - 1;
    parts[part].gate = gate;
    for (const { columns } of gate.runs.steps) for (const column of columns) [owner[column], gated[column]] = [part, 1];
    for (const { columns, values } of gate.measures)
      columns.forEach((column, term) => (measure[column] += values[term]));
  }

  // A sequence stays together, even if only some of it feeds a curve.
  for (let column = size - 1; column > 0; column--)
    if (follows[column]) owner[column - 1] = Math.max(owner[column - 1], owner[column]);

  // Nothing joins the rest, so any grouping will do: each goes with those at the same position in other steps.
  const first = parts.length;
  for (let column = 0, position = 0; column < size; column++) {
    if (column > 0 && stepOf[column] !== stepOf[column - 1]) position = 0;
    if (follows[column]) owner[column] = owner[column - 1];
    else if (owner[column] < 0) parts[(owner[column] = first + position++)] ??= { curves: [], gate: null };
  }
  const columnsOf = groupBy(owner.keys(), (column) => owner[column]);
  const blocks = parts.map(({ curves, gate }, part): Block => {
    const columns = Int32Array.from(columnsOf.get(part) ?? []);
    const cellStart = new Int32Array(steps + 1);
    for (const column of columns) cellStart[stepOf[column] + 1]++;
    for (let step = 0; step < steps; step++) cellStart[step + 1] += cellStart[step];
    return { columns, cellStart, curves, gate };
  });
  return { blocks, input, measure, gated, otherCurves, otherGates };
}
