import { solve } from '@reachplan/model';
import { year } from '../../packages/model/test/support/year.js';
import { peakMemory, rounded } from './figures.js';
import { inNewProcess } from './process.js';

export { year };

/** The gap in a generated year's settings. */
export const GAP = 0.01;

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

export async function solveHere(shape, settings) {
  const tables = year(shape);
  let firstPlanMs;
  const onProgress = ({ hasPlan }) => {
    if (hasPlan) firstPlanMs ??= performance.now();
  };
  const called = performance.now();
  const { status, gap, problems, campaigns, pots, lines, solver } = await solve(tables, { settings, onProgress });
  const ms = performance.now();
  if (status === 'invalid' || status === 'infeasible') throw new Error(`The year is ${status}. ${problems[0].message}`);
  const times = { ms, callMs: ms - called, firstPlanMs };
  return { ...times, bytes: peakMemory(), decisions: solver?.decisions, status, problems, gap, campaigns, pots, lines };
}

/**
 * Solves `year(shape)` in a new process. `ms` and `firstPlanMs` count from the start of that process, so they include
 * loading the library. `callMs` is the call of `solve` alone.
 */
export const solveYear = (shape, settings = {}) => inNewProcess(import.meta.url, 'solveHere', shape, settings);
