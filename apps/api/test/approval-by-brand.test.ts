import { expect, test } from 'vitest';
import { db, edit, newMember, newPlanningFirm, solve } from './support/firm.js';
import { outcomeOf } from './support/people.js';

const SUBMISSION = `{ state waitingFor { name } steps { kind state carried product { name } approvedBy { name } } }`;

/** Each product buys exactly what its bounds say, so a test chooses whose part changes. */
const buy = (product, period, count) => ({
  table: 'BOUNDS',
  key: { product, period, vehicle: 'Drive FM' },
  values: { min: count, max: count },
});

async function newBrandFirm(rules = {}) {
  const firm = await newPlanningFirm();
  const { firmId, admin, planner, scenarioId, ids } = firm;
  const people = {};
  for (const name of ['motor', 'home', 'final', 'further']) {
    people[name] = await newMember(firmId, 'APPROVER');
    await db.member.update({ where: { id: people[name].id }, data: { name } });
  }
  const setRules = (change) =>
    admin.call(
      `mutation ($owners: [ProductOwnerInput!]!, $final: ID, $above: Float, $further: ID) {
        setApprovalRules(firmId: "${firmId}", byProduct: true, owners: $owners, finalApproverId: $final, furtherAbove: $above, furtherApproverId: $further) }`,
      {
        owners: ['Motor', 'Home'].map((name) => ({ productId: ids[name], memberId: people[name.toLowerCase()].id })),
        final: people.final.id,
        above: 400,
        further: people.further.id,
        ...change,
      },
    );
  await setRules(rules);
  const lines = ['Motor', 'Home'].flatMap((product) => ['Q1', 'Q2'].map((period) => buy(product, period, 2)));
  const others = ['Coast FM', 'The Post'].map((vehicle) => ({ table: 'BOUNDS', key: { vehicle }, values: { max: 0 } }));
  await edit(admin, scenarioId, ...others, ...lines);

  let planId;
  const step = (member, name) => member.call(`mutation { ${name}(planId: "${planId}", note: "A note") ${SUBMISSION} }`);
  return {
    ...firm,
    ...people,
    setRules,
    step,
    approve: (member) => step(member, 'approvePlan'),
    planId: () => planId,
    async submit(edits = [], by = planner) {
      if (edits.length > 0) await edit(admin, scenarioId, ...edits);
      planId = (await solve(by, scenarioId)).plan.id;
      return step(by, 'submitPlan');
    },
  };
}

const awaited = ({ waitingFor }) => waitingFor.map(({ name }) => name).sort();
const inbox = async (member, firmId) =>
  (await member.call(`{ firm(id: "${firmId}") { inbox { kind } } }`)).inbox.length;

test('owners approve first, then the final approver, and a further one only above the sum', async () => {
  const { firmId, cycleId, admin, viewer, motor, home, final, further, submit, approve, planId } = await newBrandFirm();
  const record = async () =>
    (await viewer.call(`{ cycle(id: "${cycleId}") { planOfRecord { id } } }`)).planOfRecord?.id;
  // Eight spots at 50 are exactly the sum.
  expect((await submit()).steps.map(({ kind }) => kind)).toEqual(['PRODUCT', 'PRODUCT', 'FINAL']);
  const submitted = await submit([buy('Motor', 'Q2', 3)]);
  expect(submitted.steps.map(({ state }) => state)).toEqual(['WAITING', 'WAITING', 'LATER', 'LATER']);
  for (const member of [admin, final, further])
    await expect(approve(member)).rejects.toThrow('This plan waits for home or motor.');
  expect(await Promise.all([motor, final, admin].map((member) => inbox(member, firmId)))).toEqual([2, 0, 0]);

  await Promise.all([approve(motor), approve(home)]);
  expect(await outcomeOf(approve(motor))).toBe('FORBIDDEN');
  const { submissions } = await viewer.call(`{ plan(id: "${planId()}") { submissions ${SUBMISSION} } }`);
  expect(awaited(submissions[0])).toEqual(['final']);
  expect(awaited(await approve(final))).toEqual(['further']);
  expect(await record()).toBeUndefined();
  const approved = await approve(further);
  expect(approved).toMatchObject({ state: 'APPROVED', waitingFor: [] });
  expect(approved.steps.map(({ approvedBy }) => approvedBy.name)).toEqual(['motor', 'home', 'final', 'further']);
  expect(await record()).toBe(planId());
});

