import { strFromU8, unzipSync } from 'fflate';
import Papa from 'papaparse';
import { beforeAll, describe, expect, test } from 'vitest';
import { download } from './support/files.js';
import { db, edit, newFirm, newPlanningFirm, rowsOf, solve } from './support/firm.js';
import { PIN, replanTwice } from './support/replan-twice.js';

const sum = (records, field) => records.reduce((total, record) => total + Number(record[field] ?? 0), 0);
const amountsOf = (records) => ({ spend: sum(records, 'spend'), reach: sum(records, 'reach') });
const totalsOf = (plan) => ({ spend: plan.totalSpend, reach: expect.closeTo(plan.totalReach, 6) });
const textOf = (workbook) =>
  Object.values(unzipSync(workbook))
    .map((part) => strFromU8(part))
    .join();
const BY = ['Period', 'Product', 'Medium', 'Segment'];

describe('a cycle that was re-planned twice', () => {
  let firm, first, second, third;
  const planOf = ({ id }, fields) => firm.viewer.call(`{ plan(id: "${id}") { ${fields} } }`);
  const file = ({ id }, name) => download(firm.viewer, `/plans/${id}/${name}`);

  beforeAll(async () => {
    const people = await newFirm();
    firm = { ...people, ...(await replanTwice(people.firmId, people.admin.call, people.approver.call)) };
    ({ first, second, third } = firm);
  });

  test.for(['first', 'second', 'third'])('every view of the %s plan adds up to its totals', async (name) => {
    const plan = firm[name];
    const { totals, lines, periods, costPerThousand, ...splits } = await planOf(
      plan,
      `costPerThousand periods { ownBudget rolledIn left }
      totals { budget left spend reach costPerThousand ${BY.map((by) => `by${by} { spend reach }`).join(' ')} }
      lines { items { spend reach } adjustments { kind spend reach } total { spend reach } }
      ${[...BY, 'Vehicle'].map((by) => `${by}: split(by: ${by.toUpperCase()}) { parts { spend reach } total { spend reach } }`).join(' ')}`,
    );
    expect(lines.adjustments.map(({ kind }) => kind).sort()).toEqual(['CARRY_OVER', 'COMPETITOR', 'FIXED_COST']);
    const views = [
      [totals],
      [lines.total],
      [...lines.items, ...lines.adjustments],
      ...BY.map((by) => totals[`by${by}`]),
      ...Object.values(splits).flatMap(({ parts, total }) => [parts, [total]]),
    ];
    for (const view of views) expect(amountsOf(view)).toEqual(totalsOf(plan));
    expect([totals.budget, sum(periods, 'ownBudget')]).toEqual([plan.totalBudget, plan.totalBudget]);
    expect([totals.left, periods.at(-1).left]).toEqual([1, 1].map(() => plan.totalBudget - plan.totalSpend));
    for (const cost of [costPerThousand, totals.costPerThousand])
      expect(cost).toBeCloseTo((1000 * plan.totalSpend) / plan.totalReach);
  });

  test('money that rolls forward was granted once', async () => {
    const { periods } = await planOf(third, 'periods { ownBudget rolledIn }');
    expect(periods.map(({ ownBudget }) => ownBudget)).toEqual([1400, 1200, 1000]);
    expect(periods[2].rolledIn).toBeGreaterThan(0);
    expect(third.totalBudget).toBe(3600);
  });

  test('a filter keeps the adjustments that it can place', async () => {
    const kinds = async (filter) =>
      (await planOf(third, `lines(filter: ${filter}) { adjustments { kind spend } }`)).lines.adjustments;
    expect(await kinds('{ period: "q2", product: "motor" }')).toEqual([
      { kind: 'FIXED_COST', spend: 100 },
      { kind: 'CARRY_OVER', spend: 0 },
    ]);
    for (const filter of ['{ medium: "Radio" }', '{ search: "q2" }', '{ position: ACTUAL }'])
      expect(await kinds(filter)).toEqual([]);
  });

  test('the downloads add up to the same totals', async () => {
    const rows = async (name) =>
      Papa.parse(String(await file(third, name)), { header: true, skipEmptyLines: true }).data;
    const whole = await rows('plan.csv?adjustments=true');
    expect(amountsOf(whole)).toEqual(totalsOf(third));
    expect(whole).toContainEqual(
      expect.objectContaining({ period: 'Q2', adjustment: 'Fixed costs: Film', spend: '100' }),
    );
    expect(await rows('plan.csv')).toHaveLength(whole.filter(({ adjustment }) => !adjustment).length);

    const { lines, adjustments } = JSON.parse(String(await file(third, 'plan.json')));
    expect(amountsOf([...lines, ...adjustments])).toEqual(totalsOf(third));

    const parts = unzipSync(await file(third, 'plan.xlsx'));
    const spends = (sheet) =>
      strFromU8(parts[`xl/worksheets/sheet${sheet}.xml`]).split(`<v>${third.totalSpend}</v>`).length - 1;
    // The headline and the totals by period, product, medium and segment. Then the flowchart's, with fixed costs.
    expect([spends(1), spends(2)]).toEqual([5, 1]);
    expect(textOf(await file(first, 'plan.xlsx'))).toMatch(/Approved on [^<]*\d, and since replaced</);
    expect(textOf(await file(second, 'plan.xlsx'))).toMatch(/Approved on [^<]*\d</);
  });

  test("the cycle's planned spend is the plan of record's, beside the latest actuals", async () => {
    const { cycles } = await firm.viewer.call(`{ firm(id: "${firm.firmId}") { cycles { spendToDate {
      actual approvedBeforehand actualsFrom { id } periods { budget planned actual } } } } }`);
    const [a, b, c] = await Promise.all(
      [first, second, third].map(async (plan) => (await planOf(plan, 'periods { spend }')).periods),
    );
    const { periods, ...spend } = cycles[0].spendToDate;
    expect([sum(periods, 'planned'), sum(periods, 'budget')]).toEqual([second.totalSpend, second.totalBudget]);
    expect(periods.map(({ actual }) => actual)).toEqual([c[0].spend, c[1].spend, null]);
    expect(spend).toEqual({
      actual: c[0].spend + c[1].spend,
      approvedBeforehand: a[0].spend + b[1].spend,
      actualsFrom: { id: third.id },
    });
  });

  test('an outcome is set against one plan, which was approved before it', async () => {
    const SIDES = 'approved { spend reach byPeriod { spend reach } } latest { spend reach attainment }';
    const fields = (args) =>
      `attainmentOfApprovedGoals outcome${args} { approvedPlan { id } all { ${SIDES} } closed { ${SIDES} } open { ${SIDES} } }`;
    for (const [plan, args, approved] of [
      [third, '', second],
      [third, `(against: "${first.id}")`, first],
      [second, '', first],
    ]) {
      const { outcome, attainmentOfApprovedGoals } = await planOf(plan, fields(args));
      const { approvedPlan, all, closed, open } = outcome;
      expect(approvedPlan.id).toBe(approved.id);
      for (const view of [[all.approved], all.approved.byPeriod, [closed.approved, open.approved]])
        expect(amountsOf(view)).toEqual(totalsOf(approved));
      expect(amountsOf([closed.latest, open.latest])).toEqual(totalsOf(plan));
      expect(all.latest.attainment).toBe(attainmentOfApprovedGoals);
    }
    expect((await planOf(first, fields(''))).outcome).toBeNull();
    await expect(planOf(first, fields(`(against: "${second.id}")`))).rejects.toThrow('not approved before');
  });

  test("a plan is held to the plan of record's goals, or once approved to the first", async () => {
    const from = async (plan) => (await planOf(plan, 'goalsApprovedIn { id }')).goalsApprovedIn?.id;
    expect(await Promise.all([first, second, third].map(from))).toEqual([undefined, first.id, second.id]);
    const { own, held, attainmentOfApprovedGoals } = await planOf(
      second,
      `attainmentOfApprovedGoals own: totals { attainment } held: totals(goalsOf: "${first.id}") { attainment }`,
    );
    expect(held.attainment).toBe(attainmentOfApprovedGoals);
    expect(held.attainment).toBeLessThan(own.attainment);
  });

  test("another firm's goals and an unknown period are refused", async () => {
    const other = await newPlanningFirm();
    const { plan } = await solve(other.planner, other.scenarioId);
    await expect(planOf(third, `totals(goalsOf: "${plan.id}") { goal }`)).rejects.toThrow('not found');
    await expect(planOf(third, 'totals(periods: ["Q9"]) { goal }')).rejects.toThrow('no period called "Q9"');
  });

  test('a closed period shows the budget that it was closed with', async () => {
    expect(
      (await firm.viewer.call(`{ scenario(id: "${firm.scenarioId}") { periods { period closed ownBudget } } }`))
        .periods,
    ).toEqual([
      { period: 'Q1', closed: true, ownBudget: 1400 },
      { period: 'Q2', closed: true, ownBudget: 1200 },
      { period: 'Q3', closed: false, ownBudget: 1000 },
    ]);
  });

  test("a re-plan says which pins it drops, and a plan's model holds its own", async () => {
    const dropped = async (plan) => (await planOf(plan, `droppedPins { ${Object.keys(PIN).join(' ')} }`)).droppedPins;
    expect(await Promise.all([first, second, third].map(dropped))).toEqual([[], [], [PIN]]);
    const model = async (plan) => strFromU8(unzipSync(await file(plan, 'model.lp.zip?period=Q3'))['model.lp']);
    const heldAtThree = /^ *(\S+ = 3|3 <= \S+ <= 3)$/m;
    expect(await model(second)).toMatch(heldAtThree);
    expect(await model(third)).not.toMatch(heldAtThree);
  });

  test('a what-if and a budget point have the totals of the plan that they leave as it is', async () => {
    const TOTALS = 'totals { budget spend attainment byMedium { name spend } }';
    const { data } = await firm.planner.send(`{ plan(id: "${third.id}") { ${TOTALS} }
      whatIf(planId: "${third.id}") { ${TOTALS} attainmentOfSavedGoals }
      budgetSensitivity(planId: "${third.id}", amounts: [0]) { ${TOTALS} } }`);
    expect(data.whatIf).toEqual({ ...data.plan, attainmentOfSavedGoals: data.plan.totals.attainment });
    expect(data.budgetSensitivity).toEqual([data.plan]);
  });
});

