import type { Gate } from './blocks.js';
import type { Draft } from './draft.js';
import { Menu } from './menu.js';
import { Programme, type Stages } from './programme.js';
import { follow } from './run-states.js';
import { buildStock } from './stock.js';

/** A pattern is judged by a running total of its measure that fades at this rate, so that a run can stand in for a trickle. */
const DECAY = 0.75;
const LEVELS = 48;

function menuOf(least: number, most: number): Menu {
  const menu = new Menu();
  const [cost, lower, lot, input, measure, upper] = [0, 0, 0, 1, 1, most].map((each) => Float64Array.of(each));
  menu.fill({ size: 1, cost, input, measure, lower, upper, lot, least, most }, 1);
  return menu;
}

/** The allowed pattern whose running total stays closest to that of these measures. */
function closestPattern(
  programme: Programme,
  { states, least, runs }: Gate,
  measures: Float64Array,
  may: { on: boolean; off: boolean }[],
): Uint8Array | null {
  const steps = measures.length;
  const target = new Float64Array(steps);
  buildStock({ decay: DECAY, maxLag: Infinity }, measures, target);
  const most = Math.min(runs.maxOn, 2 * Math.max(...measures, ...least) || 1);
  const top = most / (steps > 1 ? 1 - DECAY : 1);
  const levels = Float64Array.from({ length: LEVELS }, (_, level) => top * (level / (LEVELS - 1)) ** 1.5);
  const stages: Stages = {
    ...{ steps, decay: DECAY, levels, states, first: 0, end: steps },
    on: may.map(({ on }, step) => (on ? menuOf(least[step], most) : new Menu())),
    off: may.map(({ off }) => (off ? menuOf(0, 0) : new Menu())),
    addReward: (step, into) => levels.forEach((level, at) => (into[at] -= (level - target[step]) ** 2)),
  };
  if (programme.solve(stages) === -Infinity) return null;
  const pattern = new Uint8Array(steps);
  programme.walk(stages, (step, on) => (pattern[step] = Number(on)));
  return pattern;
}

/**
 * Fixes the pattern of each gate that no block follows: its columns are held at 0 where it is off, and its rows get
 * their least measure where it is on. A draft that keeps a gate already keeps its pattern. False if a gate has none.
 */
export function fixLooseGates({ problem, prices, upper, values }: Draft): boolean {
  const programme = new Programme();
  const alwaysOn = new Uint8Array(problem.decisions);
  const gates = [...problem.blocks, ...problem.looseGates].flatMap(({ gate }) => gate ?? []);
  for (const { runs } of gates) {
    for (const { columns } of runs.maxGap === 0 ? runs.steps : []) for (const column of columns) alwaysOn[column] = 1;
  }
  for (const { gate, row } of problem.looseGates) {
    const { steps } = gate.runs;
    const measures = prices.activity.slice(row, row + steps.length);
    const present = Uint8Array.from(steps, ({ columns }) => Number(columns.some((column) => values[column] > 0)));
    const kept = follow(gate.states, present) && present.every((on, step) => !on || measures[step] >= gate.least[step]);
    const may = steps.map(({ columns }) => ({
      on: columns.some((column) => upper[column] > 0),
      off: columns.every((column) => problem.lower[column] === 0),
    }));
    const spared = may.map(({ on, off }, step) => ({
      on,
      off: off && !steps[step].columns.some((column) => alwaysOn[column]),
    }));
    const pattern = kept
      ? present
      : (closestPattern(programme, gate, measures, spared) ?? closestPattern(programme, gate, measures, may));
    if (!pattern) return false;
    pattern.forEach((on, step) => {
      if (on) prices.lower[row + step] = gate.least[step];
      else for (const column of steps[step].columns) upper[column] = 0;
    });
  }
  return true;
}
