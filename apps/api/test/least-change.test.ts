import { describe, expect, it } from 'vitest';
import { db, edit, newFirm, newMember, rowsOf } from './support/firm.js';
import { approvedWeeks, NEWS, RADIO, row, VIDEO } from './support/least-change.js';

async function arrange() {
  const firm = await newFirm();
  const weeks = await approvedWeeks(firm.firmId, firm.admin.call, firm.approver.call);
  const request = (args = '', id = weeks.scenarioId) =>
    `mutation { replanScenario(scenarioId: "${id}", ${args}) { id revision scenario { id owner { id } } } }`;
  return {
    ...firm,
    ...weeks,
    request,
    replan: async (args = '', by = firm.admin) => weeks.planOf(await by.call(request(args))),
    plan: (id, fields) => firm.viewer.call(`{ plan(id: "${id}") { ${fields} } }`),
    rows: (table, id = weeks.scenarioId) => rowsOf(firm.admin, id, table),
  };
}

const SOURCE = 'baselineSource { plan { id } linesLeftOut spendLeftOut }';

it('a re-plan lists its changes, their money and their fees, beside a free re-plan', async () => {
  const w = await arrange();
  await w.edit(...NEWS);
  const id = await w.replan('asOf: "2097-01-01"');
  const SUM = 'name changedLines added removed moneyMoved spend fee bought { amount unit }';
  const plan = await w.plan(
    id,
    `moneyMoved changedLines changeFees totalSpend settings ${SOURCE}
    freePlan { gain moneyMoved changedLines fees totalReach }
    changes { period vendor from to spend fee boughtFrom { amount unit } boughtTo { amount } }
    page: changes(first: 1, offset: 1) { period } filtered: changes(filter: { vendor: "clips" }) { period }
    all: changeSums { ${SUM} } months: changeSums(by: MONTH) { name moneyMoved } vendors: changeSums(by: VENDOR) { ${SUM} }
    totals { byProduct { name spend } } split(by: PRODUCT) { parts { name spend adjustmentKinds { kind spend } } }`,
  );
  expect(plan).toMatchObject({
    ...{ moneyMoved: 500, changedLines: 2, changeFees: 40, totalSpend: 2540 },
    settings: { as_of: '2097-01-01' },
    baselineSource: { plan: { id: w.recordId }, linesLeftOut: 0 },
    freePlan: { moneyMoved: 1700, changedLines: 4, fees: 40, totalReach: 330_000 },
    changes: [
      { period: 'W1', vendor: 'Clips', from: 40, to: 30, spend: -100, fee: 0 },
      { period: 'W3', vendor: 'Airtime', from: 6, to: 2, spend: -400, fee: 40 },
    ],
    page: [{ period: 'W3' }],
    filtered: [{ period: 'W1' }],
    all: [{ name: null, changedLines: 2, added: 0, removed: 500, moneyMoved: 500, spend: -500, fee: 40, bought: null }],
    months: [
      { name: 'Jan 2097', moneyMoved: 100 },
      { name: 'Feb 2097', moneyMoved: 400 },
    ],
    vendors: [
      { name: 'Airtime', bought: { amount: -4, unit: 'SPOTS' } },
      { name: 'Clips', bought: { amount: -10_000, unit: 'IMPRESSIONS' } },
    ],
    totals: { byProduct: [{ name: 'Motor', spend: 2540 }] },
    split: { parts: [{ name: 'Motor', spend: 2540, adjustmentKinds: [{ kind: 'CANCEL_FEE', spend: 40 }] }] },
  });
  expect(plan.freePlan.gain).toBeGreaterThan(0);
  expect(plan.changes[0]).toMatchObject({ boughtFrom: { amount: 40_000 }, boughtTo: { amount: 30_000 } });

  const { typed } = await w.planner.call(
    `query ($overrides: [BuyInput!]!) { evaluatePlan(planId: "${id}", overrides: $overrides) {
      typed { moneyMoved changes { period to } changeSums(by: MONTH) { name spend } } } }`,
    { overrides: [{ period: 'W2', ...RADIO, insertions: 5 }] },
  );
  expect(typed).toMatchObject({ moneyMoved: 600, changeSums: [{ name: 'Jan 2097', spend: -200 }, { spend: -400 }] });

  await w.admin.call(`mutation { renamePeriod(id: ${w.ids.W3}, name: "Third") { id } }`);
  expect(await w.plan(id, `changes(filter: { period: "Third" }) { period to } ${SOURCE}`)).toMatchObject({
    changes: [{ period: 'Third', to: 2 }],
    baselineSource: { plan: { id: w.recordId } },
  });
  const file = await (await w.viewer.request(`/files/plans/${id}/plan.json`)).json();
  expect(file).toMatchObject({ moneyMoved: 500, changes: [{ period: 'W1' }, { period: 'Third' }] });
});

