import { frontier } from '@reachplan/model';
import { median, repeated, timed, timeFigure } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { caseStudy, proven } from '../lib/scenarios.js';

export async function twentyFivePoints() {
  const tables = await caseStudy();
  const { ms, result } = await timed(() => frontier(tables, { points: 25 }));
  if (proven(result).sensitivity.some(({ status }) => status !== 'optimal' && status !== 'infeasible')) {
    throw new Error('A point of the frontier was left unproven.');
  }
  return ms;
}

export default async function () {
  const times = await repeated(3, () => inNewProcess(import.meta.url, 'twentyFivePoints'));
  return [timeFigure('25-point frontier of the case study, cold process', median(times), 1000)];
}
