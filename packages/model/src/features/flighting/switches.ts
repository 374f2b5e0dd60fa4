import type { Formulation } from '../../formulation/formulation.js';
import { LARGEST_SWITCHED } from '../../formulation/step-order.js';
import { Sum } from '../../formulation/sum.js';
import { mostPossible } from '../../formulation/totals.js';
import { describePeriods, formatQuantity } from '../../horizon/naming.js';
import type { RowOrigin } from '../../milp/origin.js';
import { describeFlight, type Flight } from './read.js';
import type { FlightRuns, FlightStep } from './runs.js';

/** No plan has this many insertions in one period. It stands in where nothing else limits them. */
const COUNTLESS = 1e12;
const BATCH = 1e4;

/**
 * count ≤ most × on. Where `most` is so large that a solver would take a switch that is nearly off for off, the count
 * goes through whole batches, and batches of batches, each with a small factor.
 */
function switchOff(model: Formulation, origin: RowOrigin, count: Sum, most: number, on: number): void {
  if (most <= LARGEST_SWITCHED) {
    model.addRow({ origin, sum: new Sum().addSum(count).add(on, -most), upper: 0, exact: true, inBlock: true });
    return;
  }
  const upper = Math.ceil(Math.min(most, COUNTLESS) / BATCH);
  const batches = model.addHelper(
    { upper, integer: true, isSwitch: true, describe: () => `batches of insertions, since ${origin.describe()}` },
    (point) => Math.ceil(count.at(point) / BATCH),
  );
  model.addRow({ origin, sum: new Sum().addSum(count).add(batches, -BATCH), upper: 0, exact: true, inBlock: true });
  switchOff(model, origin, new Sum().add(batches, 1), upper, on);
}

/** A period that is off has no insertion. A row for each line is far tighter than one for them all. */
function emptyWhenOff(model: Formulation, origin: RowOrigin, maxOn: number, step: FlightStep, on: number): void {
  const { horizon } = model;
  const columns = model.columnsIn(step.period.index)!;
  const rest = new Sum();
  let mostOfRest = 0;
  for (const [line, each] of step.lines) {
    // The search for a conflict lifts bounds and limits one by one, so no other row may rely on them.
    const most = horizon.elastic ? Infinity : mostPossible(horizon, step.period, line);
    const isBooked = step.period.bookings.has(line);
    const withinMaximum = each > 0 && !horizon.elastic && !isBooked ? Math.ceil(maxOn / each) : Infinity;
    // The row for the most when on already holds this line as tightly.
    if (most === 0 || (withinMaximum <= Math.min(most, LARGEST_SWITCHED) && maxOn > 0)) continue;
    if (most <= LARGEST_SWITCHED) switchOff(model, origin, columns.addEach(new Sum(), line, 1), most, on);
    else {
      columns.addEach(rest, line, 1);
      mostOfRest += most;
    }
  }
  if (mostOfRest > 0) switchOff(model, origin, rest, mostOfRest, on);
}

/** minOn × on ≤ measure ≤ maxOn × on. */
function limitWhenOn(model: Formulation, flight: Flight, runs: FlightRuns, step: FlightStep, on: number): void {
  const { from } = flight;
  const sides = [
    { column: 'min_on', word: 'least', amount: runs.minOn, range: { lower: 0 } },
    { column: 'max_on', word: 'most', amount: runs.maxOn, range: { upper: 0 } },
  ];
  for (const { column, word, amount, range } of sides) {
    if (amount === Infinity || (amount === 0 && column === 'min_on')) continue;
    const describe = () =>
      `${describeFlight(flight)}, with at ${word} ${formatQuantity(from.measure, amount)} when on in ${describePeriods([step.period])}`;
    const sum = new Sum().addSum(step.measure).add(on, -amount);
    const origin: RowOrigin = {
      kind: 'condition',
      where: from.where(column),
      describe,
      name: () => describeFlight(flight),
    };
    model.addRow({ origin, sum, ...range, exact: sum.values.every(Number.isInteger), inBlock: true });
  }
}

/** Adds the switch that is 1 just when the period has an insertion, and the limits on a period that is on. */
export function addSwitch(model: Formulation, flight: Flight, runs: FlightRuns, step: FlightStep): number {
  const what = () => `${describeFlight(flight)} is on in ${describePeriods([step.period])}`;
  const on = model.addHelper(
    { upper: 1, integer: true, isSwitch: true, describe: () => `whether ${what()}` },
    (point) => Number(step.columns.some((column) => point[column] > 0)),
  );
  const origin: RowOrigin = { kind: 'definition', describe: () => `${what()} just when it has an insertion` };
  const bought = step.columns.reduce((sum, column) => sum.add(column, 1), new Sum());
  model.addRow({ origin, sum: bought.add(on, -1), lower: 0, exact: true, inBlock: true });
  if (runs.maxGap > 0 || model.horizon.elastic) emptyWhenOff(model, origin, runs.maxOn, step, on);
  limitWhenOn(model, flight, runs, step, on);
  return on;
}
