import { describeLine } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import type { Formulation } from './formulation.js';
import type { InsertionColumns } from './insertions.js';
import { costOfKeeping } from './spend.js';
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
    const origin = { kind: 'definition' as const, describe: () => `a later step counts only once ${what()}` };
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

/** The lines with several columns whose steps a solver might gain by skipping: for their reach, or for their price. */
function linesToOrder(model: Formulation): { columns: InsertionColumns; line: number }[] {
  const hasSteps = model.horizon.periods.some(({ steps }) => steps.length > 0);
  const unwelcome = hasSteps ? columnsWithUnwelcomeReach(model) : new Set();
  return model.insertions.flatMap((columns) => {
    const { first, period } = columns;
    const stepped = [...period.steps.keys()].filter((line) => period.steps[line] && unwelcome.has(first[line]));
    return [...new Set([...stepped, ...period.bookings.keys()])]
      .filter((line) => first[line + 1] - first[line] > 1)
      .map((line) => ({ columns, line }));
  });
}

/** Whether cancelling a booked insertion and buying it again would save money, if it were allowed. */
function isCheaperToday({ bookings, cost }: Period, line: number): boolean {
  return bookings.has(line) && costOfKeeping(bookings.get(line)!) > cost[line];
}

/** Makes a line's steps fill in order. Unless `upFront`, the switches wait until a solution skips a step. */
export function addStepOrder(model: Formulation, upFront: boolean): void {
  let waiting = linesToOrder(model);
  if (waiting.length === 0) return;
  const add = (isDue: (period: Period, line: number) => boolean) => {
    for (const { columns, line } of waiting) if (isDue(columns.period, line)) addOrder(model, columns, line);
    waiting = waiting.filter(({ columns, line }) => !isDue(columns.period, line));
    return true;
  };
  add(upFront ? () => true : isCheaperToday);
  model.refiners.push(
    (point) => waiting.some(({ columns, line }) => skipsAStep(columns, line, point)) && add(() => true),
  );
}

/** For an outline: the lines that a booking or a baseline has cut into steps. */
export function declareStepOrder(model: Formulation): void {
  for (const { first, lines, period } of model.insertions) {
    if (period.bookings.size === 0 && !model.horizon.countsMoves) continue;
    for (let line = 0; line < lines; line++) {
      const isCut = period.bookings.has(line) || (model.horizon.countsMoves && period.baseline?.[line]);
      if (isCut && first[line + 1] - first[line] > 1)
        model.structures.push({ kind: 'sequence', first: first[line], end: first[line + 1] });
    }
  }
}
