import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { example, folderOf, json, reachplan, SMALL } from './support.js';

test('a scenario gives the same plan as a workbook, a zip and a folder', async () => {
  const out = folderOf();
  let from = example('relax-and-enjoy');
  const { lines } = await json('solve', from);
  for (const to of ['scenario.xlsx', 'scenario.zip', 'folder'].map((name) => join(out, name))) {
    expect((await reachplan('convert', from, '--out', to)).code).toBe(0);
    expect((await json('solve', (from = to))).lines).toEqual(lines);
  }
});

test("a vendor's card is mapped once, and then replaces the scenario's rates", async () => {
  const out = folderOf({ 'card.csv': 'Tarifs\n\nSupport;Contacts;Janvier;Code\nOne;1 000;250,00 €;x\n' });
  const [card, mapping, rates] = ['card.csv', 'vendor.json', 'rates.csv'].map((name) => join(out, name));
  const columns = ['Support=vehicle', 'Contacts=audience', 'Janvier=unit_rate@T1', 'Code='].flatMap((pair) => [
    '--map',
    pair,
  ]);
  await reachplan(
    'convert',
    card,
    '--table',
    'rates',
    ...columns,
    '--fixed',
    'medium=Radio',
    '--out',
    rates,
    '--save-mapping',
    mapping,
  );
  expect(readFileSync(rates, 'utf8')).toContain('T1,,Radio,One,,1000,250,');
  expect(await json('solve', folderOf(SMALL), card, '--mapping', mapping)).toMatchObject({ code: 0, totalReach: 4000 });
});

test('an input is never overwritten', async () => {
  const folder = folderOf(SMALL);
  const book = join(folderOf(), 'scenario.xlsx');
  await reachplan('convert', folder, '--out', book);
  for (const [input, out] of [
    [book, book],
    [folder, join(folder, 'rates.csv')],
  ]) {
    const before = readFileSync(out);
    expect(await reachplan('solve', input, '--out', out)).toMatchObject({
      code: 2,
      stderr: expect.stringContaining('is an input'),
    });
    expect(readFileSync(out)).toEqual(before);
  }
});

test('the template reads as a scenario that lacks its rates and budgets', async () => {
  const out = join(folderOf(), 'template.xlsx');
  await reachplan('template', '--out', out);
  const { code, problems, warnings } = await json('check', out);
  expect([code, warnings]).toEqual([2, []]);
  expect(problems.map(({ table }) => table).sort()).toEqual(['budgets', 'rates']);
});

test("a year's template lacks only its rates and the amount of its pot", async () => {
  const out = join(folderOf(), 'year.xlsx');
  await reachplan('template', '--start', '4 Jan 2027', '--out', out);
  const { problems } = await json('check', out);
  expect(problems.map(({ table }) => table).sort()).toEqual(['budgets', 'rates']);
  const filled = folderOf({ 'rates.csv': SMALL['rates.csv'], 'budgets.csv': 'period,budget\nYear,1000\n' });
  const plan = await json('solve', out, join(filled, 'rates.csv'), join(filled, 'budgets.csv'));
  expect([plan.periods.length, plan.totalBudget, plan.totalReach]).toEqual([52, 1000, 2300]);
  expect((await reachplan('template', '--start', '04/01/2027', '--out', out)).stderr).toContain('such as 2027-01-04');
});

test('--version and --help succeed, and an unknown command does not', async () => {
  expect(await reachplan('--version')).toMatchObject({ code: 0, stdout: expect.stringMatching(/^\d+\.\d+\.\d+\n$/) });
  expect(await reachplan('--help')).toMatchObject({ code: 0, stdout: expect.stringContaining('solve') });
  expect(await reachplan('slove')).toMatchObject({ code: 2, stderr: expect.stringContaining('Did you mean solve') });
});
