import { readdirSync, readFileSync } from 'node:fs';
import { expect } from 'vitest';
import { isPlan, solve } from '../../src/index.js';

const EXAMPLES = new URL('../../../../examples/', import.meta.url);

/** Rows from lines of comma-separated cells, the first of which is the header. */
export function rowsOf(text) {
  const [header, ...lines] = text
    .trim()
    .split(/\s*[\n|]\s*/)
    .map((line) => line.split(','));
  return lines.map((cells) => Object.fromEntries(header.map((column, index) => [column, cells[index] ?? ''])));
}

/** A scenario from tables written as text, with "|" between lines, or as lists of rows. */
export function tablesOf(tables) {
  return Object.fromEntries(
    Object.entries(tables).map(([name, table]) => [name, { rows: typeof table === 'string' ? rowsOf(table) : table }]),
  );
}

export function exampleRows(path, home = EXAMPLES) {
  return rowsOf(readFileSync(new URL(path, home), 'utf8'));
}

/** A scenario from the tests' own inputs. */
export function input(folder) {
  return example(folder, new URL('../inputs/', import.meta.url));
}

export function example(folder, home = EXAMPLES) {
  const files = readdirSync(new URL(folder, home)).filter((file) => file.endsWith('.csv'));
  return tablesOf(Object.fromEntries(files.map((file) => [file.slice(0, -4), exampleRows(`${folder}/${file}`, home)])));
}

/** Solves exactly, and expects a plan. */
export async function plan(tables, settings = {}, options = {}) {
  const result = await solve(tablesOf(tables), { ...options, settings: { gap: 0, ...settings } });
  expect(result.problems).toEqual([]);
  if (!isPlan(result)) throw new Error(result.status);
  expect(result.status).toBe('optimal');
  return result;
}

export async function refusal(tables, settings = {}, options = {}) {
  const result = await solve(tablesOf(tables), { ...options, settings: { gap: 0, ...settings } });
  expect(isPlan(result)).toBe(false);
  return { ...result, text: messages(result.problems) };
}

/** Insertions by the given keys, such as `{ 'T1 Radio': 3 }`. */
export function bought({ lines }, ...keys) {
  const by = keys.length > 0 ? keys : ['vehicle'];
  return Object.fromEntries(lines.map((line) => [by.map((key) => line[key]).join(' '), line.insertions]));
}

export function messages(findings) {
  return findings.map(({ message }) => message).join('\n');
}

/** A result's warnings, without those about money that is left. */
export function inputWarnings({ warnings }) {
  return warnings.filter(({ message }) => !message.includes('is left unspent'));
}

export function sum(items, valueOf) {
  return items.reduce((total, item) => total + valueOf(item), 0);
}

export function expectNear(actual, expected, tolerance = 1e-9) {
  expect(Math.abs(actual - expected), `${actual} against ${expected}`).toBeLessThanOrEqual(
    tolerance * Math.max(1, Math.abs(expected)),
  );
}

/** Every breakdown of a plan adds up to its headline. */
export function expectTotalsAgree(result) {
  for (const [figure, total] of [
    ['spend', result.totalSpend],
    ['reach', result.totalReach],
  ]) {
    const of = (items) => sum(items, (item) => item[figure]);
    expectNear(of(result.lines) + of(result.adjustments), total);
    expectNear(of(result.periods), total);
    for (const period of result.periods) {
      const adjustments = result.adjustments.filter((adjustment) => adjustment.period === period.period);
      expectNear(of(period.media) + of(adjustments), period[figure]);
      expectNear(of(period.segments) + of(adjustments), period[figure]);
      const named = new Set(period.products.map(({ product }) => product));
      expectNear(of(period.products) + of(adjustments.filter(({ product }) => !named.has(product))), period[figure]);
    }
  }
  for (const product of result.periods.flatMap(({ products }) => products)) {
    expectNear(product.ownReach + product.crossReach + product.competitorReach, product.reach);
  }
}
