import { describe, expect, test } from 'vitest';
import { db, edit, newMember } from './support/firm.js';
import { asOf, BOOK, booking, hold, newBuyingFirm, PREVIEW_BOOKING, RADIO, TV } from './support/orders.js';

const price = (vehicle, values) => {
  const { segment, medium } = vehicle === 'One' ? TV : { segment: 'North', medium: 'Video' };
  return { table: 'RATES', key: { segment, medium, vehicle }, values };
};
const to = (issued, vendor) => issued.find((revision) => revision.vendor === vendor);

test('a year is booked, closed in part, cut and booked again, and the orders match the plan to the cent', async () => {
  const { planner, save, planAndApprove, book, preview, bookings, reconcile, mutate, revisionOf, scenario } =
    await newBuyingFirm({ 'fixed_costs.csv': 'period,name,amount\nP1,Studio,500.005\n' });
  const first = await planAndApprove();
  const periods = ['P1', 'P2'];

  // 30 points at 333.33 less 12.5% are 8,749.9125, and 1,001 thousands at 7.777 less 7% are 7,239.8426.
  expect(await preview(first, { periods })).toMatchObject({
    vendors: [
      { vendor: 'Airwaves', revision: 1, net: 587.86 },
      { vendor: 'Beam', revision: 1, net: 17499.82, changed: { added: 2 } },
      { vendor: 'Stream', revision: 1, net: 14479.68 },
    ],
    periodGroups: [{ name: 'Start', periods }],
    unbooked: { added: 3, net: 16283.68 },
    refusals: [],
    warnings: [expect.stringContaining('no cancellation fee for Airwaves')],
  });
  const { issued, orders } = await book(first, { periods });
  expect(issued.map(({ number }) => number)).toEqual(['PO-0001', 'PO-0002', 'PO-0003']);
  expect(to(issued, 'Beam')).toMatchObject({
    address: '1 Mast Road',
    terms: '30 days net',
    start: '2090-01-02',
    end: '2090-02-26',
    totals: { gross: 19999.8, discount: 2499.98, net: 17499.82, fees: 0, tax: 3324.97, total: 20824.79 },
  });
  expect(to(issued, 'Stream').lines[0]).toMatchObject({
    unit: 'impressions',
    quantity: 1_001_000,
    rate: 7.777,
    ratePer: 1000,
    gross: 7784.78,
    discountRate: 0.07,
    discount: 544.94,
    net: 7239.84,
  });
  const beam = { ...TV, insertions: 30, price: 301.872, cancel_fee: 0.25, order: 'PO-0002' };
  expect(await bookings()).toContainEqual({ ...beam, period: 'P2', cancel_until: '2090-01-16' });
  expect((await scenario('revisions(first: 1) { summary }')).revisions).toEqual([
    { summary: expect.stringContaining('Booked P1 to P2 with Airwaves, Beam, Stream') },
  ]);
  expect(await reconcile()).toMatchObject({ NET: 32567.36, CREDITS: -896.56, NOT_BOOKED: 17313.95, difference: 0 });

  // P1 runs three points short. Video gets dearer and grows, and television is cut.
  await mutate('copyPlanToActuals', `planId: "${first}", period: "P1"`);
  await save({ table: 'ACTUALS', key: { ...TV, period: 'P1' }, values: { insertions: 27, spend: null } });
  await mutate('closePeriod', 'period: "P1"');
  await save(hold('TV', 'P2', 19), hold('Video', 'P2', 1500), price('Clips', { unit_rate: 8.111 }));
  const second = await planAndApprove();
  expect(await planner.refused(BOOK, { planId: first })).toMatchObject({ code: 'CONFLICT' });
  expect((await planner.refused(BOOK, { planId: second, periods })).message).toBe(
    'P1 is closed, so it cannot be booked.',
  );
  expect(await reconcile()).toMatchObject({ FEES: 0, difference: 0 });

  const revised = (await book(second)).issued;
  // The fee is a quarter of the net price of 11 points.
  expect(to(revised, 'Beam')).toMatchObject({
    number: 'PO-0002',
    revision: 2,
    lineCount: 3,
    changes: [
      {
        kind: 'CHANGED',
        period: 'P2',
        fromQuantity: 30,
        toQuantity: 19,
        fromNet: 8749.91,
        toNet: 5541.61,
        fee: 802.08,
      },
      { kind: 'ADDED', period: 'P3', fromNet: 0, toNet: 8749.91, fee: 0 },
    ],
    totals: { net: 23041.43, fees: 802.08, beforeTax: 23843.51, tax: 4530.27, total: 28373.78 },
  });
  expect(to(revised, 'Stream').lines[1]).toMatchObject({ quantity: 1_500_000, gross: 11832.17, net: 11003.91 });
  expect(await bookings()).toEqual(
    expect.arrayContaining([
      expect.objectContaining({ ...beam, period: 'P2', insertions: 19, fees_paid: 830.148 }),
      // 1,001 at 7.9559 and 499 at 8.2976.
      expect.objectContaining({ period: 'P2', vehicle: 'Clips', insertions: 1500, price: 8.0696 }),
    ]),
  );
  expect(await revisionOf(orders[1].id, 1)).toEqual(to(issued, 'Beam'));
  const parts = await reconcile();
  expect(parts).toEqual({
    NET: 49717.74,
    COMMISSION: expect.closeTo(0.035 * 23843.51 + 0.1 * 25794.52, 0),
    FEES: 802.08,
    CREDITS: -757.09,
    FIXED_COSTS: 500.01,
    CLOSED_PERIODS: -905.62,
    difference: 0,
  });

  // A plan that changes nothing counts the fee once, and leaves nothing to book.
  const third = await planAndApprove();
  expect((await book(third)).issued).toEqual([]);
  expect(await reconcile()).toEqual({ ...parts, COMMISSION: expect.closeTo(parts.COMMISSION, 0) });

  const stored = JSON.stringify(await db.orderRevision.findMany({ where: { orderId: orders[1].id } }));
  expect(stored).toContain('8749.91');
  expect(stored).not.toMatch(/commission|301\.87|9056\.16|830\.1|0\.035/i);
});

