import { expect, it } from 'vitest';
import { apiAs, describeInBrowser, expectAccessible, expectText, loaded, open, PHONE } from './support';
import { newMember } from './support/editing';
import { chartData, editScenario, readPlan, solveScenario } from './support/planning';

const PATIENT = { timeout: 30_000 };
const row = (table, key, values = {}) => ({ table, key, values });

/** A firm with Tea and Jam, a planner, and a scenario of these periods and rows. */
async function newScenario(periods, rows) {
  const admin = await apiAs('admin');
  const firmId = (await admin(`mutation { createFirm(name: "Tea and Jam", currency: "GBP") { id } }`)).createFirm.id;
  const create = async (kind, name) =>
    (await admin(`mutation { item: create${kind}(firmId: "${firmId}", name: "${name}") { id } }`)).item.id;
  for (const name of ['Tea', 'Jam']) await create('Product', name);
  for (const name of ['TV', 'Radio']) await create('Medium', name);
  const periodIds = [];
  for (const name of periods) periodIds.push(await create('Period', name));
  const { cycle } = await admin(
    `mutation { cycle: createCycle(firmId: "${firmId}", name: "2027", periodIds: ${JSON.stringify(periodIds)}) { id } }`,
  );
  const planner = await newMember(admin, firmId, 'Planner', {});
  const api = await apiAs(planner);
  const { scenario } = await api(`mutation { scenario: createScenario(cycleId: "${cycle.id}", name: "Base") { id } }`);
  await editScenario(api, scenario.id, rows);
  return { planner, api, id: scenario.id };
}

async function type(page, label, text) {
  await page.getByLabel(`${label}, typed`).fill(text);
  await page.getByLabel(`${label}, typed`).press('Enter');
}

/** An exact rule on large audiences, which no search settles. */
const ENDLESS = [
  row('RATES', { medium: 'Radio', vehicle: 'v0' }, { audience: 1977, unit_rate: 35_000 }),
  row('RATES', { medium: 'TV', vehicle: 'v1' }, { audience: 5_915_493, unit_rate: 126e6 }),
  row('RATES', { medium: 'Radio', vehicle: 'v2' }, { audience: 7_515_924, unit_rate: 118e6 }),
  row('RATES', { medium: 'Radio', vehicle: 'v4' }, { audience: 7_420_168, unit_rate: 88.3e6 }),
  row('BUDGETS', { period: 'W1' }, { budget: 123_456_789_000 }),
  row('BOUNDS', { vehicle: 'v2' }, { max: 93 }),
  row('CAMPAIGNS', { campaign: 'Tea time' }, { product: 'Tea', weight: 3 }),
  row('CAMPAIGNS', { campaign: 'Jam today' }, { product: 'Jam' }),
  row('RULES', { name: 'Exact' }, { medium: 'Radio', measure: 'impressions', min: 3_242_062_114, max: 3_242_062_114 }),
  ...Object.entries({ objective: 'max_reach', gap: 0, time_limit: 600 }).map(([key, value]) =>
    row('SETTINGS', { key }, { value }),
  ),
];

describeInBrowser('live pages', () => {
  it('ask again only for what a change concerns', async () => {
    const { planner, api, id } = await newScenario(
      ['W1'],
      [row('BUDGETS', {}, { budget: 400 }), row('RATES', { medium: 'TV' }, { audience: 1000, unit_rate: 100 })],
    );
    const plan = await solveScenario(api, id);
    const { other } = await api(`mutation { other: copyScenario(scenarioId: "${id}", name: "Other") { id } }`);
    const page = await open(planner, `/plan?id=${plan.id}`);
    const asked = [];
    page.on('request', (request) => {
      if (request.method() === 'POST') asked.push(request.postDataJSON().operationName);
    });
    // A page asks for everything again once its socket is open, in case it has missed a change.
    const timesAsked = (name) => asked.filter((one) => one === name).length;
    await page.reload();
    await expect.poll(() => timesAsked('Session'), PATIENT).toBe(2);
    await loaded(page);
    const before = timesAsked('InboxSize');
    await editScenario(api, other.id, [row('BUDGETS', {}, { budget: 300 })]);
    await expect.poll(() => timesAsked('InboxSize'), PATIENT).toBeGreaterThan(before);

    asked.length = 0;
    await solveScenario(api, other.id);
    await editScenario(api, other.id, [row('BUDGETS', {}, { budget: 500 })]);
    await expect.poll(() => asked, PATIENT).toContain('InboxSize');
    await editScenario(api, id, [row('BUDGETS', {}, { budget: 600 })]);
    await page.getByText('Stale', { exact: true }).waitFor();
    expect(['Session', 'PlanCautions', 'PlanHeader'].map(timesAsked)).toEqual([0, 0, 1]);
  });
});

