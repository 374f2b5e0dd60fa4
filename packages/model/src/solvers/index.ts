import type { Highs, Model, ModelData } from 'highs';
import { objectiveAt } from '../milp/matrix.js';
import type { Milp, MilpOptions, MilpResult, Relaxation } from '../milp/milp.js';

let runtime: Promise<Highs> | undefined;

async function run<T>(
  milp: Milp,
  whole: boolean,
  deadline: number,
  use: (model: Model, scale: number, rowScale: number[]) => T,
): Promise<T> {
  runtime ??= import('highs').then((module) => (module.default as unknown as () => Promise<Highs>)());
  const highs = await runtime;
  const { columns, rows } = milp;
  const largest = (values: Float64Array): number =>
    values.reduce((most, value) => Math.max(most, Math.abs(value)), 0) || 1;
  const scale = 1e4 / largest(columns.cost);
  const values = rows.value.slice();
  const rowScale = Array.from(rows.lower, (_, r) => {
    const factor = 2 ** -Math.floor(Math.log2(largest(rows.value.subarray(rows.start[r], rows.start[r + 1])) / 1e4));
    for (let k = rows.start[r]; k < rows.start[r + 1]; k++) values[k] *= factor;
    return factor;
  });
  const [numCols, numRows] = [columns.cost.length, rows.lower.length];
  const data: ModelData = {
    numCols,
    numRows,
    colCost: columns.cost.map((cost) => cost * scale),
    colLower: columns.lower,
    colUpper: columns.upper,
    rowLower: rows.lower.map((limit, r) => limit * rowScale[r]),
    rowUpper: rows.upper.map((limit, r) => limit * rowScale[r]),
    matrix: { format: 'csr', numRows, numCols, starts: rows.start, indices: rows.column, values },
    integrality: whole ? Int32Array.from(columns.integer) : undefined,
  };
  return highs.withModel(data, (model) => {
    model.options.set({
      output_flag: false,
      time_limit: Math.min(1e9, Math.max(0.001, (deadline - performance.now()) / 1000)),
    });
    return use(model, scale, rowScale);
  });
}

export function solveMilp(milp: Milp, options: MilpOptions): Promise<MilpResult> {
  return run(milp, true, options.deadline, (model, scale): MilpResult => {
    model.options.set({ mip_rel_gap: options.gap, mip_abs_gap: 0, mip_feasibility_tolerance: 1e-9 });
    const { modelStatus } = model.run();
    if (modelStatus === 8 || modelStatus === 9) return { status: 'infeasible' };
    if (modelStatus === 10) return { status: 'unbounded' };
    if (modelStatus === 13 && model.info.get('primal_solution_status') !== 2) return { status: 'timeout' };
    const values = model
      .getSolution()
      .colValue.map((value, c) => (milp.columns.integer[c] ? Math.round(value) + 0 : value));
    const objective = objectiveAt(milp, values);
    const bound = Math.min(objective, Number(model.info.get('mip_dual_bound')) / scale + milp.offset);
    return { status: modelStatus === 13 ? 'feasible' : 'optimal', values, objective, bound, method: 'highs' };
  });
}

export function relaxMilp(milp: Milp, deadline: number): Promise<Relaxation | null> {
  return run(milp, false, deadline, (model, scale, rowScale) => {
    if (model.run().modelStatus !== 7) return null;
    const { colValue, rowDual, colDual } = model.getSolution();
    return {
      objective: objectiveAt(milp, colValue),
      values: colValue,
      rowDuals: rowDual.map((dual, r) => (dual * rowScale[r]) / scale),
      reducedCosts: colDual.map((dual) => dual / scale),
    };
  });
}

export async function findConflict(
  milp: Milp,
  deadline: number,
): Promise<{ rows: number[]; columns: number[] } | null> {
  const upper = milp.rows.upper.slice();
  const lower = milp.rows.lower.slice();
  const trial = {
    ...milp,
    columns: { ...milp.columns, cost: milp.columns.cost.map(() => 0) },
    rows: { ...milp.rows, lower, upper },
  };
  const infeasible = async (): Promise<boolean> =>
    (await solveMilp(trial, { solver: 'highs', gap: 0, deadline })).status === 'infeasible';
  if (!(await infeasible())) return null;
  const rows: number[] = [];
  for (const r of upper.keys()) {
    [lower[r], upper[r]] = [-Infinity, Infinity];
    if (await infeasible()) continue;
    [lower[r], upper[r]] = [milp.rows.lower[r], milp.rows.upper[r]];
    rows.push(r);
  }
  return { rows, columns: [] };
}
