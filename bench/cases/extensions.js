import { solve } from '@reachplan/model';
import { extended, EXTENSIONS } from '../lib/extensions.js';
import { timeFigure } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { caseStudy, proven } from '../lib/scenarios.js';

export async function solveWith(extension) {
  return proven(await solve(extended(await caseStudy(), extension))).solveMs;
}

export default async function () {
  const figures = [];
  for (const extension of EXTENSIONS) {
    const ms = await inNewProcess(import.meta.url, 'solveWith', extension);
    figures.push(timeFigure(`case study with ${extension}`, ms, extension === 'net reach, optimised' ? 15_000 : 5000));
  }
  return figures;
}
