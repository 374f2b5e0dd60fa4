import { describe, expect, test } from 'vitest';
import { budget, db, edit, newPlanningFirm, rowsOf, solve } from './support/firm.js';

const KEYS = 'period segment medium vehicle slot product';
const PERIODS =
  'periods { period closed budget spend reach products { product goal weight reach spend } media { medium spend } segments { segment } }';
const sum = (records, field) => records.reduce((total, record) => total + record[field], 0);
const planOf = (client, id, fields) => client.call(`{ plan(id: "${id}") { ${fields} } }`);

async function solvedFirm(...edits) {
  const firm = await newPlanningFirm();
  if (edits.length > 0) await edit(firm.planner, firm.scenarioId, ...edits);
  return { ...firm, plan: (await solve(firm.planner, firm.scenarioId)).plan };
}

const fixedCost = { table: 'FIXED_COSTS', key: { name: 'Studio' }, values: { amount: 30 } };

describe('solving', () => {
  test('stores a plan whose lines and adjustments add up to its totals', async () => {
    const { viewer, plan } = await solvedFirm(fixedCost);
    const stored = await planOf(
      viewer,
      plan.id,
      `status stale totalBudget ${PERIODS} adjustments { kind spend } lines { totalCount items { spend reach } } breakdown(by: [MEDIUM, PERIOD]) { medium vehicle spend }`,
    );
    expect(stored).toMatchObject({ status: 'OPTIMAL', stale: false, totalBudget: 3000 });
    expect(plan.totalSpend).toBeGreaterThan(2900);
    expect(sum(stored.lines.items, 'spend') + sum(stored.adjustments, 'spend')).toBe(plan.totalSpend);
    expect(sum(stored.breakdown, 'spend') + 60).toBe(plan.totalSpend);
    expect(sum(stored.lines.items, 'reach')).toBeCloseTo(plan.totalReach);
    expect(sum(stored.periods, 'reach')).toBeCloseTo(plan.totalReach);
  });

  test('lines can be filtered, sorted and paged', async () => {
    const { viewer, plan } = await solvedFirm();
    const lines = async (args) =>
      (await planOf(viewer, plan.id, `lines(${args}) { totalCount items { ${KEYS} spend } }`)).lines;
    const all = (await lines('orderBy: SPEND, descending: true')).items;
    expect(all.map(({ spend }) => spend)).toEqual(all.map(({ spend }) => spend).sort((a, b) => b - a));
    expect(await lines('orderBy: SPEND, descending: true, first: 2, offset: 1')).toEqual({
      totalCount: all.length,
      items: all.slice(1, 3),
    });
    const radio = all.filter(({ medium, period }) => medium === 'Radio' && period === 'Q2').length;
    expect(radio).toBeGreaterThan(0);
    expect((await lines('filter: { medium: "radio", period: "Q2" }')).totalCount).toBe(radio);
    expect((await lines('filter: { search: "fm q2" }')).totalCount).toBe(radio);
    expect((await lines(`filter: { search: "%" }`)).totalCount).toBe(0);
  });

  test('reports progress and the end by subscription', async () => {
    const { planner, scenarioId } = await newPlanningFirm();
    const { id } = await planner.call(`mutation { solveScenario(scenarioId: "${scenarioId}") { id } }`);
    for await (const { data } of planner.subscribe(
      `subscription { jobChanged(jobId: "${id}") { state progress plan { name } } }`,
    )) {
      if (/QUEUED|RUNNING/.test(data.jobChanged.state)) continue;
      expect(data.jobChanged).toEqual({ state: 'SUCCEEDED', progress: 1, plan: { name: 'Plan 1' } });
      break;
    }
    expect(await db.plan.count({ where: { scenarioId } })).toBe(1);
  });

  test("an incomplete scenario's problems name their rows, before and after a solve", async () => {
    const { planner, scenarioId } = await newPlanningFirm();
    await edit(planner, scenarioId, budget('Q2', null), {
      table: 'BOUNDS',
      key: { vehicle: 'Drve FM' },
      values: { max: 1 },
    });
    const { check, rows } = await planner.call(
      `{ scenario(id: "${scenarioId}") { check { problems { table rowId column message } } rows(table: BOUNDS) { rowIds } } }`,
    );
    expect(check.problems.map(({ table }) => table).sort()).toEqual(['bounds', 'budgets']);
    expect(check.problems).toContainEqual({
      table: 'bounds',
      rowId: rows.rowIds[1],
      column: 'vehicle',
      message: expect.stringContaining('Drive FM'),
    });
    expect(await solve(planner, scenarioId)).toMatchObject({ state: 'FAILED', plan: null, problems: check.problems });
  });

  test('a scenario with no possible plan says why', async () => {
    const { planner, scenarioId } = await newPlanningFirm();
    await edit(planner, scenarioId, { table: 'BOUNDS', key: { period: 'Q1', medium: 'Press' }, values: { min: 4 } });
    const job = await solve(planner, scenarioId);
    expect(job.state).toBe('FAILED');
    expect(job.problems[0].message).toContain('200 over');
  });
});