describe('starting a re-plan', () => {
  it('makes one revision, none if nothing differs, and none if it is refused', async () => {
    const w = await arrange();
    const { revision } = await w.scenario('revision');
    for (const [args, message] of [
      ['asOf: "soon"', /Planning date/],
      ['stayWithin: 2', /Give up at most/],
      ['name: " "', /name cannot be blank/],
    ])
      expect((await w.admin.refused(w.request(args))).message).toMatch(message);
    expect(await w.rows('BASELINE')).toEqual([]);

    for (const args of ['asOf: "2097-01-01", stayWithin: 0.02', 'asOf: "2097-01-01", stayWithin: 0.02', ''])
      expect(await w.plan(await w.replan(args), 'revision moneyMoved')).toEqual({
        revision: revision + 1,
        moneyMoved: 0,
      });
    expect(await w.rows('BASELINE')).toHaveLength(6);

    const free = await w.plan(
      await w.replan('baseline: NONE'),
      `moneyMoved changes { to } freePlan { gain } warnings { table } ${SOURCE}`,
    );
    expect(free).toMatchObject({ moneyMoved: null, changes: [], freePlan: null, baselineSource: null });
    expect(free.warnings).not.toContainEqual({ table: 'settings' });
    expect(await w.rows('BASELINE')).toEqual([]);
  });

  it("follows the plan of record and its pins, and clears a closed period's rows away", async () => {
    const w = await arrange();
    const second = await w.replan(
      `pins: [{ period: "W3", medium: "Radio", vehicle: "Drive FM", product: "Motor", insertions: 1 }]`,
    );
    await w.approve(second);
    const leftOver = await w.planOf(
      await w.admin.call(`mutation { solveScenario(scenarioId: "${w.scenarioId}") { id } }`),
    );
    expect(await w.plan(leftOver, `${SOURCE} droppedPins { period }`)).toMatchObject({
      baselineSource: { plan: { id: w.recordId } },
      droppedPins: [{ period: 'W3' }],
    });

    await w.admin.call(`mutation { closePeriod(scenarioId: "${w.scenarioId}", period: "W1") { id } }`);
    const { replanStart } = await w.scenario(
      'replanStart { hasOwnBaseline early: usualDate(today: "2097-01-01") late: usualDate(today: "2097-02-01") }',
    );
    expect(replanStart).toEqual({ hasOwnBaseline: false, early: '2097-01-28', late: '2097-02-01' });
    expect(await w.plan(await w.replan(), `moneyMoved pins { period } ${SOURCE}`)).toMatchObject({
      moneyMoved: 0,
      pins: [{ period: 'W3' }],
      baselineSource: { plan: { id: second } },
    });
    expect((await w.rows('BASELINE')).map(({ period }) => period)).toEqual(['W2', 'W2', 'W3', 'W3']);
  });

  it('never passes a typed baseline off as an approved plan, and says what has left the rate card', async () => {
    const w = await arrange();
    await w.replan();
    await w.edit(row('BASELINE', { period: 'W1', ...VIDEO }, { insertions: 39 }));
    expect(await w.scenario('replanStart { hasOwnBaseline }')).toEqual({ replanStart: { hasOwnBaseline: true } });
    expect(
      await w.plan(await w.replan('baseline: AS_IT_IS'), `changes(filter: { period: "W2" }) { to } ${SOURCE}`),
    ).toEqual({
      changes: [],
      baselineSource: null,
    });

    await w.edit({ table: 'RATES', key: { medium: 'Video', vehicle: 'Clips' }, remove: true });
    expect(await w.plan(await w.replan(), `moneyMoved changeSums { withdrawnLines } ${SOURCE}`)).toMatchObject({
      moneyMoved: 0,
      changeSums: [{ withdrawnLines: 3 }],
      baselineSource: { plan: { id: w.recordId } },
    });

    await w.replan('baseline: NONE');
    await w.admin.call(`mutation { deleteMedium(id: ${w.ids.Video}) { id } }`);
    expect(await w.plan(await w.replan(), SOURCE)).toEqual({
      baselineSource: { plan: { id: w.recordId }, linesLeftOut: 3, spendLeftOut: 1200 },
    });
  });

  it('lets a planner of one medium re-plan as usual, but decide nothing beyond their team', async () => {
    const w = await arrange();
    const radio = await newMember(w.firmId, 'PLANNER', { items: ['Radio'] });
    expect((await w.plan(await w.replan('asOf: "2097-01-21", stayWithin: 0.01', radio), 'moneyMoved')).moneyMoved).toBe(
      0,
    );
    await w.edit(row('BASELINE', { period: 'W1', ...VIDEO }, { insertions: 39 }));
    for (const [args, message] of [
      ['baseline: AS_IT_IS, asOf: "2097-01-01"', /another planning date/],
      ['baseline: AS_IT_IS, stayWithin: 0.5', /may give up/],
      ['', /own baseline/],
    ])
      expect(await radio.refused(w.request(args))).toMatchObject({
        code: 'FORBIDDEN',
        message: expect.stringMatching(message),
      });
  });

  it("goes in a draft where the scenario is locked, and merging brings back only the planner's own edits", async () => {
    const w = await arrange();
    const radio = await newMember(w.firmId, 'PLANNER', { items: ['Radio'] });
    await w.admin.call(`mutation { lockScenario(scenarioId: "${w.scenarioId}") { id } }`);
    expect((await radio.refused(w.request())).message).toMatch(/locked for review/);
    const job = await radio.call(w.request('draftName: "Mine", asOf: "2097-01-01"'));
    expect(job.scenario.owner).toEqual({ id: radio.id });
    expect(await w.plan(await w.planOf(job), SOURCE)).toMatchObject({ baselineSource: { plan: { id: w.recordId } } });

    await w.admin.call(`mutation { unlockScenario(scenarioId: "${w.scenarioId}") { id } }`);
    await edit(radio, job.scenario.id, row('BOUNDS', { medium: 'Radio' }, { max: 5 }));
    await radio.call(`mutation { mergeScenario(scenarioId: "${job.scenario.id}") { id } }`);
    expect((await w.scenario('revisions(first: 1) { tables }')).revisions).toEqual([{ tables: ['BOUNDS'] }]);
  });

  it('needs an approved plan to stay close to', async () => {
    const w = await arrange();
    const { id: cycleId } = await w.admin.call(
      `mutation { createCycle(firmId: "${w.firmId}", name: "Next", periodIds: [${w.ids.W1}]) { id } }`,
    );
    const { id } = await w.admin.call(`mutation { createScenario(cycleId: "${cycleId}", name: "New") { id } }`);
    expect((await w.admin.refused(w.request('', id))).message).toMatch(/No plan of this cycle is approved/);
  });
});

