import { expect, test } from 'vitest';
import { checkCell, columnInRow, columnsOf, nameKey, nearestName } from '../src/definitions.js';

const column = (table, name) => columnsOf(table).find((candidate) => candidate.name === name);

test('names match whatever their case, spacing or Unicode form', () => {
  expect(nameKey('  El  Pai\u0301s ')).toBe(nameKey('EL PAÍS'));
});

test('the nearest name is suggested only when it is close', () => {
  expect(nearestName('Televsion', ['Radio', 'Television'])).toBe('Television');
  expect(nearestName('Cinema', ['Radio', 'Television'])).toBeUndefined();
});

test.each([
  ['rates', 'unit_rate', -1, /cannot be negative/],
  ['rates', 'audience', '0x10', /must be a number/],
  ['profiles', 'share', 1.2, /from 0 to 1/],
  ['bounds', 'max', 2.5, /whole number/],
  ['periods', 'start', '2027-02-30', /must be a date/],
  ['rules', 'measure', 'spent', /Did you mean "spend"/],
  ['rates', 'vehicle', 'a\0b', /control character/],
])('%s.%s refuses %j', (table, name, cell, message) => {
  expect(checkCell(column(table, name), cell).error).toMatch(message);
});

test("a setting's value takes the setting's type", () => {
  const value = (key, cell) => checkCell(columnInRow('settings', column('settings', 'value'), { key }), cell).value;
  expect(value('Roll unspent', 'Yes')).toBe(true);
  expect(value('objective', 'Max Reach')).toBe('max_reach');
  expect(value('gap', '1e-3')).toBe(0.001);
});