test('a re-plan asks again only those whose part changed', async () => {
  const { admin, scenarioId, motor, home, final, submit, approve, step, planId } = await newBrandFirm({
    above: null,
    further: null,
  });
  await submit();
  for (const member of [motor, home, final]) await approve(member);

  // What ran in a closed period is no change, and neither is a new name.
  await admin.call(
    `mutation { copyPlanToActuals(scenarioId: "${scenarioId}", planId: "${planId()}", period: "Q1") { id } }`,
  );
  const ran = { period: 'Q1', segment: 'North', medium: 'Radio', vehicle: 'Drive FM', product: 'Home' };
  await edit(admin, scenarioId, { table: 'ACTUALS', key: ran, values: { insertions: 1 } });
  await admin.call(`mutation { closePeriod(scenarioId: "${scenarioId}", period: "Q1") { id } }`);
  const { id } = await db.catalogueItem.findFirstOrThrow({
    where: { name: 'Radio', firm: { scenarios: { some: { id: scenarioId } } } },
  });
  await admin.call(`mutation { renameMedium(id: ${id}, name: "Audio") { id } }`);
  const replan = await submit([buy('Motor', 'Q2', 1)]);
  expect(awaited(replan)).toEqual(['motor']);
  expect(replan.steps[1]).toMatchObject({ product: { name: 'Home' }, carried: true, approvedBy: { name: 'home' } });

  // An approval outlives someone else's objection, but not one's own.
  await approve(motor);
  await step(final, 'requestChanges');
  expect(awaited(await submit())).toEqual(['final']);
  await step(motor, 'requestChanges');
  expect(awaited(await submit())).toEqual(['motor']);

  const fixedCost = {
    table: 'FIXED_COSTS',
    key: { period: 'Q2', product: 'Home', name: 'Film' },
    values: { amount: 10 },
  };
  expect(awaited(await submit([buy('Motor', 'Q2', 2), fixedCost]))).toEqual(['home']);
  const dearer = {
    table: 'RATES',
    key: { segment: 'North', medium: 'Audio', vehicle: 'Drive FM' },
    values: { unit_rate: 50.01 },
  };
  expect(awaited(await submit([dearer]))).toEqual(['home', 'motor']);
});

test('no plan is stuck on someone who submitted it or has left, and nobody gives both last approvals', async () => {
  const { admin, approver, ids, motor, home, final, further, setRules, submit, approve } = await newBrandFirm();
  await setRules({
    owners: [
      { productId: ids.Motor, memberId: admin.id },
      { productId: ids.Home, memberId: home.id },
    ],
    final: null,
    above: 0,
    further: null,
  });
  await submit([], admin);
  expect(await outcomeOf(approve(admin))).toBe('FORBIDDEN');
  expect(awaited(await approve(motor))).toEqual(['home']);
  await admin.call(`mutation { removeMember(memberId: "${home.id}") { id } }`);
  await approve(approver);
  expect(awaited(await approve(final))).toEqual(['Test approver', 'further', 'motor']);
  expect(await outcomeOf(approve(final))).toBe('FORBIDDEN');
  expect((await approve(further)).state).toBe('APPROVED');
});

test('rules name only approvers and products of the firm, and without them one approval is enough', async () => {
  const { firmId, admin, planner, approver, final, ids, setRules, submit, approve } = await newBrandFirm();
  const other = await newPlanningFirm();
  await expect(setRules({ owners: [{ productId: ids.Home, memberId: planner.id }] })).rejects.toThrow(
    'The owner of Home must be',
  );
  await expect(setRules({ owners: [{ productId: other.ids.Home, memberId: final.id }] })).rejects.toThrow('not found');
  await expect(setRules({ final: other.approver.id })).rejects.toThrow('The final approver must be');
  await expect(setRules({ further: final.id })).rejects.toThrow('someone other than the final approver');
  await expect(setRules({ above: -1 })).rejects.toThrow('The sum must be');
  await admin.call(`mutation { setApprovalRules(firmId: "${firmId}") }`);
  expect((await submit()).steps).toEqual([]);
  expect((await approve(approver)).state).toBe('APPROVED');
});
