import { execFile } from 'node:child_process';
import { promisify } from 'node:util';
import { afterEach, expect, test, vi } from 'vitest';
import { solve } from '../src/index.js';
import { runHighs } from '../src/solvers/highs/run.js';
import { seeded } from './support/random-scenario.js';
import { input, messages, tablesOf } from './support/scenarios.js';

afterEach(() => vi.restoreAllMocks());

test('a run of HiGHS that ignores its limit is ended with its best point, and the next run works', async () => {
  // A market split: six equalities on 50 yes-or-no columns, which no branching settles. Slack columns give it points.
  const random = seeded(1);
  const [numRows, whole] = [6, 50];
  const rows = Array.from({ length: numRows }, () => Array.from({ length: whole }, () => random.whole(0, 99)));
  const half = rows.map((values) => Math.floor(values.reduce((a, b) => a + b) / 2));
  const each = (ofWhole, ofSlack) => [...Array(whole).fill(ofWhole), ...Array(numRows).fill(ofSlack)];
  const numCols = whole + numRows;
  const matrix = {
    format: 'csr',
    numRows,
    numCols,
    starts: Array.from({ length: numRows + 1 }, (_, row) => row * (whole + 1)),
    indices: rows.flatMap((values, row) => [...values.keys(), whole + row]),
    values: rows.flatMap((values) => [...values, 1]),
  };
  const columns = { colCost: each(0, 1), colLower: each(0, 0), colUpper: each(1, Infinity), integrality: each(1, 0) };
  const job = { data: { numCols, numRows, ...columns, rowLower: half, rowUpper: half, matrix }, options: {} };

  // HiGHS reads the real clock in its thread, so it believes that it has an hour.
  const now = Date.now() + 3_600_000;
  vi.spyOn(Date, 'now').mockReturnValue(now);
  const answer = await runHighs(job, performance.now() + 2000);
  expect(answer).toMatchObject({ status: 'stopped' });
  expect(answer.bound).toBeLessThan(answer.values.slice(whole).reduce((a, b) => a + b));
  expect(answer.values).toHaveLength(numCols);

  vi.restoreAllMocks();
  const relaxed = await runHighs({ ...job, data: { ...job.data, integrality: undefined } }, Infinity);
  expect(relaxed.status).toBe('optimal');
});

test.each([
  ['auto', 1e-4],
  ['exact-rule', 0.02],
])('the small scenario "%s", whose search can run for ever, is proven to a gap of %d', async (folder, gap) => {
  expect((await solve(input(`time-limit-ignored/${folder}`), { settings: { gap } })).status).toBe('optimal');
});

test('time that is left goes back to the steps that were cut short', async () => {
  const year = input('time-runs-out-early');
  const month = { ...year, budgets: { rows: year.budgets.rows.slice(0, 30) } };
  const settings = { time_limit: 600, planning: 'rolling' };
  const tables = { ...month, rules: undefined };
  const unhurried = await solve(tables, { settings });

  // The machine is so slow at first that each of those steps has passed its share of the time by its first look at the clock.
  const steps = [];
  let clock = 0;
  vi.spyOn(performance, 'now').mockImplementation(
    () => (clock += steps.length > 1 && steps.length <= 3 ? 20_000 : 0.001),
  );
  // A step is announced again whenever its gap narrows.
  const onProgress = ({ message }) => message === steps.at(-1) || steps.push(message);
  const hurried = await solve(tables, { settings, onProgress });
  expect(steps.filter((message) => message === steps[1])).toHaveLength(2);
  expect(steps.filter((message) => message === 'Planning 2027-01-30')).toHaveLength(1);
  expect(hurried).toMatchObject({ status: 'optimal', cutShort: false, totalReach: unhurried.totalReach });
});

test('HiGHS running out of memory is reported as that', async () => {
  const rates = Array.from({ length: 60_000 }, (_, line) => ({
    vehicle: `V${line}`,
    audience: 1000 + ((line * 7919) % 5003),
    unit_rate: 100 + (line % 997),
  }));
  const tables = tablesOf({
    rates,
    budgets: 'budget|1000000',
    bounds: 'max|3',
    settings: 'key,value|solver,highs|objective,max_reach|gap,0',
  });
  const program = `
    import { readFileSync } from 'node:fs';
    import { solve } from '${new URL('../dist/index.js', import.meta.url)}';
    const { status, cutShort, warnings } = await solve(JSON.parse(readFileSync(0, 'utf8')));
    console.log(JSON.stringify({ status, cutShort, warnings }));`;
  // Pages of 64 KiB: 21 MiB in place of 2 GiB.
  const running = promisify(execFile)(process.execPath, [
    '--wasm-max-mem-pages=340',
    '--input-type=module',
    '-e',
    program,
  ]);
  running.child.stdin.end(JSON.stringify(tables));
  const { status, cutShort, warnings } = JSON.parse((await running).stdout);
  expect([status, cutShort]).toEqual(['feasible', false]);
  expect(messages(warnings)).toMatch(/The solver ran out of memory/);
});