test('two people at once book once, and more can be booked from the same plan while its scenario is locked', async () => {
  const { firmId, id, admin, planner, planAndApprove, book, mutate, reconcile } = await newBuyingFirm();
  const planId = await planAndApprove();
  await mutate('lockScenario');
  const choice = { planId, vendors: ['beam'], periods: ['P1'] };
  const results = await Promise.all([planner, planner, admin].map((client) => client.call(BOOK, choice)));
  expect(results.flatMap(({ issued }) => issued)).toHaveLength(1);
  expect(results.map(({ orders, scenario }) => [orders[0].number, scenario.revision])).toEqual(
    Array(3).fill(['PO-0001', 2]),
  );
  expect((await book(planId)).issued.map(({ number, revision }) => `${number} ${revision}`)).toEqual([
    'PO-0002 1',
    'PO-0001 2',
    'PO-0003 1',
  ]);
  const state = () => planner.call(`{ plan(id: "${planId}") { stale orderDifferences { count } } }`);
  expect(await state()).toEqual({ stale: false, orderDifferences: null });
  expect(Object.keys(await reconcile())).toEqual(['NET', 'COMMISSION', 'FEES', 'CREDITS', 'difference']);
  expect(await admin.call(`{ auditLog(firmId: "${firmId}", kinds: [PLAN_BOOKED]) { message } }`)).toEqual([
    { message: expect.stringContaining('PO-0001 revision 2 (Beam)') },
    { message: expect.stringContaining('PO-0001 revision 1 (Beam)') },
  ]);

  await mutate('unlockScenario');
  await edit(planner, id, hold('TV', 'P3', 31));
  expect((await state()).stale).toBe(true);
  await expect(db.orderRevision.updateMany({ where: { planId }, data: { lines: [] } })).rejects.toThrow('append-only');
  await expect(db.order.deleteMany({ where: { firmId } })).rejects.toThrow('append-only');
});

test('a cancelled line keeps its row only for its fee, which booking in two goes charges once', async () => {
  const { save, planAndApprove, book, bookings, reconcile } = await newBuyingFirm();
  await book(await planAndApprove());
  await save(hold('TV', 'P2', 0), hold('TV', 'P3', 29), hold('Video', 'P2', 0));
  const planId = await planAndApprove();
  const { issued } = await book(planId, { periods: ['P2'] });
  expect(issued.map(({ changed, lineCount }) => [changed.cancelled, changed.fees, lineCount])).toEqual([
    [1, 2187.48, 3],
    [1, 0, 2],
  ]);
  expect(await reconcile()).toMatchObject({ FEES: 2187.48, NOT_BOOKED: -226.4, difference: 0 });
  expect((await book(planId)).issued).toMatchObject([{ changed: { fees: 72.92 }, totals: { fees: 2260.4 } }]);
  expect((await bookings()).filter(({ period }) => period === 'P2')).toMatchObject([
    { vehicle: 'Drive', insertions: 7 },
    { vehicle: 'One', insertions: 0, fees_paid: 2264.04 },
  ]);
  expect(await reconcile()).toMatchObject({ FEES: 2260.4, difference: 0 });
});

