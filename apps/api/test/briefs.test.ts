import { expect, test } from 'vitest';
import { db, newFirm, newMember, rowsOf } from './support/firm.js';

const START = `mutation ($firmId: ID!, $name: String!, $start: String!, $weeks: Int!, $pot: Float!) {
  startBrief(firmId: $firmId, name: $name, start: $start, weeks: $weeks, pot: $pot) {
    id fromBrief cycle { name periods { name } } } }`;
const YEAR = { name: 'FY27', start: '2027-01-04', weeks: 2, pot: 1000 };

const weeksOf = ({ cycle }) => cycle.periods.map(({ name }) => name);

test("a second year has last year's weeks, with dates of its own", async () => {
  const { firmId, planner } = await newFirm();
  await planner.call(`mutation { createPeriod(firmId: "${firmId}", name: "Q1") { id } }`);
  const first = await planner.call(START, { firmId, ...YEAR });
  const second = await planner.call(START, { firmId, ...YEAR, name: 'FY28', start: '2028-01-03', weeks: 3 });
  expect(second).toMatchObject({ fromBrief: true, cycle: { name: 'FY28' } });
  expect(weeksOf(second)).toEqual(['W01', 'W02', 'W03']);
  expect((await rowsOf(planner, first.id, 'PERIODS'))[0]).toMatchObject({ period: 'W01', start: '2027-01-04' });
  expect((await rowsOf(planner, second.id, 'PERIODS'))[0]).toMatchObject({ period: 'W01', start: '2028-01-03' });
  expect(await rowsOf(planner, second.id, 'BUDGETS')).toEqual([{ period: 'Year', budget: 1000 }]);
});

test('weeks that the firm would put out of order get names of their own', async () => {
  const { firmId, planner } = await newFirm();
  await planner.call(`mutation { createPeriod(firmId: "${firmId}", name: "W02") { id } }`);
  expect(weeksOf(await planner.call(START, { firmId, ...YEAR }))).toEqual(['W01 (2027-01-04)', 'W02 (2027-01-04)']);
});

test('a brief that is refused leaves nothing behind', async () => {
  const { firmId, planner } = await newFirm();
  const limited = await newMember(firmId, 'PLANNER', { tables: ['rates'] });
  await expect(limited.call(START, { firmId, ...YEAR })).rejects.toThrow('a planner who may edit everything');
  await expect(planner.call(START, { firmId, ...YEAR, start: '2027-02-30' })).rejects.toThrow('must be a date');
  await expect(planner.call(START, { firmId, ...YEAR, pot: 0 })).rejects.toThrow('more than 0');
  await expect(planner.call(START, { firmId, ...YEAR, name: ' ' })).rejects.toThrow();
  expect(await db.catalogueItem.count({ where: { firmId } })).toBe(0);
});
