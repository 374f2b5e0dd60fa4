import { expect, test } from 'vitest';
import { readScenario } from '../src/index.js';
import { file, workbook, zip } from './support.js';

const bounds = `vehicle,max\n${Array.from({ length: 100 }, (_, at) => `V${at},1\n`).join('')}`;
const months = ['A', 'B', 'C'].map((header) => ({ header, column: 'max', period: header }));

test.each([
  ['bytes', file('bounds.csv', bounds), { limits: { bytes: 100 } }, /MB\.$/],
  [
    'unzipped bytes',
    zip({ 'bounds.csv': ' '.repeat(3 << 20) }),
    { limits: { unzippedBytes: 2 << 20 } },
    /2 MB once unzipped/,
  ],
  ['rows', file('bounds.csv', bounds), { limits: { rows: 50 } }, /50 rows/],
  ["a workbook's rows", workbook({ bounds: [['max'], [1], [2]] }), { limits: { rows: 2 } }, /2 rows/],
  [
    'unpivoted rows',
    file('bounds.csv', 'A,B,C\n1,2,3\n4,5,6'),
    { limits: { rows: 5 }, mapping: { sheets: [{ columns: months }] } },
    /5 rows/,
  ],
  [
    'merged cells',
    workbook({
      bounds: {
        rows: [
          ['max', 'min'],
          [1, 1],
        ],
        merged: Array(50).fill('A1:XFD1048576'),
      },
    }),
    { limits: { cells: 100 } },
    /100 cells/,
  ],
  ['columns', file('bounds.csv', 'x,'.repeat(1001)), {}, /1,000 columns/],
  ['sheets', workbook({ a: [], b: [], c: [] }), { limits: { sheets: 2 } }, /2 sheets/],
])('too many %s are refused, with the limit', async (_, source, options, message) => {
  const { problems, tables } = await readScenario(source, options);
  expect(problems).toEqual([{ message: expect.stringMatching(message), limitExceeded: true }]);
  expect(tables).toEqual({});
});

test('a zip that understates its size is not unzipped past it', async () => {
  const source = zip({ 'bounds.csv': bounds });
  source.bytes.writeUInt32LE(10, source.bytes.indexOf('PK\x01\x02') + 24);
  expect((await readScenario(source)).problems).toMatchObject([{ message: expect.stringContaining('damaged') }]);
});

test('a flood of bad cells is counted, not listed', async () => {
  const { problems } = await readScenario(file('bounds.csv', `min,max\n${'1,lots\n'.repeat(1500)}`));
  expect(problems).toHaveLength(1001);
  expect(problems.at(-1).message).toBe('500 more cells cannot be read.');
});

test('a long file reports its progress in order', async () => {
  const fractions = [];
  await readScenario(file('bounds.csv', `min,max\n${'1,2\n'.repeat(45_000)}`), {
    onProgress: ({ fraction }) => fractions.push(fraction),
  });
  expect(fractions.length).toBeGreaterThan(4);
  expect(fractions).toEqual(fractions.toSorted());
  expect(fractions.at(-1)).toBeLessThanOrEqual(1);
});
