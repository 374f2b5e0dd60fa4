import { expect, test } from 'vitest';
import { APPLY, download, PREVIEW, upload } from './support/files.js';
import { edit } from './support/firm.js';
import { asOf, booking, hold, newBuyingFirm, RADIO, TV } from './support/orders.js';

const ordered = { ...TV, period: 'P1' };
const DIFFERENCES = 'orderDifferences { count items { order period ordered booked } }';

/** Beam's first period is booked at revision 2. `before` is a copy from revision 1. */
async function booked() {
  const firm = await newBuyingFirm();
  const before = (await firm.mutate('copyScenario', 'name: "Before"')).id;
  const planId = await firm.planAndApprove();
  await firm.book(planId, { vendors: ['Beam'], periods: ['P1'] });
  return { ...firm, before, planId, rows: await firm.bookings() };
}

test('no edit, import or undo takes a booking away from its order', async () => {
  const { firmId, id, planner, save, mutate, bookings, rows } = await booked();
  const onOrder = /on order PO-0001, and must stay as it was ordered/;
  for (const change of [
    booking(ordered, { insertions: 29 }),
    booking(ordered, { cancel_fee: 0 }),
    booking(ordered, { order: null }),
    { table: 'BOOKINGS', key: ordered, remove: true },
    { table: 'BOOKINGS', key: ordered, newKey: { ...ordered, period: 'P2' } },
    { table: 'BOOKINGS', key: ordered, newKey: { ...ordered, vehicle: 'Two' } },
  ]) {
    await expect(save(change), JSON.stringify(change)).rejects.toThrow(onOrder);
  }
  await expect(save(booking({ ...TV, period: 'P3' }, { insertions: 1, order: 'po-0001' }))).rejects.toThrow(
    'order PO-0001 does not have this line',
  );
  await expect(mutate('undoRevision', 'revision: 2')).rejects.toThrow(onOrder);

  const importing = async (files) => ({
    input: { uploadId: await upload(planner, firmId, files), scenarioId: id, mode: 'REPLACE' },
  });
  const file = await importing({ 'bookings.csv': 'period,vehicle,insertions\nP2,Drive,3\n' });
  expect((await planner.call(PREVIEW, file)).problems).toMatchObject([{ message: expect.stringMatching(onOrder) }]);
  await expect(planner.call(APPLY, file)).rejects.toThrow(onOrder);
  const exported = await importing({ 'all.xlsx': await download(planner, `/scenarios/${id}/scenario.xlsx`) });
  expect(await planner.call(PREVIEW, exported)).toMatchObject({ problems: [], changes: [] });
  expect(await bookings()).toEqual(rows);
});

test('a restore brings back all but the ordered bookings, and says so', async () => {
  const { save, mutate, bookings, rows } = await booked();
  expect((await mutate('restoreRevision', 'revision: 1')).notice).toContain('only bookings differ');
  await save(booking({ ...RADIO, period: 'P2' }, { insertions: 3 }));
  expect(await mutate('restoreRevision', 'revision: 1')).toMatchObject({
    revision: 4,
    notice: expect.stringContaining('but for the bookings that are on orders'),
  });
  expect(await bookings()).toEqual(rows);
});

test('a copy says how it differs from the orders, is brought into line, and never merges a difference', async () => {
  const { planner, before, planId, book, save, planAndApprove, mutate, scenario, bookings } = await booked();
  const typed = (await mutate('copyScenario', 'name: "Old", revision: 1')).id;
  expect((await scenario(DIFFERENCES, before)).orderDifferences).toEqual({
    count: 1,
    items: [{ order: 'PO-0001', period: 'P1', ordered: 30, booked: 0 }],
  });
  await edit(planner, typed, booking({ ...TV, period: 'P2' }, { insertions: 5 }));
  const watching = planner.subscribe(
    `subscription { scenarioChanged(scenarioId: "${before}") { orderDifferences { count } } }`,
  );
  const next = async () => (await watching.next()).value.data.scenarioChanged.orderDifferences.count;
  expect(await next()).toBe(1);
  await book(planId, { vendors: ['Beam', 'Stream'] });
  expect(await next()).toBe(6);
  await expect(mutate('mergeScenario', 'prefer: YOURS', typed)).rejects.toThrow('on order PO-0001');

  await mutate('alignBookings', '', before);
  expect(await scenario(DIFFERENCES, before)).toEqual({ orderDifferences: null });
  expect(await bookings(before)).toEqual(expect.arrayContaining(await bookings()));

  // The copy still has a line that is then cancelled for nothing.
  await save(hold('Video', 'P3', 0));
  await book(await planAndApprove(), { vendors: ['Stream'] });
  expect((await scenario(DIFFERENCES, before)).orderDifferences.items).toEqual([
    { order: 'PO-0002', period: 'P3', ordered: 0, booked: 1001 },
  ]);
  await expect(mutate('mergeScenario', '', before)).rejects.toThrow('order PO-0002 does not have this line');
  await mutate('alignBookings', '', before);
  await mutate('mergeScenario', '', before);
  expect(await scenario(DIFFERENCES)).toEqual({ orderDifferences: null });
});

test('closing a period freezes none of the tables that are read as they stand today', async () => {
  const { planner, id, save, mutate, bookings } = await newBuyingFirm();
  const copy = (await mutate('copyScenario', 'name: "Other"')).id;
  const rows = [
    booking({ ...RADIO, period: 'P1' }, { insertions: 3 }),
    { table: 'BASELINE', key: { ...RADIO, period: 'P1' }, values: { insertions: 3 } },
    { table: 'DEALS', key: { deal: 'Early', from_spend: 1 }, values: { vendor: 'Beam', period: 'P1', discount: 0.1 } },
    { table: 'VENDORS', key: { vendor: 'Airwaves' }, values: { tax: 0.1 } },
    asOf('2090-01-30'),
  ];
  await mutate('closePeriod', 'period: "P1"');
  await edit(planner, copy, ...rows);
  await mutate('closePeriod', 'period: "P1"', copy);
  await mutate('mergeScenario', '', copy);
  await save(booking({ ...RADIO, period: 'P1' }, { insertions: 4 }), booking(ordered, { insertions: 1 }));
  expect(await bookings(id)).toMatchObject([{ insertions: 4 }, { insertions: 1 }]);

  const group = (member, name) => ({ dimension: 'segment', group: name, member });
  const rename = ['North', 'South'].map((one) => ({
    table: 'GROUPS',
    key: group(one, 'National'),
    newKey: group(one, 'All'),
  }));
  await expect(save(...rename)).rejects.toThrow('since bookings name it');
});