describe('a what-if', () => {
  const weigh = (key, weight) => ({ table: 'GOALS', key, values: { weight } });

  test('stores the weight that was typed, and leaves the others as they were', async () => {
    const { planner, scenarioId } = await newPlanningFirm();
    await edit(planner, scenarioId, weigh({}, 30), weigh({ period: 'Q2', product: 'Home' }, 10));
    const { plan } = await solve(planner, scenarioId);
    expect(
      (await planner.call(`{ plan(id: "${plan.id}") { typedWeights { product weight periods } } }`)).typedWeights,
    ).toEqual([
      { product: 'Motor', weight: 30, periods: ['Q1', 'Q2'] },
      { product: 'Home', weight: 30, periods: ['Q1'] },
      { product: 'Home', weight: 10, periods: ['Q2'] },
    ]);
    const saved = async (name, weight) => {
      const { scenario } = await planner.call(
        `mutation { saveWhatIf(planId: "${plan.id}", name: "${name}", weights: [{ product: "Motor", period: "Q2", ${weight} }]) { scenario { id } } }`,
      );
      return rowsOf(planner, scenario.id, 'GOALS');
    };
    const rows = [...(await rowsOf(planner, scenarioId, 'GOALS')), { period: 'Q2', product: 'Motor', weight: 20 }];
    expect(await saved('Typed', 'weight: 20, asTyped: true')).toEqual(rows);
    expect(await saved('As a share', 'weight: 0.5')).toEqual(rows);
  });

  test('gives as many moved lines as are asked for, and the rest', async () => {
    const { planner, scenarioId } = await newPlanningFirm();
    const { plan } = await solve(planner, scenarioId);
    const MOVED = '{ totalCount items { amounts { spend } } rest { spend } }';
    const { totalSpend, one, all } =
      await planner.call(`{ whatIf(planId: "${plan.id}", budgets: [{ period: "Q2", budget: 300 }]) {
      totalSpend one: movedLines(first: 1) ${MOVED} all: movedLines(first: 1000) ${MOVED} } }`);
    expect(all.totalCount).toBeGreaterThan(1);
    expect([one.items.length, all.items.length]).toEqual([1, all.totalCount]);
    for (const { items, rest } of [one, all])
      expect(sum([...items.map(({ amounts }) => amounts[1]), rest[1]], 'spend')).toBe(totalSpend);
  });
});