it("a deal's credit belongs to no product, and every total still adds up", async () => {
  const w = await arrange();
  await w.edit(
    row('DEALS', { deal: 'Volume', from_spend: 1000 }, { vendor: 'Airtime', discount: 0.05 }),
    row('DEALS', { deal: 'Volume', from_spend: 2000 }, { vendor: 'Airtime', discount: 0.1 }),
    row('BOOKINGS', { period: 'W2', ...RADIO }, { insertions: 4, price: 90 }),
    row('ACTUALS', { period: 'W1', ...RADIO }, { insertions: 5, spend: 480 }),
    row('PERIODS', { period: 'W1' }, { closed: true }),
  );
  const id = await w.replan('baseline: NONE');
  await w.admin.call(`mutation { renamePeriod(id: ${w.ids.W3}, name: "Third") { id } }`);
  const { deals, totalSpend, totals, split, lines } = await w.plan(
    id,
    `totalSpend deals { lastPeriod spend actualSpend bookedSpend credit toNextTier creditAtNextTier }
    totals { spend byProduct { name spend } } split(by: PRODUCT) { parts { name spend } total { spend } }
    lines { total { spend } adjustments { kind spend } }`,
  );
  expect(deals).toEqual([
    {
      lastPeriod: 'Third',
      spend: 1640,
      actualSpend: 480,
      bookedSpend: 360,
      credit: 82,
      toNextTier: 360,
      creditAtNextTier: 200,
    },
  ]);
  expect(split.parts).toEqual([
    { name: 'Motor', spend: totalSpend + 82 },
    { name: null, spend: -82 },
  ]);
  expect(totals).toEqual({ spend: totalSpend, byProduct: split.parts });
  expect(lines).toEqual({ total: { spend: totalSpend }, adjustments: [{ kind: 'DEAL_CREDIT', spend: -82 }] });
});

it('a plan that was stored before there were deals and changes has none', async () => {
  const w = await arrange();
  const { id: _id, figures, ...plan } = await db.plan.findUniqueOrThrow({ where: { id: w.recordId } });
  const { periods, adjustments, warnings, costlyLimits, settings, solver } = figures;
  const old = await db.plan.create({
    data: { ...plan, figures: { periods, adjustments, warnings, costlyLimits, settings, solver } },
  });
  expect(
    await w.plan(
      old.id,
      `deals { deal } changes { to } changedLines changeFees moneyMoved freePlan { gain } ${SOURCE}`,
    ),
  ).toEqual({
    deals: [],
    changes: [],
    changedLines: 0,
    changeFees: 0,
    moneyMoved: null,
    freePlan: null,
    baselineSource: null,
  });
});