test('a plan keeps its figures through edits, and follows renames, even a swap', async () => {
  const { planner, scenarioId, plan, ids } = await solvedFirm({
    table: 'GOALS',
    key: { product: 'Motor' },
    values: { weight: 3 },
  });
  const read = async (product) =>
    planOf(
      planner,
      plan.id,
      `stale totalSpend periods { products { product weight } } lines(filter: { product: "${product}" }) { sum { spend } items { product } }`,
    );
  const before = await read('Motor');
  for (const [id, name] of [
    [ids.Motor, 'Spare'],
    [ids.Home, 'Motor'],
    [ids.Motor, 'Home'],
  ])
    await planner.call(`mutation { renameProduct(id: ${id}, name: "${name}") { id } }`);
  const after = await read('Home');
  expect(after).toMatchObject({ stale: false, lines: { sum: before.lines.sum } });
  expect(after.lines.items[0].product).toBe('Home');
  expect(after.periods[0].products[0]).toEqual({ product: 'Home', weight: 0.75 });
  await edit(planner, scenarioId, budget('Q1', 1));
  expect(await read('Home')).toEqual({ ...after, stale: true });
  await expect(db.plan.update({ where: { id: plan.id }, data: { totalReach: 0 } })).rejects.toThrow('append-only');
});

test('a comparison adds up, with different products too, and shows which inputs differ', async () => {
  const { planner, viewer, scenarioId, plan } = await solvedFirm();
  await edit(planner, scenarioId, budget('Q2', 900), { table: 'PRODUCTS', key: { product: 'Home' }, remove: true });
  const other = (await solve(planner, scenarioId)).plan;
  const { movedLines, inputs } = await viewer.call(`{ comparePlans(planIds: ["${plan.id}", "${other.id}"]) {
    movedLines(first: 2) { totalCount items { amounts { spend } } rest { spend } } inputs { changes { table before after } } } }`);
  expect(movedLines.totalCount).toBeGreaterThan(2);
  for (const [index, { totalSpend }] of [plan, other].entries()) {
    expect(sum([...movedLines.items.map(({ amounts }) => amounts[index]), movedLines.rest[index]], 'spend')).toBe(
      totalSpend,
    );
  }
  expect(inputs[0].changes).toEqual([
    { table: 'BUDGETS', before: { period: 'Q2', budget: 2000 }, after: { period: 'Q2', budget: 900 } },
    { table: 'PRODUCTS', before: { product: 'Home' }, after: null },
  ]);
});

