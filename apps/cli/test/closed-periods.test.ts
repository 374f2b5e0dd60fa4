import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { frozenFiles, scenarioCsvs } from '@reachplan/files';
import { expect, test } from 'vitest';
import { folderOf, json, reachplan } from './support.js';

const tablesAt = (unit_rate) => ({
  rates: { rows: [{ vehicle: 'One "_x0041_"', audience: 1000, unit_rate }] },
  periods: { rows: [{ period: 'T1', closed: true }, { period: 'T2' }] },
  budgets: { rows: [{ budget: 1120 }] },
  actuals: { rows: [{ period: 'T1', insertions: 20 }] },
});
const exported = () => folderOf({ ...scenarioCsvs(tablesAt(56)), ...frozenFiles({ T1: tablesAt(50) }) });

test('a closed period keeps its figures in a folder, and in the workbook and zip that it is converted to', async () => {
  const folder = exported();
  const file = join(folder, 'Closed periods.txt');
  writeFileSync(file, `\ufeff${readFileSync(file, 'utf8')}`, 'utf16le');
  const [workbook, zip] = ['plan.xlsx', 'plan.zip'].map((name) => join(folderOf(), name));
  await reachplan('convert', folder, '--out', workbook);
  await reachplan('convert', workbook, '--out', zip);
  const { periods, warnings } = await json('solve', zip);
  expect([periods.map(({ spend }) => spend), warnings]).toEqual([[1000, 1120], []]);
});

test.each([
  ['some rows are missing', (text) => text.replace(/^\{"line":2,.*\r\n/m, '')],
  ['some rows are missing', () => ''],
  ['row 3 cannot be read', (text) => text.replace('"rows":[[', '"rows":[')],
  ['Unit rate cannot be negative', (text) => text.replace(',50]', ',-50]')],
])('its inputs are refused where %s', async (fault, damage) => {
  const folder = exported();
  const file = join(folder, 'Closed periods.txt');
  writeFileSync(file, damage(readFileSync(file, 'utf8')));
  const { code, problems } = await json('solve', folder);
  expect([code, problems]).toMatchObject([
    2,
    [{ sheet: 'Closed periods.txt', message: expect.stringContaining(fault) }],
  ]);
});