describe("the optimiser's sentences", () => {
  const rename = ({ planner, ids }) => planner.call(`mutation { renamePeriod(id: ${ids.Q2}, name: "Spring") { id } }`);

  test("have their parts and today's names, and the workbook writes them in the firm's currency", async () => {
    const firm = await newPlanningFirm();
    await edit(firm.planner, firm.scenarioId, {
      table: 'BUDGETS',
      key: { period: 'Q2' },
      values: { budget: 12_345.5 },
    });
    const { plan } = await solve(firm.planner, firm.scenarioId);
    await rename(firm);
    const { warnings } = await firm.viewer.call(`{ plan(id: "${plan.id}") { warnings { message parts } } }`);
    expect(warnings).toContainEqual({
      message: expect.stringContaining('budget of 12,345.50 for Spring'),
      parts: expect.arrayContaining([{ money: 12_345.5 }, { dimension: 'period', name: 'Spring' }]),
    });
    const path = `/plans/${plan.id}/plan.xlsx?locale=`;
    expect(textOf(await download(firm.viewer, `${path}de-DE`))).toMatch(/budget of 12\.345,50\s€ for Spring/);
    await expect(download(firm.viewer, `${path}not_a_tag`)).rejects.toThrow('language tag');
  });

  test("have today's names in a failed job", async () => {
    const firm = await newPlanningFirm();
    await edit(firm.planner, firm.scenarioId, { table: 'BOUNDS', key: { period: 'Q2' }, values: { min: 6 } });
    const { id, problems } = await solve(firm.planner, firm.scenarioId);
    await rename(firm);
    const job = await firm.viewer.call(`{ job(id: "${id}") { problems { message parts } } }`);
    expect(problems[0].message).toContain('Q2');
    expect(job.problems[0]).toEqual({
      message: problems[0].message.replaceAll('Q2', 'Spring'),
      parts: expect.arrayContaining([{ money: 2000 }]),
    });
  });
});

