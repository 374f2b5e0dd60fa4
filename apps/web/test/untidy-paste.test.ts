import { columnsOf } from '@reachplan/model/tables';
import { expect, it } from 'vitest';
import { isUntidy } from '../src/features/brief/untidy-paste';

const SHOWN = columnsOf('rates').filter(({ name }) => name !== 'segment');

it.each([
  ['a title', 'Rate card 2028\t\nMedium\tUnit rate\nTV\t4500', true],
  ["a vendor's headers", 'Channel\tCost\nOne\t£4,500', true],
  ['a column that is out of sight', 'Segment\tMedium\tUnit rate\nNorth\tTV\t4500', true],
  ['a total', 'Medium\tUnit rate\nTV\t4500\nTotal\t4500', true],
  ["the grid's own headers", 'Medium\tUnit rate\nTV\t4500', false],
  ['no headers', 'TV\tOne\t4500\nRadio\tDrive\t1100', false],
  ['only names', 'TV\tOne\nRadio\tDrive', false],
  ['nothing', '', false],
])('a pasted rate card with %s goes to the importer only if the grid cannot take it', (_, text, untidy) => {
  expect(isUntidy(text, SHOWN)).toBe(untidy);
});
