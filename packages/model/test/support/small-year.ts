import { expect } from 'vitest';
import { evaluate, solve } from '../../src/index.js';
import { expectTotalsAgree, messages } from './scenarios.js';
import { year } from './year.js';

/** Two products in two regions, over 52 weeks: 3,120 decisions, and a pot of 4 million. */
export function smallYear(change = () => {}, options = {}) {
  const tables = year({ size: { products: 2, regions: 2 }, ...options });
  change(Object.fromEntries(Object.entries(tables).map(([name, { rows }]) => [name, rows])), tables);
  return tables;
}

/** The plan, after it has been typed in again and has broken no limit. */
export async function planOf(tables, options = {}) {
  const settings = { time_limit: 600, ...options.settings };
  const result = await solve(tables, { ...options, settings });
  expect(messages(result.problems)).toBe('');
  const typed = await evaluate(tables, result.lines, { settings, signal: AbortSignal.abort() });
  expect(messages(typed.broken)).toBe('');
  expect(result.solver.methods).toContain('decomposition');
  expectTotalsAgree(result);
  return result;
}