test('a plan that did not know of bookings says so, and cannot cancel them for a fee or when they are firm', async () => {
  const { planner, planAndApprove, plan, approve, book, preview, mutate, scenario, reconcile } = await newBuyingFirm();
  const copy = (await mutate('copyScenario', 'name: "Earlier"')).id;
  await book(await planAndApprove(), { periods: ['P1', 'P2'] });
  await edit(planner, copy, hold('TV', 'P1', 20), hold('Radio', 'P1', 2), hold('Video', 'P1', 900));
  const planId = await plan(copy);
  expect((await planner.call(`{ plan(id: "${planId}") { orderDifferences { message } } }`)).orderDifferences).toEqual({
    message: expect.stringContaining('differ from 6 lines of orders PO-0001, PO-0002, PO-0003'),
  });
  await approve(planId);
  expect((await preview(planId)).refusals).toEqual([
    expect.stringMatching(/firm bookings with Airwaves.*P1, North, Radio/),
    expect.stringMatching(/with Beam, and does not count the fee/),
  ]);
  expect(await planner.refused(BOOK, { planId, acceptLate: true })).toMatchObject({ code: 'CONFLICT' });

  // Stream cancels for nothing. Booking it also tells the copy of the other orders.
  expect((await book(planId, { vendors: ['Stream'] })).issued).toMatchObject([{ changed: { changed: 1, added: 1 } }]);
  expect(await scenario('orderDifferences { count }', copy)).toEqual({ orderDifferences: null });
  // Ten points at 301.872 and five spots at 41.99 are on order, and not in the plan.
  expect((await reconcile()).difference).toBe(-3228.67);
});

test("a deadline that has passed since planning needs the vendor's agreement", async () => {
  const { planner, save, planAndApprove, book, preview } = await newBuyingFirm();
  await book(await planAndApprove());
  await save(hold('TV', 'P2', 20));
  const planId = await planAndApprove();
  await save(asOf('2090-01-16'));
  expect((await preview(planId)).late).toEqual([]);
  await save(asOf('2090-01-17'));
  expect((await planner.refused(BOOK, { planId })).message).toContain('could be cancelled until 2090-01-16');
  expect((await book(planId, { acceptLate: true })).issued).toMatchObject([{ changed: { fees: 729.16 } }]);
});

test("booked insertions keep their terms when the vendor's change, and those that join them are told of", async () => {
  const { save, planAndApprove, book, preview } = await newBuyingFirm();
  await book(await planAndApprove(), { periods: ['P1'] });
  await save({ table: 'VENDORS', key: { vendor: 'Beam' }, values: { cancel_fee: 0.5, cancel_days: 28 } });
  await save(hold('TV', 'P1', 40));
  const [planId, choice] = [await planAndApprove(), { vendors: ['Beam'], periods: ['P1', 'P2'] }];
  expect((await preview(planId, choice)).warnings).toEqual([expect.stringContaining('take its cancellation terms')]);
  expect((await book(planId, choice)).issued[0].lines).toMatchObject([
    { insertions: 40, cancelFee: 0.25, cancelUntil: '2089-12-19' },
    { insertions: 30, cancelFee: 0.5, cancelUntil: '2090-01-02' },
  ]);
});

test('an order takes over typed bookings at their own price and terms', async () => {
  const { save, planAndApprove, book, bookings, reconcile } = await newBuyingFirm();
  await save(
    booking({ period: 'P1', vehicle: 'One' }, { insertions: 30, price: 207, order: 'PO-0001', fees_paid: 50 }),
    booking({ ...TV, period: 'P2' }, { insertions: 34, cancel_fee: 0.1 }),
  );
  const planId = await planAndApprove();
  expect(await reconcile()).toMatchObject({ NET: 0, WITHOUT_ORDER: 16523.65, difference: 0 });
  const [order] = (await book(planId, { vendors: ['Beam'], periods: ['P1', 'P2'] })).issued;
  expect(order).toMatchObject({
    number: 'PO-0002',
    changes: [
      { kind: 'CONFIRMED', fromNet: 0, toNet: 6000 },
      { kind: 'CHANGED', fromQuantity: 34, toQuantity: 30, fee: 116.67 },
    ],
    lines: [
      { replaces: 'PO-0001', cancelFee: null, fees: 0 },
      { replaces: '', cancelFee: 0.1, rate: 333.33 },
    ],
  });
  expect(await bookings()).toEqual([
    { ...TV, period: 'P1', insertions: 30, price: 207, order: 'PO-0002', fees_paid: 50 },
    { ...TV, period: 'P2', insertions: 30, price: 301.872, cancel_fee: 0.1, order: 'PO-0002', fees_paid: 120.7488 },
  ]);
  expect(await reconcile()).toMatchObject({ WITHOUT_ORDER: 50, FEES: 116.67, difference: 0 });
});

