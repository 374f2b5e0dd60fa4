import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderOf, json, reachplan } from './support.js';

/** Star is 1% better than One. Spending 600 with Aurora earns 10%. */
const YEAR = {
  'periods.csv': 'period\nW1',
  'budgets.csv': 'budget\n1000',
  'rates.csv': 'medium,vehicle,vendor,basis,audience,unit_rate\nTV,One,Aurora,,990,100\nVideo,Star,Boreal,cpm,,100',
  'bounds.csv': 'vehicle,max\nOne,7',
  'deals.csv': 'deal,vendor,from_spend,discount\nVolume,Aurora,600,0.1\nVolume,Aurora,900,0.15',
};
const OLD_PLAN = 'medium,vehicle,insertions\nTV,One,7\nVideo,Star,5';
const BOOKED = {
  ...YEAR,
  'bounds.csv': 'vehicle,max\nOne,7\nStar,4',
  'bookings.csv': 'vehicle,insertions,cancel_fee\nStar,5,0.2',
};

test.each(['json', 'csv', 'xlsx'])('a plan that was saved as .%s is a baseline', async (kind) => {
  const saved = join(folderOf(), `plan.${kind}`);
  const forced = folderOf({ ...YEAR, 'bounds.csv': 'vehicle,min,max\nOne,7,7' });
  expect((await reachplan('solve', forced, '--out', saved)).code).toBe(0);
  const result = await json('solve', folderOf(YEAR), '--baseline', saved);
  expect(result).toMatchObject({ code: 0, changes: [], moneyMoved: 0, totalSpend: 930 });
  expect(result.freePlan).toMatchObject({ totalSpend: 1000, moneyMoved: 1400, changedLines: 2 });
});

test('a re-plan shows its deals, fees and changes, and writes them beside its lines', async () => {
  const folder = folderOf({ 'old.csv': OLD_PLAN });
  const [old, out] = ['old.csv', 'new.csv'].map((name) => join(folder, name));
  const { stdout } = await reachplan('solve', folderOf(BOOKED), '--baseline', old, '--out', out);
  const text = stdout.replace(/ +/g, ' ');
  expect(text).toContain('Volume Aurora 600 1 of 2 10% 60 300 75');
  expect(text).toContain('The spend is after cancellation fees of 20 and deal credits of 60.');
  expect(text).toContain('This plan 960 2 200 20');
  expect(text).toContain('W1 Video Star impressions 5,000 4,000 -100 20');
  expect(readFileSync(out, 'utf8')).toContain('-60,,0,Deal credits: Volume');
  expect(readFileSync(join(folder, 'new.changes.csv'), 'utf8')).toContain('W1,,Video,Star,,,Boreal,5,4,-100,20');
  expect(readFileSync(join(folder, 'new.deals.csv'), 'utf8')).toContain('Volume,Aurora,600,0.1,60,300,135');
});

test('your own plan is measured against the baseline and the deals', async () => {
  const folder = folderOf({
    'old.csv': OLD_PLAN,
    'mine.csv': 'period,medium,vehicle,insertions\nW1,TV,One,7\nW1,Video,Star,3',
  });
  const [old, mine] = ['old.csv', 'mine.csv'].map((name) => join(folder, name));
  const { typed } = await json('evaluate', folderOf(BOOKED), '--plan', mine, '--baseline', old);
  expect(typed).toMatchObject({ totalSpend: 970, moneyMoved: 200, deals: [{ credit: 70, toNextTier: 200 }] });
  expect(typed.changes).toMatchObject([{ vehicle: 'Star', from: 5, to: 3, fee: 40 }]);
});

test('a baseline that cannot serve is refused, with its file and row', async () => {
  const folder = folderOf({
    'twice.csv': 'vehicle,insertions\n\nOne,1\nOne,2',
    'none.csv': 'vehicle,insertions',
    'no.json': '{}',
  });
  const refusal = async (name) => {
    const { code, stderr } = await reachplan('check', folderOf(YEAR), '--baseline', join(folder, name));
    expect(code).toBe(2);
    return stderr;
  };
  expect(await refusal('twice.csv')).toMatch(/twice\.csv, row 4.*Rows 3 and 4/);
  expect(await refusal('none.csv')).toContain('no lines to stay close to');
  expect(await refusal('no.json')).toContain('is not a plan with lines');
});
