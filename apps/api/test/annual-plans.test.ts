import { readdirSync, readFileSync } from 'node:fs';
import { fileURLToPath } from 'node:url';
import { readScenario } from '@reachplan/files';
import { solve as solveTables } from '@reachplan/model';
import { describe, expect, test } from 'vitest';
import { APPLY, download, PREVIEW, upload } from './support/files.js';
import { budget, db, edit, newFirm, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';

const folderOf = (name) => fileURLToPath(new URL(`../../../packages/model/test/annual/${name}/`, import.meta.url));
const member = (group, name, dimension = 'period') => ({ table: 'GROUPS', key: { dimension, group, member: name } });
const season = (period, price_index, key = {}) => ({
  table: 'SEASONALITY',
  key: { period, ...key },
  values: { price_index },
});

/** Imports one of the model's small years into a firm, which is new unless it is given. */
async function imported(name, given?) {
  const firm = given ?? (await newFirm());
  const { firmId, planner } = firm;
  const folder = folderOf(name);
  const files = Object.fromEntries(readdirSync(folder).map((file) => [file, readFileSync(folder + file)]));
  const newScenario = { name: 'Annual', cycleName: 'FY28' };
  const input = { uploadId: await upload(planner, firmId, files), newScenario, addNames: true };
  expect(await planner.call(PREVIEW, { input })).toMatchObject({ problems: [], openProblems: [] });
  const { id } = await planner.call(APPLY, { input });
  return {
    ...firm,
    id,
    save: (...edits) => edit(planner, id, ...edits),
    rows: (table, scenarioId = id) => rowsOf(planner, scenarioId, table),
    mutate: (operation, args = '', scenarioId = id) =>
      planner.call(`mutation { ${operation}(scenarioId: "${scenarioId}" ${args}) { id revision } }`),
    rename: async (kind, from, to) => {
      const item = await db.catalogueItem.findFirstOrThrow({ where: { firmId, name: from } });
      await firm.admin.call(`mutation { rename${kind}(id: "${item.id}", name: "${to}") { id } }`);
    },
  };
}

const namesOf = async (firmId, kind) =>
  (await db.catalogueItem.findMany({ where: { firmId, kind }, orderBy: { position: 'asc' } })).map(({ name }) => name);

test.each(['national-television', 'pots-and-seasons', 'buying-units', 'burst-in-progress'])(
  'the stored year %s gives the plan of its files, and its exports change nothing',
  async (name) => {
    const { firmId, planner, id } = await imported(name);
    const { totalSpend, totalReach } = await solveTables((await readScenario(folderOf(name))).tables);
    expect((await solve(planner, id)).plan).toMatchObject({ totalSpend, totalReach: expect.closeTo(totalReach, 0) });
    for (const file of ['scenario.zip', 'scenario.xlsx']) {
      const uploadId = await upload(planner, firmId, { [file]: await download(planner, `/scenarios/${id}/${file}`) });
      const preview = await planner.call(PREVIEW, { input: { uploadId, scenarioId: id, mode: 'REPLACE' } });
      expect(preview).toMatchObject({ problems: [], changes: [], newNames: [], unknownNames: [] });
    }
  },
);

describe("a group's name", () => {
  test("is none of the firm's names, though a national buy's members are", async () => {
    const { firmId } = await imported('national-television');
    expect(await namesOf(firmId, 'period')).toEqual(['W1', 'W2']);
    expect((await namesOf(firmId, 'segment')).sort()).toEqual(['North', 'South']);
  });

  test("may be that of last year's period, which is then renamed alone", async () => {
    const { planner, scenarioId, id, save, rows, rename } = await imported('two-campaigns', await newPlanningFirm());
    await save(member('Q1', 'W1'), budget('q1', 6200));
    await rename('Period', 'Q1', 'Q1 2027');
    expect((await rows('BUDGETS')).map(({ period }) => period)).toEqual(['Year', 'Q1']);
    expect((await rowsOf(planner, scenarioId, 'BUDGETS'))[0].period).toBe('Q1 2027');
    await save(budget('Q1', 3100));
    expect(await rows('BUDGETS')).toHaveLength(2);
    expect((await planner.call(`{ scenario(id: "${id}") { check { problems { message } } } }`)).check.problems).toEqual(
      [],
    );
  });

  test('is refused where one member is needed, and a misspelling is told the right one', async () => {
    const { save } = await imported('national-television');
    await expect(save({ table: 'PERIODS', key: { period: 'Year' } })).rejects.toThrow('needs a single period');
    await expect(save(season('Yaer', 2))).rejects.toThrow('Did you mean "Year"?');
  });

  test('changes in every row that uses it, and one undo takes that back', async () => {
    const { save, rows, mutate } = await imported('two-campaigns');
    await save({ table: 'CAMPAIGNS', key: { campaign: 'Tea launch' }, values: { last_period: 'Year' } });
    const revision = await save(
      ...['W1', 'W2'].map((week) => ({ ...member('Year', week), newKey: member('FY28', week).key })),
    );
    const uses = async () => [(await rows('BUDGETS'))[0].period, (await rows('CAMPAIGNS'))[0].last_period];
    expect(await uses()).toEqual(['FY28', 'FY28']);
    await mutate('undoRevision', `revision: ${revision}`);
    expect(await uses()).toEqual(['Year', 'Year']);
  });

  test('keeps a member while a row uses it, also in a merge', async () => {
    const { planner, save, mutate } = await imported('two-campaigns');
    await save(member('Launch', 'W1'));
    const { id: draft } = await mutate('copyScenario', 'name: "Draft"');
    await edit(planner, draft, season('Launch', 1.2));
    const removal = { ...member('Launch', 'W1'), remove: true };
    await expect(edit(planner, draft, removal)).rejects.toThrow('First change or delete Seasonality (Launch)');
    await save(removal);
    await expect(mutate('mergeScenario', '', draft)).rejects.toThrow('no period called "Launch"');
  });

  test('arrives with its rows in a merge, and in a restore', async () => {
    const { planner, rows, mutate } = await imported('two-campaigns');
    const { id: draft } = await mutate('copyScenario', 'name: "Draft"');
    await edit(planner, draft, season('Launch', 1.2), member('Launch', 'W1'));
    const { revision } = await mutate('mergeScenario', '', draft);
    await mutate('restoreRevision', 'revision: 1');
    expect(await rows('SEASONALITY')).toEqual([]);
    await mutate('restoreRevision', `revision: ${revision}`);
    expect(await rows('SEASONALITY')).toEqual([{ period: 'Launch', price_index: 1.2 }]);
  });
});

test('renaming a week, a product or a medium carries to campaigns, groups and curves', async () => {
  const { rows, rename } = await imported('two-campaigns');
  await rename('Period', 'W1', 'Week 1');
  await rename('Product', 'Tea', 'Chai');
  await rename('Medium', 'TV', 'Television');
  expect((await rows('CAMPAIGNS'))[0]).toMatchObject({
    product: 'Chai',
    first_period: 'Week 1',
    last_period: 'Week 1',
  });
  expect((await rows('GROUPS'))[0].member).toBe('Week 1');
  expect(await rows('REACH_CURVES')).toEqual([{ medium: 'Television', grps: 100, reach: 0.48, ceiling: 0.9 }]);
});

test("a team edits its own product's campaigns, and no row for a group that reaches beyond it", async () => {
  const { firmId, id, save } = await imported('two-campaigns');
  await save(member('Drinks', 'Tea', 'product'), member('Drinks', 'Coffee', 'product'));
  const tea = await newMember(firmId, 'PLANNER', { items: ['Tea'] });
  const weigh = (campaign) => edit(tea, id, { table: 'CAMPAIGNS', key: { campaign }, values: { weight: 3 } });
  const demand = (product) =>
    edit(tea, id, { table: 'DEMAND', key: { period: 'Year', product }, values: { index: 2 } });
  await weigh('Tea launch');
  await demand('Tea');
  for (const attempt of [() => weigh('Coffee winter'), () => demand('Drinks'), () => edit(tea, id, budget('Year', 1))])
    await expect(attempt()).rejects.toMatchObject({ code: 'FORBIDDEN' });
});

test('a row for a group is locked once all its weeks are closed, but a pot never is', async () => {
  const { planner, id, save } = await imported('burst-in-progress');
  await save(member('Past', 'W1'), member('Past', 'W2'), member('Now', 'W2'), member('Now', 'W3'));
  await expect(save(season('Past', 2))).rejects.toThrow('every period of Past is closed');
  await save(season('Now', 2), budget('Past', 2000));
  // W2's two spots keep their price of 1,000.
  const { plan } = await solve(planner, id);
  const { periods } = await planner.call(`{ plan(id: "${plan.id}") { periods { spend } } }`);
  expect(periods.slice(0, 3).map(({ spend }) => spend)).toEqual([0, 2000, 2000]);
});

test("a year's template brings its weeks into a firm that planned by the quarter", async () => {
  const { firmId, planner } = await newPlanningFirm();
  const path = `/firms/${firmId}/template.xlsx`;
  const uploadId = await upload(planner, firmId, { 'year.xlsx': await download(planner, `${path}?start=2027-01-04`) });
  const input = { uploadId, newScenario: { name: 'Annual', cycleName: 'FY28' }, addNames: true };
  const { id } = await planner.call(APPLY, { input });
  const { cycle, groups } = await planner.call(
    `{ scenario(id: "${id}") { cycle { periods { name } } groups { name } } }`,
  );
  expect([cycle.periods.length, groups.length]).toEqual([52, 1 + 4 + 12]);
  await expect(download(planner, `${path}?start=2027-02-30`)).rejects.toThrow('must be a date');
  await expect(download(planner, `${path}?start=2027-01-04&weeks=1e9`)).rejects.toThrow('from 1 to 157');
});

test('lines are counted in their own unit, and only lines of one unit add up', async () => {
  const { planner, id } = await imported('buying-units');
  const { plan } = await solve(planner, id, [
    { period: 'W1', medium: 'Video', slot: 'Any', product: 'Tea', insertions: 3 },
  ]);
  const { lines, breakdown } = await planner.call(`{ plan(id: "${plan.id}") { lines { sum { bought { unit } } }
    breakdown(by: [MEDIUM]) { medium insertions bought { amount unit } } } }`);
  const of = (name) => breakdown.find(({ medium }) => medium === name);
  expect(of('Video').bought).toEqual({ amount: 3000, unit: 'IMPRESSIONS' });
  expect(of('TV').bought).toEqual({ amount: of('TV').insertions, unit: 'POINTS' });
  expect(lines.sum.bought).toBeNull();
});

test('points of two segments do not add up', async () => {
  const { planner, id, save } = await imported('national-television');
  const online = (segment) => ({ segment, medium: 'TV', vehicle: 'Online' });
  const segments = ['North', 'South'];
  await save(
    ...segments.map((name) => ({ table: 'RATES', key: online(name), values: { basis: 'cpp', unit_rate: 9 } })),
  );
  const { plan } = await solve(
    planner,
    id,
    segments.map((name) => ({ ...online(name), period: 'W1', product: 'Tea', insertions: 2 })),
  );
  const sumOf = async (filter) =>
    (
      await planner.call(
        `{ plan(id: "${plan.id}") { lines(filter: { period: "W1", vehicle: "Online" ${filter} }) { sum { bought { amount segment } } } } }`,
      )
    ).lines.sum.bought;
  expect([await sumOf('segment: "North"'), await sumOf('')]).toEqual([{ amount: 2, segment: 'North' }, null]);
});

test("other budgets of a saved year give what the model's own sensitivity gives", async () => {
  const { planner, id } = await imported('pots-and-seasons');
  const { plan } = await solve(planner, id);
  const points =
    await planner.call(`{ budgetSensitivity(planId: "${plan.id}", amounts: [1500, -1e9], percentages: [-20, 0]) {
    status totalBudget totalSpend campaigns { value goal } } }`);
  const { tables } = await readScenario(folderOf('pots-and-seasons'));
  const { sensitivity } = await solveTables(tables, { budgetChanges: [1500, -1e9, '-20%', '0%'] });
  expect(points.map(({ status }) => status)).toEqual(['OPTIMAL', 'INFEASIBLE', 'OPTIMAL', 'OPTIMAL']);
  expect(points).toMatchObject(
    sensitivity.map(({ totalBudget, totalSpend, campaigns }) => ({
      totalBudget,
      totalSpend,
      campaigns: campaigns.map(({ value, goal }) => ({ value: expect.closeTo(value), goal: expect.closeTo(goal) })),
    })),
  );
});
