import { describeCell } from '../horizon/naming.js';
import type { Formulation } from './formulation.js';
import type { InsertionColumns } from './insertions.js';
import { LARGEST_SWITCHED, mostPossible } from '../features/bounds/formulate.js';
import { Sum } from './sum.js';

/** The columns whose reach may be unwelcome, so that a solver would gain by skipping to a later, weaker step. */
function temptedColumns(model: Formulation): Set<number> {
  const sums = [...model.limits.values()].filter(({ rule }) => rule?.measure === 'reach' && rule.max < Infinity);
  const harmful = model.reach.parts.filter(({ offset, product }) => {
    const { effects, settings } = model.task.periods[offset];
    return settings.reach_measure !== 'net' && effects.some((received) => received[product] < 0);
  });
  return new Set([...sums, ...harmful].flatMap(({ sum }) => sum.columns));
}

function addOrder(model: Formulation, columns: InsertionColumns, cell: number): void {
  const { period, first } = columns;
  const steps = columns.stepsOf(cell);
  const most = mostPossible(model.task, period, cell);
  for (let column = first[cell] + 1, step = 1; column < first[cell + 1]; column++, step++) {
    const { after, upTo } = steps[step];
    const room = Math.max(0, Math.min(upTo, most < Infinity ? most : after + LARGEST_SWITCHED) - after);
    const what = () => `${describeCell(period, cell)} has at least ${after} insertions`;
    const full = after - steps[step - 1].after;
    const open = model.addHelper({ upper: 1, integer: true, describe: () => `whether ${what()}` }, (point) =>
      Number(point[column] > 0),
    );
    const describe = () => `a later response step counts only once ${what()}`;
    model.addRow({ sum: new Sum().add(column - 1, 1).add(open, -full), lower: 0, exact: true, describe });
    model.addRow({ sum: new Sum().add(column, 1).add(open, -room), upper: 0, exact: true, describe });
  }
}

function skipsAStep(columns: InsertionColumns, cell: number, point: Float64Array): boolean {
  const steps = columns.stepsOf(cell);
  for (let column = columns.first[cell] + 1, step = 0; column < columns.first[cell + 1]; column++, step++) {
    if (point[column] > 0 && point[column - 1] < steps[step].upTo - steps[step].after) return true;
  }
  return false;
}

/** Makes response steps fill in order. Unless `upFront`, the switches wait until a solution skips a step. */
export function addStepOrder(model: Formulation, upFront: boolean): void {
  if (model.task.periods.every(({ response }) => response.length === 0)) return;
  const tempted = temptedColumns(model);
  let waiting = model.insertions.flatMap((columns) =>
    [...columns.period.response.keys()]
      .filter((cell) => columns.first[cell + 1] - columns.first[cell] > 1 && tempted.has(columns.first[cell]))
      .map((cell) => ({ columns, cell })),
  );
  const addAll = () => {
    for (const { columns, cell } of waiting) addOrder(model, columns, cell);
    waiting = [];
    return true;
  };
  if (upFront) addAll();
  model.refiners.push((point) => waiting.some(({ columns, cell }) => skipsAStep(columns, cell, point)) && addAll());
}
