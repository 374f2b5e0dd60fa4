import { expect, test } from 'vitest';
import { readScenario } from '../src/index.js';
import { cellsOf, file, input, zip } from './support.js';

test('weeks match as date cells in one sheet and text in another', async () => {
  expect(cellsOf(await readScenario(input('weeks')), 'rates', 'period')).toEqual(['08/03/2027', '15/03/2027']);
});

test.each([
  [['2027-01', '2027-02'], ['Jan-27', 'February 2027'], true],
  [['2027-01', '2027-02'], ['01/01/2027', '01/02/2027'], true],
  [['2027-03-08', '2027-03-15'], ['3/8/2027', '3/15/2027'], true],
  [['2027-03', '2027-04'], ['2027-03-01', '2027-03-08'], false],
  [['2027-03-04', '2027-04-03'], ['03/04/2027'], false],
  [['2027-01', 'Jan-27'], ['Jan-27'], false],
  [['2027-01'], ['Jan-28', 'Jan'], false],
])('beside the periods %j, %j are the same: %s', async (declared, written, same) => {
  const reading = await readScenario(
    zip({ 'periods.csv': ['period', ...declared].join('\n'), 'goals.csv': ['period', ...written].join('\n') }),
  );
  expect(cellsOf(reading, 'goals', 'period')).toEqual(same ? declared : written);
  expect(reading.warnings).toHaveLength(same ? 1 : 0);
});

test('a slot matches by its time, and a correction holds for every cell', async () => {
  const reading = await readScenario(file('bounds.csv', 'medium,slot\nTelevison,6:00\ntelevison,8:15:00 PM'), {
    knownNames: { slot: ['06:00', '20:15'] },
    mapping: { corrections: [{ dimension: 'medium', from: 'Televison', to: 'Television' }] },
  });
  expect(reading.tables.bounds.rows).toEqual(['06:00', '20:15'].map((slot) => ({ medium: 'Television', slot })));
});
