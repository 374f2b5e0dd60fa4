import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { folderOf, json, reachplan } from './support.js';

const WEEKS = Array.from({ length: 52 }, (_, index) => `W${index + 1}`);
/** The launch takes 2 spots in each of its 2 weeks, and the pot leaves 6 more for the all-year campaign. */
const YEAR = {
  'periods.csv': ['period', ...WEEKS].join('\n'),
  'groups.csv': [
    'dimension,group,member',
    ...WEEKS.map((week) => `period,Year,${week}`),
    ...WEEKS.slice(0, 10).map((week) => `period,Early,${week}`),
  ].join('\n'),
  'budgets.csv': 'period,budget\nYear,1000',
  'products.csv': 'product\nTea',
  'rates.csv': 'period,medium,audience,unit_rate\n,TV,1000,100\nW52,TV,2000,100',
  'bounds.csv': 'period,max\nEarly,2',
  'campaigns.csv': 'campaign,product,first_period,last_period,target,weight\nLaunch,Tea,W3,W4,4000,3\nSales,Tea,,,,1',
};

test('a year is a line for each campaign, and says what more money buys each', async () => {
  const { code, stdout } = await reachplan('solve', folderOf(YEAR), '--budgets', '20%');
  expect(code).toBe(0);
  expect(stdout).toContain("The best plan spends 1,000 of 1,000 and attains 95.0% of the campaigns' goals.");
  expect(stdout).toMatch(/^Launch +W3 to W4 +Exposures +4,000 +4,000 +100\.0% +400$/m);
  expect(stdout).toMatch(/^Sales +W1 to W52 +Exposures +16,000 +20,000\* +80\.0% +1,000$/m);
  expect(stdout).toContain('their spends do not add up');
  expect(stdout).toContain(`··▃▃${'·'.repeat(47)}█`);
  expect(stdout).toMatch(/^Sales +Exposures +20% +16,000 +20,000 +\+25\.0% +100\.0% +1,200$/m);
  expect(stdout.split('\n').length).toBeLessThan(52);
});

test("a typed year's campaigns stand beside the best, and a limit that it breaks every week is listed briefly", async () => {
  const typed = ['period,medium,product,insertions', ...WEEKS.slice(0, 10).map((week) => `${week},TV,Tea,3`)].join(
    '\n',
  );
  const args = ['evaluate', folderOf(YEAR), '--plan', join(folderOf({ 'mine.csv': typed }), 'mine.csv')];
  const [{ stdout }, result] = await Promise.all([reachplan(...args), json(...args)]);
  expect(stdout).toMatch(/^Launch +Exposures +6,000 +4,000 +4,000 +150\.0% +600 +400$/m);
  expect(stdout).toContain('Spend in Year is 3,000, which is 2,000 over its budget of 1,000.');
  expect(stdout).toContain('bounds, row 2: It is broken 7 more times.');
  expect(result.broken).toHaveLength(11);
  expect(result.typed).toMatchObject({
    totalBudget: 1000,
    objective: 0,
    campaigns: [{ value: 6000 }, { goal: 20000 }],
  });
});

test("a year's model can take its goals from a saved plan", async () => {
  const [year, out] = [folderOf(YEAR), folderOf({ 'other.json': '{"campaigns": []}' })];
  const [plan, other, given, computed] = ['plan.json', 'other.json', 'a.lp', 'b.lp'].map((name) => join(out, name));
  await Promise.all([reachplan('solve', year, '--out', plan), reachplan('export', year, '--out', computed)]);
  expect((await reachplan('export', year, '--goals', plan, '--out', given)).code).toBe(0);
  expect(readFileSync(given, 'utf8')).toBe(readFileSync(computed, 'utf8'));
  expect(await reachplan('export', year, '--goals', other, '--out', given)).toMatchObject({
    code: 2,
    stderr: expect.stringContaining('is not a plan with campaigns'),
  });
});