test('an order keeps the names of its day, and its next revision follows every renaming', async () => {
  const { firmId, admin, save, planAndApprove, book, revisionOf, reconcile, scenario } = await newBuyingFirm();
  const first = await planAndApprove();
  const { issued, orders } = await book(first, { vendors: ['Beam'], periods: ['P1'] });
  for (const [kind, from, name] of [
    ['Product', 'Tea', 'Chai'],
    ['Period', 'P1', 'January'],
  ]) {
    const item = await db.catalogueItem.findFirstOrThrow({ where: { firmId, name: from } });
    await admin.call(`mutation { rename${kind}(id: "${item.id}", name: "${name}") { id } }`);
  }
  expect((await book(first, { vendors: ['Beam'], periods: ['January'] })).issued).toEqual([]);

  const group = (member, name) => ({ dimension: 'segment', group: name, member });
  await save(
    ...['North', 'South'].map((one) => ({ table: 'GROUPS', key: group(one, 'National'), newKey: group(one, 'All') })),
  );
  const key = { segment: 'All', medium: 'TV', vehicle: 'One' };
  const line = { ...key, period: 'January', product: 'Chai' };
  await save({ table: 'RATES', key, newKey: { ...key, vehicle: 'One HD' }, values: { vendor: 'Beam Ltd' } });
  await save(
    { table: 'BOOKINGS', key: line, newKey: { ...line, vehicle: 'One HD' } },
    { table: 'DEALS', key: { deal: 'Beam year', from_spend: 10000 }, values: { vendor: 'Beam Ltd' } },
    hold('TV', 'January', 31),
  );
  expect(await scenario('orderDifferences { count }')).toEqual({ orderDifferences: null });
  expect((await book(await planAndApprove(), { vendors: ['Beam Ltd'], periods: ['January'] })).issued).toMatchObject([
    {
      number: 'PO-0001',
      revision: 2,
      address: '1 Mast Road',
      lines: [{ period: 'January', segment: 'All', vehicle: 'One HD', product: 'Chai', insertions: 31 }],
      changes: [{ kind: 'CHANGED', fromQuantity: 30 }],
    },
  ]);
  expect(await revisionOf(orders[0].id, 1)).toEqual(issued[0]);
  expect((await reconcile()).difference).toBe(0);
});

test('amounts are in whole yen where the currency has no smaller unit', async () => {
  const { firmId, planAndApprove, book, scenario } = await newBuyingFirm();
  await db.firm.update({ where: { id: firmId }, data: { currency: 'JPY' } });
  const { issued } = await book(await planAndApprove());
  expect(to(issued, 'Beam').totals).toMatchObject({ gross: 30000, net: 26250, tax: 4988, total: 31238 });
  const { cycle } = await scenario('cycle { reconciliation { total planTotal difference } }');
  expect(cycle.reconciliation).toEqual({ total: 51045, planTotal: 51045, difference: 0 });
});

test("an order's lines come in pages, and a revision that it lacks is not found", async () => {
  const { viewer, planAndApprove, book } = await newBuyingFirm();
  const [{ id }] = (await book(await planAndApprove())).orders;
  const page = 'lines(first: 1, offset: 1) { period } changes(offset: 2) { period } past: lines(offset: 3) { period }';
  expect(await viewer.call(`{ order(id: "${id}") { vendor latest { ${page} } } }`)).toEqual({
    vendor: 'Airwaves',
    latest: { lines: [{ period: 'P2' }], changes: [{ period: 'P3' }], past: [] },
  });
  expect(await viewer.refused(`{ order(id: "${id}") { revision(number: 2) { id } } }`)).toMatchObject({
    code: 'NOT_FOUND',
  });
});

describe('who may book what', () => {
  test("a planner books only what their teams cover, even from someone's draft", async () => {
    const { firmId, planAndApprove, mutate } = await newBuyingFirm();
    const planId = await planAndApprove((await mutate('copyScenario', 'name: "Draft"')).id);
    const radio = await newMember(firmId, 'PLANNER', { items: [RADIO.medium] });
    const { vendors } = await radio.call(PREVIEW_BOOKING, { planId });
    expect(vendors.map(({ mayBook }) => mayBook)).toEqual([true, false, false]);
    expect(await radio.refused(BOOK, { planId })).toMatchObject({ code: 'FORBIDDEN' });
    expect(await db.order.count({ where: { firmId } })).toBe(0);
    expect((await radio.call(BOOK, { planId, vendors: ['Airwaves'] })).issued).toHaveLength(1);
  });

  test('only an approved plan, and only vendors and periods that it has', async () => {
    const { planner, plan, approve } = await newBuyingFirm();
    const planId = await plan();
    const why = async (choice) => (await planner.refused(BOOK, { planId, ...choice })).message;
    expect(await why({})).toContain('is not the plan of record');
    await approve(planId);
    expect(await why({ vendors: ['Bean'] })).toMatch(/no vendor called "Bean".*Beam/);
    expect(await why({ periods: ['P9'] })).toContain('no period called "P9"');
    expect(await why({ periods: [] })).toContain('Choose at least one');
  });
});
