import { solve } from '@reachplan/model';
import { baselineOf, year } from '../../packages/model/test/support/year.js';
import { duration, memory, memoryFigure, peakMemory, ratioFigure, rounded, timeFigure } from './figures.js';
import { inNewProcess } from './process.js';
import { proven } from './scenarios.js';

export { baselineOf, year };

/** The gap in a generated year's settings. */
export const GAP = 0.01;
/** How many times as long the large year may take as the usual one. */
const AT_MOST = 15;

export const percent = (share) => `${rounded(100 * share)}%`;

/** How a solve ended, for a figure's text. */
export function ending({ status, gap }) {
  if (gap === undefined) return `no plan (${status})`;
  return gap < 1 ? `gap ${percent(gap)}` : 'no useful bound';
}

/** The weighted share of the goals in `against` that a plan's campaigns attain. Value past a goal does not count. */
export function attained({ campaigns }, against = campaigns) {
  return against.reduce((sum, { weight, goal }, at) => sum + weight * Math.min(1, campaigns[at].value / goal), 0);
}

export async function solveHere(shape, settings, more) {
  const tables = { ...year(shape), ...more };
  let firstPlanMs;
  const onProgress = ({ hasPlan }) => {
    if (hasPlan) firstPlanMs ??= performance.now();
  };
  const called = performance.now();
  const result = await solve(tables, { settings, onProgress });
  const ms = performance.now();
  const { status, gap, problems, campaigns, pots, lines, solver, moneyMoved, freePlan } = result;
  if (status === 'invalid' || status === 'infeasible') throw new Error(`The year is ${status}. ${problems[0].message}`);
  const times = { ms, callMs: ms - called, firstPlanMs };
  const plan = { status, problems, gap, campaigns, pots, lines, moneyMoved, freePlan };
  return { ...times, bytes: peakMemory(), decisions: solver?.decisions, ...plan };
}

/**
 * Solves `year(shape)`, with any `more` tables, in a new process. `ms` and `firstPlanMs` count from its start, so they include
 * loading the library. `callMs` is the call of `solve` alone.
 */
export const solveYear = (shape, settings = {}, more = {}) =>
  inNewProcess(import.meta.url, 'solveHere', shape, settings, more);

/** One solve against the targets of a year. */
export function speedFigures(name, run) {
  const proof = timeFigure(`${name}: a proven gap of 1%, goals included`, run.ms, 20_000);
  return [
    timeFigure(`${name}: the first checked plan`, run.firstPlanMs ?? Infinity, 3000),
    { ...proof, measured: `${proof.measured}, ${ending(run)}`, met: proof.met && run.status === 'optimal' },
    memoryFigure(`${name}: peak memory`, run.bytes, 1e9),
  ];
}

/** The large year of this shape against the usual one. */
export async function scalingFigures(shape) {
  const usual = proven(await solveYear({ ...shape, size: 'year' }));
  // The default limit would end the large year before it could miss its target.
  const time_limit = Math.max(60, (2 * AT_MOST * usual.ms) / 1000);
  const large = await solveYear({ ...shape, size: 'large' }, { time_limit });
  const [many, few] = [large, usual].map(({ decisions }) => decisions?.toLocaleString('en'));
  const ratio = ratioFigure(`time to 1% for ${many} decisions against ${few}`, large.ms, usual.ms, { atMost: AT_MOST });
  return [
    { ...ratio, measured: `${ratio.measured}, ${ending(large)}`, met: ratio.met && large.status === 'optimal' },
    { work: 'the first checked plan of the large year', measured: duration(large.firstPlanMs ?? Infinity) },
    { work: 'its peak memory', measured: memory(large.bytes) },
  ];
}
