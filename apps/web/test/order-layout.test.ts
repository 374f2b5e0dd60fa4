import { expect, it } from 'vitest';
import { layOut } from '../src/features/orders/paper-layout';

const column = (header, kind, values, byPeriod = false) => ({
  header,
  byPeriod,
  fields: [{ header, kind, decimals: 0, values }],
});
const withDeadlines = (days) =>
  layOut(
    {
      title: 'Lines',
      rowCount: 4,
      columns: [column('Period', 'text', ['W1', 'W1', 'W2', 'W2']), column('Cancel until', 'date', days, true)],
    },
    'en-GB',
  );

it("says once what a period's lines share", () => {
  const { columns, bands } = withDeadlines([null, null, '2027-01-04', '2027-01-04']);
  expect(columns.map(({ header }) => header)).toEqual(['Period']);
  expect(bands).toEqual([
    { heading: 'W1', rows: [0, 1] },
    { heading: 'W2 · Cancel until: 4 Jan 2027', rows: [2, 3] },
  ]);
});

it("never lends a line its neighbour's deadline", () => {
  const { columns, bands } = withDeadlines([null, null, '2027-01-04', null]);
  expect(columns[1].cells).toEqual(['', '', '4 Jan 2027', '']);
  expect(bands).toEqual([{ heading: null, rows: [0, 1, 2, 3] }]);
});
