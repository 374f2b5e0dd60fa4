import { mkdtempSync, readFileSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, expect, test } from 'vitest';
import { json, reachplan } from './support.js';

const input = (name) => join(import.meta.dirname, '../../../packages/files/test/inputs', `${name}.xlsx`);
const folder = mkdtempSync(join(tmpdir(), 'reachplan-'));
afterAll(() => rmSync(folder, { recursive: true }));

function written(name, text) {
  writeFileSync(join(folder, name), text);
  return join(folder, name);
}
/** The options that a message advises last, as a shell would split them. */
const advised = ({ message }) =>
  / (?:add|with) (--(?!.* (?:add|with) --).*)\.$/
    .exec(message)[1]
    .match(/"[^"]*"|\S+/g)
    .map((word) => word.replaceAll('"', ''));

test.each([
  ['wrapped-header', { status: 'invalid' }, { totalReach: 44_000 }],
  ['merged-budget', { status: 'invalid' }, { totalSpend: 3000 }],
  ['quarter', { totalSpend: 3000, totalReach: 132_000 }, { totalSpend: 6000 }],
  ['hidden-rows-and-sheets', { totalReach: 30_000 }, { totalReach: 88_000 }],
])('the options advised for %s settle it', async (name, before, after) => {
  const first = await json('solve', input(name));
  expect(first).toMatchObject(before);
  const [finding] = [...first.problems, ...first.warnings];
  expect(finding.message).not.toContain('\n');
  expect(await json('solve', input(name), ...advised(finding))).toMatchObject(after);
});

test('a typed plan matches periods and slots as a spreadsheet writes them', async () => {
  const rates = written(
    'rates.csv',
    'period,vehicle,slot,audience,unit_rate\n2027-01,A,06:00,6000,200\n2027-02,A,06:00,7000,200',
  );
  const budgets = written('budgets.csv', 'period,budget\n2027-01,1000\n2027-02,1000');
  const mine = written('mine.csv', 'period,vehicle,slot,insertions\nJan-27,A,6:00,4\nFeb-27,A,6:00,5');
  expect((await json('evaluate', rates, budgets, '--plan', mine)).typed).toMatchObject({
    totalSpend: 1800,
    totalReach: 59_000,
  });
});

test("a saved row's role follows the row on the next card", async () => {
  const [out, saved] = [join(folder, 'out.csv'), join(folder, 'saved.json')];
  const options = ['--table', 'rates', '--map', 'Station=vehicle', '--map', 'Heard=audience*1000', '--row', '3=note'];
  const first = written('first.csv', 'Station,Heard,unit_rate\nA,1,2\nBooking fee,0,50');
  await reachplan('convert', first, ...options, '--out', out, '--save-mapping', saved);
  const next = written('next.csv', 'Station,Heard,unit_rate\nA,1,2\nB,3,4\nBooking fee,0,60');
  await reachplan('convert', next, '--mapping', saved, '--out', out);
  const rows = readFileSync(out, 'utf8').trim().split('\r\n').slice(1);
  expect(rows).toEqual([expect.stringMatching(/,A,,1000,/), expect.stringMatching(/,B,,3000,/)]);
});

test('a file with only its headers, and a sheet that is not there, are named', async () => {
  const args = [written('bounds.csv', 'min,max\n'), '--sheet', 'bonds', '--out', join(folder, 'clean.csv')];
  const { code, stderr } = await reachplan('convert', ...args);
  expect(code).toBe(2);
  expect(stderr).toContain('bounds.csv: It has headers and no rows.');
  expect(stderr).toContain('There is no sheet "bonds". The sheets are bounds.csv.');
});
