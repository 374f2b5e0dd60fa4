import type { Milp, Relaxation } from '../milp/milp.js';
import { stepsOf } from './width.js';

/** A model whose largest cost, and each row's largest coefficient, is about 1. Whole columns keep their units. */
export interface Scaled {
  /** Without the offset. */
  milp: Milp;
  /** An original value is the scaled one times its unit. */
  columnUnit: Float64Array;
  rowUnit: Float64Array;
  costUnit: number;
}

/** No continuous column is measured in more units than this. */
const MOST_UNITS = 2 ** 14;

/** Gives each column that has no unit yet the most that one unit of another can move it. */
function spreadUnits({ columns, rows }: Milp, unit: Float64Array): void {
  for (let found = unit.includes(0); found;) {
    found = false;
    const known = unit.slice();
    for (let r = 0; r < rows.lower.length; r++) {
      const [from, to] = [rows.start[r], rows.start[r + 1]];
      let step = 0;
      for (let k = from; k < to; k++) {
        const c = rows.column[k];
        if (columns.lower[c] < columns.upper[c]) step = Math.max(step, Math.abs(rows.value[k]) * known[c]);
      }
      for (let k = from; k < to && step > 0; k++) {
        const c = rows.column[k];
        if (known[c] > 0 || rows.value[k] === 0) continue;
        unit[c] = Math.max(unit[c], step / Math.abs(rows.value[k]));
        found = true;
      }
    }
  }
}

/** A continuous column is measured in the most that one step of a whole column can move it. */
function columnUnits(milp: Milp): Float64Array {
  const { columns } = milp;
  const unit = new Float64Array(columns.integer);
  if (!unit.includes(0)) return unit;
  spreadUnits(milp, unit);
  // Where that is a tiny part of its range, the column keeps a larger unit, and the others follow it.
  const least = stepsOf(milp).map((steps, c) => (columns.integer[c] ? 1 : steps / MOST_UNITS));
  if (least.some((size, c) => size > (unit[c] || 1))) {
    const known = least.map((size, c) => (size >= (unit[c] || 1) ? size : 0));
    spreadUnits(milp, known);
    for (let c = 0; c < unit.length; c++) unit[c] = Math.max(unit[c], known[c], least[c]);
  }
  for (let c = 0; c < unit.length; c++) {
    // Nor in more than its range, or its bounds would fall within the tolerances.
    if (!columns.integer[c]) unit[c] = Math.min(unit[c] || 1, columns.upper[c] - columns.lower[c] || Infinity);
  }
  return unit;
}

export function scale(milp: Milp): Scaled {
  const { columns, rows } = milp;
  const columnUnit = columnUnits(milp);
  const [cost, lower, upper] = [columns.cost.slice(), columns.lower.slice(), columns.upper.slice()];
  let costUnit = 0;
  for (let c = 0; c < cost.length; c++) {
    cost[c] *= columnUnit[c];
    lower[c] /= columnUnit[c];
    upper[c] /= columnUnit[c];
    if (lower[c] < upper[c]) costUnit = Math.max(costUnit, Math.abs(cost[c]));
  }
  costUnit ||= 1;
  for (let c = 0; c < cost.length; c++) cost[c] /= costUnit;

  const value = new Float64Array(rows.value.length);
  const rowUnit = new Float64Array(rows.lower.length);
  for (let r = 0; r < rowUnit.length; r++) {
    const [from, to] = [rows.start[r], rows.start[r + 1]];
    let largest = 0;
    for (let k = from; k < to; k++) {
      value[k] = rows.value[k] * columnUnit[rows.column[k]];
      largest = Math.max(largest, Math.abs(value[k]));
    }
    // A power of two changes no digit of an exact row.
    rowUnit[r] = largest === 0 ? 1 : rows.exact[r] ? 2 ** Math.round(Math.log2(largest)) : largest;
    for (let k = from; k < to; k++) value[k] /= rowUnit[r];
  }
  const limits = (side: Float64Array): Float64Array => side.map((limit, r) => limit / rowUnit[r]);
  return {
    milp: {
      ...milp,
      offset: 0,
      columns: { ...columns, cost, lower, upper },
      rows: { ...rows, value, lower: limits(rows.lower), upper: limits(rows.upper) },
    },
    columnUnit,
    rowUnit,
    costUnit,
  };
}

export function unscaledPoint({ columnUnit }: Scaled, values: Float64Array): Float64Array {
  const point = new Float64Array(columnUnit.length);
  for (let c = 0; c < point.length; c++) point[c] = values[c] * columnUnit[c];
  return point;
}

export function unscaledRelaxation(scaled: Scaled, offset: number, relaxation: Relaxation): Relaxation {
  const { columnUnit, rowUnit, costUnit } = scaled;
  return {
    objective: offset + relaxation.objective * costUnit,
    values: unscaledPoint(scaled, relaxation.values),
    rowDuals: relaxation.rowDuals.map((dual, r) => (dual * costUnit) / rowUnit[r]),
    reducedCosts: relaxation.reducedCosts.map((reduced, c) => (reduced * costUnit) / columnUnit[c]),
  };
}
