import type { Formulation, Limit } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';
import { forEachTerm } from '../../formulation/totals.js';
import type { Figures } from '../../horizon/horizon.js';
import { describePeriods, formatQuantity } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { TotalPart } from '../../horizon/slice.js';
import type { Runs } from '../../milp/structure.js';
import { roundDown, roundUp, ticksCovering, ticksWithin } from '../../money.js';
import type { FlightingRow } from './read-rows.js';
import { describeFlight, type Flight } from './read.js';

/** An open period of a flight. */
export interface FlightStep {
  period: Period;
  /** What one insertion on each of its lines adds to the measure, which may be 0. */
  lines: Map<number, number>;
  columns: number[];
  measure: Sum;
}

export interface FlightRuns extends Runs {
  steps: FlightStep[];
}

/** The measure of a period that is on, in what its rows add up, which for money is ticks. */
export function rangeWhenOn({ measure, minOn, maxOn }: FlightingRow): [number, number] {
  if (measure === 'spend') return [ticksCovering(minOn), ticksWithin(maxOn)];
  return measure === 'insertions' ? [roundUp(minOn), roundDown(maxOn)] : [minOn, maxOn];
}

export function linesIn(period: Period, { measure }: FlightingRow, part: TotalPart): Map<number, number> {
  const lines = new Map<number, number>();
  forEachTerm(period, measure, part, (line, each) => lines.set(line, (lines.get(line) ?? 0) + each));
  return lines;
}

function stepOf(model: Formulation, from: FlightingRow, part: TotalPart): FlightStep {
  const own = model.columnsIn(part.period)!;
  const step: FlightStep = {
    period: own.period,
    lines: linesIn(own.period, from, part),
    columns: [],
    measure: new Sum(),
  };
  for (const [line, each] of step.lines) {
    for (let column = own.first[line]; column < own.first[line + 1]; column++) step.columns.push(column);
    if (from.measure === 'spend') own.addCost(step.measure, line);
    else own.addEach(step.measure, line, each);
  }
  return step;
}

/** The burst or gap that the closed periods end in. */
export function stretchBefore(past: Figures[], { from, parts }: Flight): Runs['before'] {
  const states = parts
    .filter(({ period }) => period < past.length)
    .map((part) => {
      const { period, insertions } = past[part.period];
      return [...linesIn(period, from, part).keys()].some((line) => insertions[line] > 0);
    });
  const on = states.at(-1) ?? false;
  const start = states.lastIndexOf(!on) + 1;
  return { on, length: states.length - start, followsRun: !on && start > 0 };
}

/** Moves a stretch's length to where this many open periods can make it good. */
function forgiven({ on, length, followsRun }: Runs['before'], from: FlightingRow, open: number): Runs['before'] {
  if (!on) return { on, length: Math.min(length, from.maxGap), followsRun };
  // A burst that began too late to reach its shortest length lasts to the end, which is all that a plan can do.
  return { on, length: Math.min(Math.max(length, from.minRun - open), from.maxRun), followsRun: false };
}

/** A flight in the model's columns, with its closed periods folded into what comes before. */
export function runsOf(model: Formulation, flight: Flight): FlightRuns {
  const { past } = model.horizon;
  const { from } = flight;
  const open = flight.parts.filter(({ period }) => period >= past.length);
  const [minOn, maxOn] = rangeWhenOn(from);
  const { minRun, maxRun, minGap, maxGap } = from;
  return {
    kind: 'runs',
    first: open[0].period - past.length,
    steps: open.map((part) => stepOf(model, from, part)),
    minOn,
    maxOn,
    minRun,
    maxRun,
    minGap,
    maxGap,
    before: forgiven(stretchBefore(past, flight), from, open.length),
  };
}

/** A limit on the measure of one step. */
export function limitOfStep(
  flight: Flight,
  { period, measure }: FlightStep,
  range: { lower?: number; upper?: number },
): Limit {
  const { from } = flight;
  const exact = measure.values.every(Number.isInteger);
  const { lower, upper = Infinity } = range;
  return {
    origin: {
      kind: 'limit',
      period: period.name,
      where: (side) => from.where(`${side}_on`),
      format: (amount) => formatQuantity(from.measure, amount),
      inMoney: from.measure === 'spend',
      describe: () => `${describeFlight(flight)} in ${describePeriods([period])}`,
    },
    sum: measure,
    lower,
    upper: exact ? roundDown(upper) : upper,
    exact,
    inBlock: true,
  };
}

/** The lines of which a flight allows only so many insertions in a period. */
export function* linesCappedByFlighting(period: Period, flights: Flight[]): Iterable<number> {
  for (const { from, parts } of flights) {
    const part = parts[period.index - parts[0].period];
    if (!part || from.maxOn === Infinity) continue;
    for (const [line, each] of linesIn(period, from, part)) if (each > 0) yield line;
  }
}