describe('trying things out', () => {
  test('a what-if stores nothing, and saving it gives the same figures', async () => {
    const { firmId, planner, approver, plan } = await solvedFirm();
    const args = `planId: "${plan.id}", budgets: [{ period: "Q1", budget: 500 }], weights: [{ product: "Home", weight: 1.5 }]`;
    const trial = await approver.call(`{ whatIf(${args}) { totalBudget totalSpend totalReach ${PERIODS} } }`);
    expect(trial.totalBudget).toBe(2500);
    expect(trial.periods[1].products.map(({ weight }) => weight)).toEqual([0.25, 0.75]);
    expect(await db.scenario.count({ where: { firmId } })).toBe(1);

    const { id } = await planner.call(`mutation { saveWhatIf(${args}, name: "Lean Q1") { id } }`);
    await expect
      .poll(() => planner.call(`{ job(id: "${id}") { plan { totalBudget totalSpend totalReach ${PERIODS} } } }`), {
        timeout: 60_000,
      })
      .toEqual({ plan: trial });
  });

  test('a what-if with no changes moves no line', async () => {
    const { planner, plan } = await solvedFirm();
    expect(await planner.call(`{ whatIf(planId: "${plan.id}") { totalReach movedLines { totalCount } } }`)).toEqual({
      totalReach: plan.totalReach,
      movedLines: { totalCount: 0 },
    });
  });

  test('the frontier rises, and passes through the plan', async () => {
    const { viewer, plan } = await solvedFirm();
    const points = await viewer.call(
      `{ budgetFrontier(planId: "${plan.id}", points: 3, from: -50, to: 50) { percentage totalBudget totalReach } }`,
    );
    expect(points).toMatchObject([
      { percentage: -50, totalBudget: 1500 },
      { percentage: 0, totalReach: plan.totalReach },
      { percentage: 50 },
    ]);
    expect(points[0].totalReach).toBeLessThan(plan.totalReach);
    expect(
      await viewer.call(`{ budgetSensitivity(planId: "${plan.id}", amounts: [-100]) { amount totalBudget } }`),
    ).toEqual([{ amount: -100, totalBudget: 2800 }]);
  });

  test('more than 50 budgets are refused as that, and 50 are tried', async () => {
    const { viewer, plan } = await solvedFirm();
    const frontier = (points) => `{ budgetFrontier(planId: "${plan.id}", points: ${points}) { percentage } }`;
    const sensitivity = `{ budgetSensitivity(planId: "${plan.id}", amounts: [${Array(51).fill(1)}]) { amount } }`;
    for (const query of [frontier(51), sensitivity]) {
      expect(await viewer.refused(query)).toEqual({
        code: 'LIMIT_EXCEEDED',
        message: 'At most 50 budgets can be tried at once, and this asks for 51. Ask for fewer points.',
      });
    }
    expect(await viewer.call(frontier(50))).toHaveLength(50);
  });

  test('an overwritten line shows what it breaks, and a pinned one is held', async () => {
    const { planner, scenarioId, plan } = await solvedFirm();
    const post = { period: 'Q1', segment: 'North', medium: 'Press', vehicle: 'The Post', product: 'Home' };
    const query = `query ($overrides: [BuyInput!]!) { evaluatePlan(planId: "${plan.id}", overrides: $overrides) { broken { table } typed { totalSpend } optimum { totalReach } } }`;
    const evaluation = await planner.call(query, { overrides: [{ ...post, insertions: 7 }] });
    expect(evaluation.broken.map(({ table }) => table).sort()).toEqual(['bounds', 'budgets']);
    expect(evaluation.optimum.totalReach).toBe(plan.totalReach);

    const pinned = (await solve(planner, scenarioId, [{ ...post, insertions: 5 }])).plan;
    const { lines, pins } = await planOf(
      planner,
      pinned.id,
      'pins { insertions } lines(filter: { period: "Q1", medium: "Press", product: "Home" }) { items { insertions } }',
    );
    expect([lines.items, pins]).toEqual([[{ insertions: 5 }], [{ insertions: 5 }]]);
    expect(pinned.totalReach).toBeLessThan(plan.totalReach);
  });
});

test("a closed period's figures survive later edits, in copies too, until it is reopened", async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const drive = { segment: 'North', medium: 'Radio', vehicle: 'Drive FM' };
  const periodsOf = async (id) => (await planOf(planner, (await solve(planner, id)).plan.id, PERIODS)).periods;
  await planner.call(`mutation { closePeriod(scenarioId: "${scenarioId}", period: "Q1") { id } }`);
  await edit(planner, scenarioId, {
    table: 'ACTUALS',
    key: { ...drive, period: 'Q1', product: 'Motor' },
    values: { insertions: 9 },
  });
  const before = await periodsOf(scenarioId);
  expect(before[0]).toMatchObject({ closed: true, spend: 450, reach: 8100 });

  await edit(
    planner,
    scenarioId,
    { table: 'RATES', key: drive, values: { unit_rate: 60, audience: 1000 } },
    { table: 'APPROPRIATENESS', key: {}, values: { factor: 0.5 } },
    fixedCost,
  );
  await expect(edit(planner, scenarioId, budget('Q1', 5))).rejects.toThrow('Q1 is closed');
  const copy = await planner.call(`mutation { copyScenario(scenarioId: "${scenarioId}", name: "Copy") { id } }`);
  const after = await periodsOf(copy.id);
  expect(after[0]).toEqual(before[0]);
  expect(after[1].reach).toBeLessThan(before[1].reach);

  for (const step of ['reopenPeriod', 'closePeriod'])
    await planner.call(`mutation { ${step}(scenarioId: "${scenarioId}", period: "Q1") { id } }`);
  expect((await periodsOf(scenarioId))[0]).toMatchObject({ spend: 570, reach: 4500 });
  expect(await rowsOf(planner, scenarioId, 'PERIODS')).toEqual([{ period: 'Q1', closed: true }, { period: 'Q2' }]);
});
