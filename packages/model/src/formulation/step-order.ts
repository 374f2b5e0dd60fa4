import { describeLine } from '../horizon/naming.js';
import type { Formulation } from './formulation.js';
import type { InsertionColumns } from './insertions.js';
import { Sum } from './sum.js';
import { mostPossible } from './totals.js';

/** A switch that multiplies more insertions than this is within a solver's tolerance of being off. */
export const LARGEST_SWITCHED = 1e6;

/** The columns whose reach may be unwelcome, so that a solver would gain by skipping to a later, weaker step. */
function columnsWithUnwelcomeReach({ limits, goals }: Formulation): Set<number> {
  const capped = [...limits.values()].filter(
    ({ diminishes, share, upper = Infinity }) => diminishes && (share || upper < Infinity),
  );
  const harmful = new Set(goals.flatMap(({ parts }) => parts.flatMap(([part, scale]) => (scale < 0 ? [part] : []))));
  return new Set([...capped, ...harmful].flatMap(({ sum }) => sum.columns));
}

function addOrder(model: Formulation, columns: InsertionColumns, line: number): void {
  const { period, first } = columns;
  const steps = columns.stepsOf(line);
  const most = mostPossible(model.horizon, period, line);
  for (let column = first[line] + 1, step = 1; column < first[line + 1]; column++, step++) {
    const { after, upTo } = steps[step];
    const room = Math.max(0, Math.min(upTo, most < Infinity ? most : after + LARGEST_SWITCHED) - after);
    const what = () => `${describeLine(period, line)} has at least ${after} insertions`;
    const full = after - steps[step - 1].after;
    const open = model.addHelper(
      { upper: 1, integer: true, isSwitch: true, describe: () => `whether ${what()}` },
      (point) => Number(point[column] > 0),
    );
    const origin = { kind: 'definition' as const, describe: () => `a later response step counts only once ${what()}` };
    model.addRow({ origin, sum: new Sum().add(column - 1, 1).add(open, -full), lower: 0, exact: true, inBlock: true });
    model.addRow({ origin, sum: new Sum().add(column, 1).add(open, -room), upper: 0, exact: true, inBlock: true });
  }
}

function skipsAStep(columns: InsertionColumns, line: number, point: Float64Array): boolean {
  const steps = columns.stepsOf(line);
  for (let column = columns.first[line] + 1, step = 0; column < columns.first[line + 1]; column++, step++) {
    if (point[column] > 0 && point[column - 1] < steps[step].upTo - steps[step].after) return true;
  }
  return false;
}

/** Makes response steps fill in order. Unless `upFront`, the switches wait until a solution skips a step. */
export function addStepOrder(model: Formulation, upFront: boolean): void {
  if (model.horizon.periods.every(({ steps }) => steps.length === 0)) return;
  const unwelcome = columnsWithUnwelcomeReach(model);
  let waiting = model.insertions.flatMap((columns) =>
    [...columns.period.steps.keys()]
      .filter((line) => columns.first[line + 1] - columns.first[line] > 1 && unwelcome.has(columns.first[line]))
      .map((line) => ({ columns, line })),
  );
  const addAll = () => {
    for (const { columns, line } of waiting) addOrder(model, columns, line);
    waiting = [];
    return true;
  };
  if (upFront) addAll();
  model.refiners.push((point) => waiting.some(({ columns, line }) => skipsAStep(columns, line, point)) && addAll());
}