test("a plan that the release stored after a time-out has the whole plan's gap, in its warning too", async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const { id, figures, ...stored } = await db.plan.findUnique({
    where: { id: (await solve(planner, scenarioId)).plan.id },
  });
  const timeOut = (gap) =>
    `Time ran out, so the plan may be up to ${gap}% short of the best. Raise time_limit to improve it.`;
  const { cutShort, periods, ...released } = figures;
  expect(cutShort).toBe(false);
  const old = await db.plan.create({
    data: {
      ...stored,
      status: 'FEASIBLE',
      figures: {
        ...released,
        warnings: [{ message: 'Q2 is short of 1,000.' }, { message: timeOut(938) }],
        periods: [periods[0], { ...periods[1], gap: 9.38 }],
      },
    },
  });
  const read = (planId) =>
    planner.call(`{ plan(id: "${planId}") { cutShort gap totals { spend reach } warnings { message parts } } }`);
  const [before, after] = [await read(id), await read(old.id)];
  expect(after).toMatchObject({
    cutShort: true,
    totals: before.totals,
    warnings: [
      { message: 'Q2 is short of 1,000.', parts: null },
      { message: timeOut(Number((100 * after.gap).toFixed(2))) },
    ],
  });
  expect(after.gap).toBeGreaterThan(before.gap);
  expect(after.gap).toBeLessThan(9.38);
});