describeInBrowser('solves that are watched', () => {
  it('a long solve and its what-if show their gap, and stop with their best plan', async () => {
    const { planner, id } = await newScenario(['W1'], ENDLESS);
    const page = await open(planner, `/scenario?id=${id}`);
    await page.getByRole('button', { name: 'Solve', exact: true }).first().click();
    await page.getByText(/It has a plan that meets every limit\. The best may be up to [\d.]+% better/).waitFor();
    await expectAccessible(page);
    await page.getByRole('button', { name: 'Stop and keep the best' }).click();
    await page.waitForURL(/\/plan\?id=/);
    await page.getByText('Stopped early', { exact: true }).waitFor();
    await expectText(page.locator('main')).not.toContain('Time ran out');

    await page.getByRole('link', { name: 'What if' }).click();
    await type(page, 'Budget of W1', '130000000000');
    await page.getByText(/^Still improving, by [\d.]+% at most$/).waitFor();
    await page.getByRole('button', { name: 'Stop', exact: true }).click();
    await page.getByText('This was not proven to be the best').waitFor();
    await expectText(page.locator('p[role=status]').first()).toMatch(/^This spends £6\.\d+\w+ more\. 1 campaign gains/);
  });

  it('a what-if has a slider for the pot and for each campaign, and saves them', async () => {
    const weeks = ['W1', 'W2', 'W3'];
    // A spot costs 100 and reaches 1,000. Tea's launch can have only what its week's cap allows, and Jam gets the rest.
    const { planner, api, id } = await newScenario(weeks, [
      ...weeks.map((member) => row('GROUPS', { dimension: 'period', group: 'Year', member })),
      row('BUDGETS', { period: 'Year' }, { budget: 1000 }),
      row('BUDGETS', {}, { budget: 400 }),
      row('RATES', { medium: 'TV' }, { audience: 1000, unit_rate: 100 }),
      row('CAMPAIGNS', { campaign: 'Launch' }, { product: 'Tea', last_period: 'W1', weight: 2 }),
      row('CAMPAIGNS', { campaign: 'All year' }, { product: 'Jam' }),
    ]);
    const page = await open(planner, `/plan/what-if?id=${(await solveScenario(api, id)).id}`);
    const results = async () => (await chartData(page, 'Campaigns')).map((campaign) => campaign['What if']);
    expect(await page.getByRole('slider').evaluateAll((all) => all.map(({ ariaLabel }) => ariaLabel))).toEqual([
      'Budget of Year',
      'Weight of Launch',
      'Weight of All year',
    ]);
    expect(await results()).toEqual([4000, 6000]);
    await type(page, 'Budget of Year', '1500');
    await page.getByText('This spends £500 more. 2 campaigns gain.').waitFor();
    await expect.poll(results).toEqual([6000, 9000]);
    await type(page, 'Weight of All year', '20');
    await expect.poll(results).toEqual([0, 15_000]);
    await expectAccessible(page);

    await page.waitForURL(/budget\.Year=1500.*weight\.All.*=20/);
    const phone = await open(planner, page.url(), PHONE);
    await phone.getByText('1 campaign gains, and 1 campaign loses.').waitFor();
    await expectAccessible(phone);

    await page.getByRole('button', { name: 'Save as scenario' }).click();
    await page.getByRole('button', { name: 'Save and solve' }).click();
    await page.waitForURL(/\/plan\?id=/);
    const kept = await readPlan(api, new URL(page.url()).searchParams.get('id'));
    expect([kept.totalBudget, kept.totalSpend, kept.periods[0].budget]).toEqual([1500, 1500, 600]);
  });
});
