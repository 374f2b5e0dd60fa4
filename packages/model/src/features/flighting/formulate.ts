import type { Formulation } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';
import { describePeriods } from '../../horizon/naming.js';
import type { RowOrigin } from '../../milp/origin.js';
import { limitsLengths, needsSchedule } from './read-rows.js';
import { describeFlight, flightsIn, type Flight } from './read.js';
import { limitOfStep, runsOf, type FlightRuns } from './runs.js';
import { addSwitch } from './switches.js';
import { describeLength, type LengthColumn } from './wording.js';

const EXACT = { exact: true, inBlock: true };

/** The sum of the columns at these steps, as far as they exist. */
function between(columns: number[], first: number, last: number): Sum {
  return columns.slice(Math.max(0, first), Math.max(0, last + 1)).reduce((sum, one) => sum.add(one, 1), new Sum());
}

/** A switch for each step, which is 1 just when it is on and the step before is not. */
function addStarts(model: Formulation, flight: Flight, { steps, before }: FlightRuns, on: number[]): number[] {
  return steps.map(({ period }, step) => {
    const what = () => `${describeFlight(flight)} starts a burst in ${describePeriods([period])}`;
    const wasOn = step > 0 ? new Sum().add(on[step - 1], 1) : new Sum(Number(before.on));
    const start = model.addHelper(
      { upper: 1, integer: true, isSwitch: true, describe: () => `whether ${what()}` },
      (point) => Math.max(0, point[on[step]] - wasOn.at(point)),
    );
    const origin: RowOrigin = { kind: 'definition', describe: () => `${what()} just when it comes on` };
    model.addRow({ origin, sum: new Sum().add(start, 1).add(on[step], -1).addSum(wasOn), lower: 0, ...EXACT });
    model.addRow({ origin, sum: new Sum().add(start, 1).add(on[step], -1), upper: 0, ...EXACT });
    model.addRow({ origin, sum: new Sum().add(start, 1).addSum(wasOn), upper: 1, ...EXACT });
    return start;
  });
}

/** The minimum up and down time rows of unit commitment (Rajan and Takriti, 2005), and the like for maximums. */
function limitLengths(model: Formulation, flight: Flight, runs: FlightRuns, on: number[]): void {
  const { minRun, maxRun, minGap, maxGap, before } = runs;
  const [minRunOf, maxRunOf, minGapOf, maxGapOf] = (['min_run', 'max_run', 'min_gap', 'max_gap'] as const).map(
    (column: LengthColumn) => {
      const describe = () => `${describeFlight(flight)}, with its ${describeLength(flight.from, column)}`;
      const origin: RowOrigin = {
        kind: 'condition',
        where: flight.from.where(column),
        describe,
        name: () => describeFlight(flight),
      };
      return (sum: Sum, range: { lower: number } | { upper: number }) =>
        model.addRow({ origin, sum, ...range, ...EXACT });
    },
  );
  const last = on.length - 1;
  if (maxGap === 0 && minRun <= 1 && maxRun === Infinity) {
    for (const column of on) maxGapOf(new Sum().add(column, 1), { lower: 1 });
    return;
  }
  const starts = addStarts(model, flight, runs, on);
  for (let step = 0; step <= last; step++) {
    // Whether the stretch from before would be at most this long, if it lasted to this step.
    const within = (length: number) => before.length + step + 1 <= length;
    if (minRun > 1) {
      const unfinished = Number(before.on && within(minRun));
      minRunOf(between(starts, step - minRun + 1, step).add(on[step], -1), { upper: 0 - unfinished });
    }
    if (maxRun < Infinity && !(before.on && within(maxRun))) {
      maxRunOf(between(starts, step - maxRun + 1, step).add(on[step], -1), { lower: 0 });
    }
    if (minGap > 1 && step < last) minGapOf(between(starts, step + 1, step + minGap).add(on[step], 1), { upper: 1 });
    const gapSoFar = step === 0 && !before.on ? before.length : 0;
    if (step + maxGap - gapSoFar <= last) {
      maxGapOf(between(starts, step + 1, step + maxGap - gapSoFar).add(on[step], 1), { lower: 1 });
    }
  }
  if (minRun > 1) minRunOf(between(starts, last - minRun + 2, last), { upper: 0 });
  const stillOff = before.on ? minGap : before.followsRun ? minGap - before.length : 0;
  if (minGap > 1 && stillOff > 0) minGapOf(between(starts, 0, stillOff - 1), { upper: 0 });
}

export function formulateFlighting(model: Formulation, flights: Flight[]): void {
  for (const flight of flightsIn(model.horizon, flights)) {
    const runs = runsOf(model, flight);
    if (!needsSchedule(flight.from)) {
      // A maximum alone needs no switch.
      for (const step of runs.maxOn < Infinity ? runs.steps : [])
        model.addLimit(limitOfStep(flight, step, { upper: runs.maxOn }));
      continue;
    }
    model.declare(runs, () => {
      const on = runs.steps.map((step) => addSwitch(model, flight, runs, step));
      if (limitsLengths(flight.from)) limitLengths(model, flight, runs, on);
    });
  }
}
