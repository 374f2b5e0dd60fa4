import { beforeEach, describe, expect, test } from 'vitest';
import { download } from './support/files.js';
import { budget, db, edit, newPlanningFirm, solve } from './support/firm.js';

const campaign = (name, values) => ({ table: 'CAMPAIGNS', key: { campaign: name }, values });
const CAMPAIGNS = 'campaigns { campaign product measure firstPeriod lastPeriod value goal attainment spend }';

describe('a plan with campaigns', () => {
  let firm, plan;
  const read = (fields, { id } = plan) => firm.viewer.call(`{ plan(id: "${id}") { ${fields} } }`);

  beforeEach(async () => {
    firm = await newPlanningFirm();
    await edit(
      firm.planner,
      firm.scenarioId,
      budget('Q1', 100),
      budget('Q2', 200),
      campaign('Autumn', { product: 'Home', first_period: 'Q2' }),
      campaign('Launch', { product: 'Motor', last_period: 'Q1', target: 3600, weight: 3 }),
    );
    ({ plan } = await solve(firm.planner, firm.scenarioId));
  });

  // Drive FM is the best buy, at 900 for 50. Launch needs 4 spots, which leaves 2 of the 6 that Autumn could have had.
  const LAUNCH = { campaign: 'Launch', product: 'Motor', measure: 'EXPOSURES', firstPeriod: 'Q1', lastPeriod: 'Q1' };
  const AUTUMN = { campaign: 'Autumn', product: 'Home', measure: 'EXPOSURES', firstPeriod: 'Q2', lastPeriod: 'Q2' };

  test('has the figures of each, and totals that weigh them', async () => {
    const stored = await read(`objective bestFound totalBudget ${CAMPAIGNS} totals { budget attainment }
      first: totals(periods: ["Q1"]) { attainment campaigns { campaign } }`);
    expect(stored.campaigns).toEqual([
      { ...AUTUMN, value: 1800, goal: 5400, attainment: expect.closeTo(1 / 3), spend: 100 },
      { ...LAUNCH, value: 3600, goal: 3600, attainment: 1, spend: 200 },
    ]);
    expect(stored).toMatchObject({
      objective: expect.closeTo(1 / 6),
      bestFound: false,
      totalBudget: 300,
      totals: { budget: 300, attainment: expect.closeTo(5 / 6) },
      first: { attainment: 1, campaigns: [{ campaign: 'Launch' }] },
    });
    const file = JSON.parse(String(await download(firm.viewer, `/plans/${plan.id}/plan.json`)));
    expect(file).toMatchObject({ totalBudget: 300, campaigns: [{ value: 1800 }, { value: 3600 }] });
  });

  test('says what more money buys for each, against the same goals', async () => {
    const [point] = await firm.viewer.call(
      `{ budgetSensitivity(planId: "${plan.id}", percentages: [100]) { totalBudget ${CAMPAIGNS} totals { attainment } } }`,
    );
    expect(point).toMatchObject({ totalBudget: 600, totals: { attainment: 1 } });
    expect(point.campaigns[0]).toMatchObject({ goal: 5400, value: 7100, spend: 400 });
  });

  test("is compared with another plan by that plan's goals", async () => {
    await edit(firm.planner, firm.scenarioId, budget('Q2', 150));
    const { plan: cut } = await solve(firm.planner, firm.scenarioId);
    const TOTALS = '{ attainment campaigns { goal } }';
    expect(await read(`own: totals ${TOTALS} held: totals(goalsOf: "${plan.id}") ${TOTALS}`, cut)).toEqual({
      own: { attainment: expect.closeTo(0.75 + 0.25 / 5), campaigns: [{ goal: 4500 }, { goal: 3600 }] },
      held: { attainment: expect.closeTo(0.75 + 0.25 / 6), campaigns: [{ goal: 5400 }, { goal: 3600 }] },
    });
  });

  test("has today's names", async () => {
    await firm.admin.call(`mutation { renamePeriod(id: ${firm.ids.Q1}, name: "Winter") { id } }`);
    await firm.admin.call(`mutation { renameProduct(id: ${firm.ids.Motor}, name: "Car") { id } }`);
    const renamed = { ...LAUNCH, product: 'Car', firstPeriod: 'Winter', lastPeriod: 'Winter' };
    expect((await read(CAMPAIGNS)).campaigns[1]).toMatchObject(renamed);
  });
});

test('a plan that was stored before campaigns existed has none', async () => {
  const { planner, scenarioId } = await newPlanningFirm();
  const { plan } = await solve(planner, scenarioId);
  const { id, figures, ...stored } = await db.plan.findUnique({ where: { id: plan.id } });
  const { periods, adjustments, warnings, costlyLimits, settings, solver } = figures;
  const old = await db.plan.create({
    data: { ...stored, figures: { periods, adjustments, warnings, costlyLimits, settings, solver } },
  });
  const FIELDS = 'objective bestFound campaigns { campaign } pots { pot } totals { budget attainment }';
  const read = (planId) => planner.call(`{ plan(id: "${planId}") { ${FIELDS} } }`);
  expect(await read(old.id)).toEqual({ ...(await read(id)), campaigns: [], pots: [], bestFound: false });
});

test("a plan with a pot has the pot's budget, and not the sum of what its periods may spend", async () => {
  const { planner, admin, scenarioId, ids } = await newPlanningFirm();
  const inYear = (member) => ({ table: 'GROUPS', key: { dimension: 'period', group: 'Year', member } });
  await edit(planner, scenarioId, inYear('Q1'), inYear('Q2'), budget('Year', 2500));
  const { plan } = await solve(planner, scenarioId);
  await admin.call(`mutation { renamePeriod(id: ${ids.Q1}, name: "Winter") { id } }`);
  await admin.call(`mutation { renameProduct(id: ${ids.Motor}, name: "Car") { id } }`);
  expect(
    await planner.call(`{ plan(id: "${plan.id}") { totalBudget pots { pot periods budget spend } campaigns { campaign }
      totals { budget left } second: totals(periods: ["Q2"]) { budget } } }`),
  ).toEqual({
    totalBudget: 2500,
    pots: [{ pot: 'Year', periods: ['Winter', 'Q2'], budget: 2500, spend: plan.totalSpend }],
    campaigns: [{ campaign: 'Car' }, { campaign: 'Home' }],
    totals: { budget: 2500, left: 2500 - plan.totalSpend },
    second: { budget: 2000 },
  });
});
