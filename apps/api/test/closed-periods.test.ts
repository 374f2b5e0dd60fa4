import { readScenario, scenarioWorkbook } from '@reachplan/files';
import { solve as solveTables } from '@reachplan/model';
import { describe, expect, test } from 'vitest';
import { APPLY, download, PREVIEW, upload } from './support/files.js';
import { budget, edit, newFirm, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';

const drive = { segment: 'North', medium: 'Radio', vehicle: 'Drive FM' };
const priced = (unit_rate, key = {}) => ({ table: 'RATES', key: { ...drive, ...key }, values: { unit_rate } });
const actual = (key, values) => ({ table: 'ACTUALS', key: { period: 'Q1', product: 'Motor', ...key }, values });

/** Q1 bought 20 insertions of Drive FM, whose rate of 50 is for every period. */
async function firmWithActuals() {
  const firm = await newPlanningFirm();
  const { planner, scenarioId } = firm;
  await edit(planner, scenarioId, actual(drive, { insertions: 20 }));
  const mutate = (name, id, args = '') =>
    planner.call(`mutation { ${name}(scenarioId: "${id}" ${args}) { id revision } }`);
  const planOf = async (id, client = planner) => {
    const job = await solve(client, id);
    expect(job.problems).toEqual([]);
    return client.call(`{ plan(id: "${job.plan.id}") { periods { closed spend reach }
      lines(filter: { period: "Q1" }) { items { vehicle slot insertions spend reach } } } }`);
  };
  return {
    ...firm,
    mutate,
    planOf,
    close: async (id = scenarioId, period = 'Q1') => (await mutate('closePeriod', id, `period: "${period}"`)).revision,
    reopen: async (id = scenarioId) => (await mutate('reopenPeriod', id, 'period: "Q1"')).revision,
    copy: async (args = '') => (await mutate('copyScenario', scenarioId, `name: "Draft" ${args}`)).id,
    spendOf: async (id = scenarioId, client = planner) => (await planOf(id, client)).periods[0].spend,
  };
}

describe('a closed period keeps its figures', () => {
  test('through a merge, and through undoing that and making it again', async () => {
    const { planner, scenarioId, mutate, close, copy, spendOf } = await firmWithActuals();
    const draft = await copy();
    await close(draft);
    await edit(planner, draft, priced(56));
    const { revision } = await mutate('mergeScenario', draft);
    expect(await spendOf()).toBe(1000);
    await mutate('undoRevision', scenarioId, `revision: ${revision}`);
    await mutate('mergeScenario', draft);
    expect(await spendOf()).toBe(1000);
  });

  test('when a reopening is undone, in the history or in the grid', async () => {
    const { planner, scenarioId, mutate, close, reopen, spendOf } = await firmWithActuals();
    await close();
    await edit(planner, scenarioId, priced(56));
    await mutate('undoRevision', scenarioId, `revision: ${await reopen()}`);
    expect(await spendOf()).toBe(1000);

    await edit(planner, scenarioId, { table: 'PERIODS', key: { period: 'Q1' }, remove: true });
    await edit(planner, scenarioId, {
      table: 'PERIODS',
      key: { period: 'Q1' },
      values: { closed: true },
      takesBack: true,
    });
    expect(await spendOf()).toBe(1000);

    await reopen();
    await close();
    expect(await spendOf()).toBe(1120);
  });

  test('through restoring and copying, although it has been closed again since', async () => {
    const { planner, scenarioId, mutate, close, reopen, copy, spendOf } = await firmWithActuals();
    await close();
    const first = await edit(planner, scenarioId, priced(56));
    await reopen();
    await mutate('restoreRevision', scenarioId, `revision: ${first}`);
    expect(await spendOf()).toBe(1000);

    await reopen();
    await close();
    expect(await spendOf(await copy(`revision: ${first}`))).toBe(1000);
    const { revision } = await mutate('restoreRevision', scenarioId, `revision: ${first}`);
    expect(await spendOf()).toBe(1000);
    await mutate('undoRevision', scenarioId, `revision: ${revision}`);
    expect(await spendOf()).toBe(1120);
  });

  test('unless a merge brings its correction, which the preview shows', async () => {
    const { planner, mutate, close, reopen, copy, spendOf } = await firmWithActuals();
    await close();
    const draft = await copy();
    await reopen(draft);
    await edit(planner, draft, priced(45, { period: 'Q1' }));
    await close(draft);
    const { changes } = await planner.call(
      `{ mergePreview(scenarioId: "${draft}") { changes { table closedAgain } } }`,
    );
    expect(changes).toContainEqual({ table: 'PERIODS', closedAgain: true });
    await mutate('mergeScenario', draft);
    expect(await spendOf()).toBe(900);
  });

  test('and two closings conflict only if their inputs differ', async () => {
    const { planner, mutate, close, copy, spendOf } = await firmWithActuals();
    const [agreeing, differing] = [await copy(), await copy()];
    await edit(planner, agreeing, budget('Q2', 2500));
    await edit(planner, differing, priced(56));
    for (const id of [undefined, agreeing, differing]) await close(id);
    await mutate('mergeScenario', agreeing);
    await expect(mutate('mergeScenario', differing)).rejects.toThrow('closed twice');
    await mutate('mergeScenario', differing, 'prefer: THEIRS');
    expect(await spendOf()).toBe(1000);
  });

  test.each(['xlsx', 'zip'])('through an export as %s', async (format) => {
    const { firmId, cycleId, planner, scenarioId, mutate, close, reopen, planOf } = await firmWithActuals();
    await edit(planner, scenarioId, actual({ ...drive, period: 'Q2' }, { insertions: 10 }));
    await close();
    await edit(planner, scenarioId, priced(56));
    await close(scenarioId, 'Q2');
    await edit(planner, scenarioId, { table: 'RATES', key: drive, remove: true });
    const { periods } = await planOf(scenarioId);
    expect(periods.map(({ spend }) => spend)).toEqual([1000, 560]);

    const file = { [`plan.${format}`]: await download(planner, `/scenarios/${scenarioId}/scenario.${format}`) };
    const reading = await readScenario({ name: `plan.${format}`, bytes: file[`plan.${format}`] });
    expect([reading.problems, reading.warnings]).toEqual([[], []]);
    expect((await solveTables(reading.tables, { frozen: reading.frozen })).periods).toMatchObject(periods);

    const importInto = async (client, firm, destination) => {
      const input = { uploadId: await upload(client, firm, file), addNames: true, ...destination };
      expect(await client.call(PREVIEW, { input })).toMatchObject({ problems: [], openProblems: [] });
      const { id } = await client.call(APPLY, { input });
      expect((await planOf(id, client)).periods).toEqual(periods);
      return id;
    };
    await importInto(planner, firmId, { scenarioId });
    await reopen();
    await importInto(planner, firmId, { scenarioId, overwriteLaterChanges: true });
    const imported = await importInto(planner, firmId, { newScenario: { name: 'Again', cycleId } });
    expect((await planOf((await mutate('copyScenario', imported, 'name: "Copy"')).id)).periods).toEqual(periods);
    const history =
      await planner.call(`{ diff(from: { scenarioId: "${imported}", revision: 0 }, to: { scenarioId: "${imported}" }) {
      changes(table: RATES) { before } } }`);
    expect(history.changes).toEqual([{ before: null }, { before: null }]);
    const other = await newFirm();
    await importInto(other.planner, other.firmId, { newScenario: { name: 'Elsewhere', cycleName: 'FY27' } });
  });

  test('when its rate is raised in a workbook that was exported straight after closing', async () => {
    const { firmId, cycleId, planner, scenarioId, close, spendOf } = await firmWithActuals();
    await close();
    const bytes = await download(planner, `/scenarios/${scenarioId}/scenario.xlsx`);
    const { tables, frozen } = await readScenario({ name: 'plan.xlsx', bytes });
    tables.rates.rows[0].unit_rate = 56;
    const uploadId = await upload(planner, firmId, {
      'plan.xlsx': await scenarioWorkbook(tables, { title: '', frozen }),
    });
    const { id } = await planner.call(APPLY, { input: { uploadId, newScenario: { name: 'Again', cycleId } } });
    expect(await spendOf(id)).toBe(1000);
  });
});

describe('in a closed period', () => {
  test('an unplanned buy can be recorded, and the other lines do not move', async () => {
    const { planner, scenarioId, close, planOf } = await firmWithActuals();
    await close();
    const before = (await planOf(scenarioId)).lines.items;
    const key = { period: 'Q1', segment: 'South', medium: 'Press', vehicle: 'The Echo' };
    await edit(planner, scenarioId, { table: 'RATES', key, values: { audience: 300, unit_rate: 70 } });
    await edit(
      planner,
      scenarioId,
      { table: 'RATES', key, values: { audience: 400 } },
      actual(key, { insertions: 2, spend: 130 }),
    );
    expect((await planOf(scenarioId)).lines.items).toEqual(
      expect.arrayContaining([...before, { vehicle: 'The Echo', slot: '', insertions: 2, spend: 130, reach: 800 }]),
    );

    await expect(edit(planner, scenarioId, priced(1, { period: 'Q1' }))).rejects.toThrow('Q1 is closed');
    const ontoPlanned = { table: 'RATES', key, newKey: { ...drive, period: 'Q1' } };
    await expect(edit(planner, scenarioId, ontoPlanned)).rejects.toThrow('Q1 is closed');
    const outOfPeriod = { table: 'BUDGETS', key: { period: 'Q1' }, newKey: {} };
    await expect(edit(planner, scenarioId, outOfPeriod)).rejects.toThrow('Q1 is closed');
  });

  test('an actual with blank keys shares its spend', async () => {
    const { planner, scenarioId, close, spendOf } = await firmWithActuals();
    const slot = (name) => ({
      table: 'RATES',
      key: { vehicle: 'TV1', slot: name },
      values: { audience: 5, unit_rate: 9 },
    });
    await edit(planner, scenarioId, slot('Day'), slot('Peak'));
    await close();
    await edit(planner, scenarioId, actual({ vehicle: 'TV1' }, { insertions: 1, spend: 1_000_000 }));
    expect(await spendOf()).toBe(1_001_000);
  });

  test('a locked row says why it is locked', async () => {
    const { firmId, planner, viewer, scenarioId, close } = await firmWithActuals();
    await edit(planner, scenarioId, priced(45, { period: 'Q1' }));
    await close();
    await edit(planner, scenarioId, priced(9, { period: 'Q1', slot: 'Unplanned' }));
    const locksOf = async (client) =>
      (await client.call(`{ scenario(id: "${scenarioId}") { rows(table: RATES) { locks } } }`)).rows.locks;
    const buyer = await newMember(firmId, 'PLANNER', { items: ['Radio'] });
    expect(await locksOf(buyer)).toEqual([null, null, 'TEAMS', 'CLOSED_PERIOD', null]);
    expect(await locksOf(viewer)).toEqual((await rowsOf(viewer, scenarioId, 'RATES')).map(() => 'SCENARIO'));
  });
});
