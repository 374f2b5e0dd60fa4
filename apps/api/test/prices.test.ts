import { TABLE_NAMES } from '@reachplan/model';
import { strFromU8, unzipSync } from 'fflate';
import { isIntrospectionType, isObjectType } from 'graphql';
import { beforeEach, describe, expect, test } from 'vitest';
import { PRICE_RULES } from '../dist/access/prices/fields.js';
import { exchangeRoutes } from '../dist/features/exchange/routes.js';
import { upload } from './support/files.js';
import { db, edit, EDIT, newMember, newPlanningFirm, rowsOf, solve } from './support/firm.js';
import { markersIn } from './support/markers.js';
import { apiTokenOf, newEmail, outcomeOf, redeem } from './support/people.js';
import { markersOf, newPricedYear, PLANTED } from './support/priced-year.js';
import { pathsFrom, responsesTo, schema } from './support/schema-walk.js';

const TYPES = Object.values(schema.getTypeMap()).filter((type) => isObjectType(type) && !isIntrospectionType(type));
const FIELDS = TYPES.flatMap((type) => Object.keys(type.getFields()).map((name) => `${type.name}.${name}`));
const WITHHELD = { code: 'FORBIDDEN', withheld: 'PRICES' };
const PIN =
  '{ period: "P3", segment: "North", medium: "Radio", vehicle: "Drive", slot: "Morning", product: "Tea", insertions: 29 }';

let world;
let markers;
/** A planner whose team covers everything, but who may not see prices. */
let outsideTheSecret;

const setRight = (admin, member, sees) =>
  admin.call(`mutation { setSeesPrices(memberId: "${member.id}", seesPrices: ${sees}) { seesPrices } }`);

async function newMemberWithout(firm, role = 'PLANNER') {
  const member = await newMember(firm.firmId, role, {});
  await setRight(firm.admin, member, false);
  return member;
}

beforeEach(async () => {
  if (outsideTheSecret) return;
  world = await newPricedYear();
  markers = await markersOf(world);
  outsideTheSecret = await newMemberWithout(world);
});

test('every field of the schema is listed in access/prices, and nothing else is', () => {
  expect(FIELDS.filter((field) => !PRICE_RULES.has(field) && !PRICE_RULES.has(field.split('.')[0]))).toEqual([]);
  const known = new Set([...FIELDS, ...TYPES.map(({ name }) => name)]);
  expect([...PRICE_RULES.keys()].filter((key) => !known.has(key))).toEqual([]);
});

describe('planted prices', () => {
  const quoted = (...values) => values.map((value) => `"${value}"`);

  function choicesFor(uploadId) {
    const { firmId, cycleId, scenarioId, approvedId, replanId, copyId, hopelessId, failedJobId, orderIds } = world;
    return {
      'firm.id': quoted(firmId),
      'cycle.id': quoted(cycleId),
      'scenario.id': quoted(scenarioId, hopelessId),
      'plan.id': quoted(approvedId, replanId),
      'job.id': quoted(failedJobId),
      'order.id': quoted(...orderIds),
      'bookingPreview.planId': quoted(approvedId),
      'mergePreview.scenarioId': quoted(copyId),
      'names.column': quoted('deal'),
      'names.table': ['DEALS'],
      'closingPreview.period': quoted('P2'),
      points: [2],
      first: [40],
      'budgetSensitivity.percentages': ['[-99, -50]'],
      firmId: quoted(firmId),
      scenarioId: quoted(scenarioId),
      planId: quoted(replanId),
      jobId: quoted(failedJobId),
      uploadId: quoted(uploadId),
      goalsOf: quoted(approvedId),
      planIds: [`[${quoted(approvedId, replanId)}]`],
      period: quoted('P3'),
      periods: ['["P3"]'],
      campaign: quoted('All year'),
      today: quoted('2090-02-01'),
      pins: [`[${PIN}]`],
      edits: [`[${PIN.replace('29', '9999')}]`],
      overrides: [`[${PIN.replace('29', '9999')}]`],
      budgets: ['[{ period: "P3", budget: 1 }]'],
      'diff.from': [0, world.priceRevision - 1].map(
        (revision) => `{ scenarioId: "${scenarioId}", revision: ${revision} }`,
      ),
      'diff.to': [`{ scenarioId: "${scenarioId}" }`],
      followRenames: ['true'],
      ImportInput: [`{ uploadId: "${uploadId}", scenarioId: "${scenarioId}" }`],
      LineFilter: [
        'vehicle: "One"',
        'slot: "Peak"',
        'segment: "North"',
        'search: "Drive"',
        'position: MAXIMUM',
        'medium: "TV", periods: ["P3"], product: "Tea"',
      ].map((filter) => `{ ${filter} }`),
      ChangeFilter: ['{ vendor: "Beam" }', '{ medium: "TV" }'],
    };
  }

  /** Everything that a member can read, as text, and the codes of the errors among it. */
  async function readEverything(member, reached = new Set()) {
    const uploadId = await upload(world.planner, world.firmId, {
      'rates.csv': 'segment,medium,vehicle,slot,unit_rate\nNorth,TV,One,Peak,5\n',
    });
    await db.upload.update({ where: { id: uploadId }, data: { memberId: member.id } });
    const choices = choicesFor(uploadId);
    const firstResult = async (selection) => {
      const results = member.subscribe(`subscription ${selection}`);
      const { value } = await results.next().catch((errors) => ({ value: { errors } }));
      await results.return();
      return value;
    };
    const responses = [];
    for (const [root, send] of [
      [schema.getQueryType(), member.send],
      [schema.getSubscriptionType(), firstResult],
    ]) {
      for (const name of Object.keys(root.getFields()).filter((name) => name !== 'accessLink')) {
        const paths = pathsFrom(root, name, choices, reached);
        // A subscription has one root field.
        for (const first of new Set(paths.map(([step]) => step)))
          responses.push(
            ...(await responsesTo(
              paths.filter(([step]) => step === first),
              send,
            )),
          );
      }
    }
    const errors = responses.flatMap(({ errors }) => errors ?? []);
    return { text: JSON.stringify(responses), errors };
  }

  test('are in no query or subscription of a member without the right', { timeout: 300_000 }, async () => {
    const reached = new Set();
    const seen = await readEverything(world.admin, reached);
    expect([...new Set(seen.errors.map(({ message }) => message))]).toEqual([]);
    expect(markersIn(seen.text, markers)).toEqual(markers);
    // What is left answers mutations alone, or a link.
    const unreached = new Set(FIELDS.filter((field) => !reached.has(field)).map((field) => field.split('.')[0]));
    expect([...unreached].sort().join(' ')).toBe(
      'BookingResult Mutation NewAccessLink NewApiToken OpenedAccessLink Query RecordedDelivery Session',
    );

    const kept = await readEverything(outsideTheSecret);
    expect(markersIn(kept.text, markers)).toEqual([]);
    expect(new Set(kept.errors.map(({ extensions }) => extensions.code))).toEqual(new Set(['FORBIDDEN']));
    const { totalSpend } = await world.admin.call(`{ plan(id: "${world.replanId}") { totalSpend } }`);
    expect(markersIn(kept.text, [totalSpend, 90000, 'Drive'])).toHaveLength(3);
  });

  async function downloadEverything(member) {
    const ids = { firms: world.firmId, scenarios: world.scenarioId, plans: world.replanId, orders: world.orderIds[0] };
    const paths = exchangeRoutes
      .filter(({ method }) => method === 'get')
      .map(({ path }) => path.replace(':id', ids[path.split('/')[1]]))
      .flatMap((path) => (path.includes(':table') ? TABLE_NAMES.map((table) => path.replace(':table', table)) : path));
    const files = [];
    for (const path of paths) {
      const response = await member.request(`/files${path}`);
      const bytes = new Uint8Array(await response.arrayBuffer());
      const parts = response.ok && /\.(xlsx|zip)$/.test(path) ? Object.values(unzipSync(bytes)) : [bytes];
      files.push({
        name: path.split('/').at(-1),
        status: response.status,
        text: parts.map((part) => strFromU8(part)).join('\n'),
      });
    }
    return files;
  }

  test('are in no download of a member without the right', async () => {
    const textOf = (files) => files.map(({ text }) => text).join('\n');
    const all = await downloadEverything(world.viewer);
    expect(all.filter(({ status }) => status !== 200)).toEqual([]);
    const { rate: _replaced, ...current } = PLANTED;
    expect(markersIn(textOf(all), Object.values(current))).toEqual(Object.values(current));

    const files = await downloadEverything(outsideTheSecret);
    expect(markersIn(textOf(files), markers)).toEqual([]);
    const given = files.filter(({ status }) => status !== 403).map(({ name }) => name);
    expect(given).toEqual(expect.arrayContaining(['template.xlsx', 'budgets.csv', 'profiles.csv']));
    expect(given.filter((name) => !name.endsWith('.csv') || ['plan.csv', 'rates.csv'].includes(name))).toEqual([
      'template.xlsx',
    ]);
    const sent = await outsideTheSecret.request(`/files/firms/${world.firmId}/uploads`, {
      method: 'POST',
      body: new FormData(),
    });
    expect(sent.status).toBe(403);
  });

  test('are in no refusal of a change, and what would touch or probe them is refused', async () => {
    const { scenarioId, copyId, approvedId, replanId, priceRevision } = world;
    const [scenario, plan] = [`scenarioId: "${scenarioId}"`, `planId: "${replanId}"`];
    const editing = (table, key, values) =>
      `editScenario(${scenario}, baseRevision: 1, edits: [{ table: ${table}, key: { ${key} }, values: { ${values} } }])`;
    const conflicts = [
      editing('RATES', 'segment: "North", medium: "TV", vehicle: "One", slot: "Peak"', 'unit_rate: 2'),
      `mergeScenario(scenarioId: "${copyId}")`,
      `undoRevision(${scenario}, revision: 1)`,
    ];
    for (const operation of conflicts) {
      const response = await world.planner.send(`mutation { ${operation} { id } }`);
      expect(markersIn(JSON.stringify(response), markers), operation).toContain(PLANTED.laterRate);
    }
    for (const operation of [
      ...conflicts,
      editing('BOUNDS', 'vehicle: "One"', 'min: 1'),
      editing('MEDIA', 'vehicle: "One"', 'units_per_insertion: 2'),
      editing('RULES', 'name: "Probe"', 'vehicle: "One", measure: "spend", max: 700'),
      `mergeScenario(scenarioId: "${copyId}", prefer: YOURS)`,
      `undoRevision(${scenario}, revision: ${priceRevision})`,
      `restoreRevision(${scenario}, revision: 0)`,
      `solveScenario(${scenario}, pins: [${PIN}])`,
      `replanScenario(${scenario}, pins: [${PIN}])`,
      `saveWhatIf(${plan}, name: "Probe", pins: [${PIN}])`,
      `keepTypedPlan(${plan}, name: "Probe", edits: [${PIN}])`,
      `optimiseAroundPins(${plan}, name: "Probe", pins: [${PIN}])`,
      `copyPlanToActuals(${scenario}, ${plan}, period: "P2")`,
      `closeThrough(${scenario}, period: "P2")`,
      `recordDelivery(${scenario}, firstPeriod: "P1", lastPeriod: "P1", share: 0.5)`,
      `alignBookings(${scenario})`,
      `applyBriefDefaults(${scenario})`,
      `bookPlan(planId: "${approvedId}")`,
      `createScenario(cycleId: "${world.cycleId}", name: "Probe")`,
    ]) {
      const refusal = await outsideTheSecret.refused(`mutation { ${operation} { __typename } }`);
      expect(refusal, operation).toEqual({ ...WITHHELD, message: expect.stringContaining('prices') });
    }
  });
});

describe('a member without the right', () => {
  test('reads the same audiences, schedules and totals as anyone', async () => {
    const query = `{ plan(id: "${world.replanId}") {
      totals { spend byProduct { spend } byMedium { spend } byPeriod { spend } bySegment { reach } }
      breakdown(by: [PRODUCT, MEDIUM, PERIOD], filter: { medium: "TV", search: "" }) { spend }
      vehicles: breakdown(by: [VEHICLE]) { vehicle insertions reach }
      lines { sum { spend } items { vehicle insertions impressions } }
      changes { vehicle from to }
      changeSums { moneyMoved fee }
      flowchart { rows { vendor insertions grpsEach } }
    } }`;
    expect(await outsideTheSecret.call(query)).toEqual(await world.admin.call(query));
    expect((await rowsOf(outsideTheSecret, world.scenarioId, 'RATES'))[0]).toEqual({
      ...{ segment: 'North', medium: 'TV', vehicle: 'One', slot: 'Peak', vendor: 'Beam', audience: 90000 },
    });
  });

  test('cannot rank by money', async () => {
    for (const field of [
      'lines(orderBy: SPEND) { totalCount }',
      'linesBy(grain: MONTH, orderBy: COST_PER_THOUSAND) { totalCount }',
      'changeSums(by: VENDOR) { name }',
    ])
      expect(await outsideTheSecret.refused(`{ plan(id: "${world.replanId}") { ${field} } }`)).toMatchObject(WITHHELD);
  });

  test('is told why there is no plan, without the figures', async () => {
    const firm = await newPlanningFirm();
    await edit(firm.admin, firm.scenarioId, { table: 'BOUNDS', key: { vehicle: 'The Post' }, values: { min: 5 } });
    const [{ message }] = (await solve(firm.admin, firm.scenarioId)).problems;
    const [told] = (await solve(await newMemberWithout(firm), firm.scenarioId)).problems;
    expect(message).toContain('1,500');
    expect(told.message).toContain('Q1');
    expect(told.message).toBe(message.replace(/\b\d+(,\d+)*/g, '(withheld)'));
  });

  test('plans in a copy with their own budgets, and merges them back', async () => {
    const firm = await newPlanningFirm();
    const member = await newMemberWithout(firm);
    const { id, canManage, tables } = await member.call(
      `mutation { copyScenario(scenarioId: "${firm.scenarioId}", name: "Mine") { id canManage tables { table editable } } }`,
    );
    const editable = tables.filter((one) => one.editable).map(({ table }) => table);
    expect([canManage, editable.includes('BUDGETS'), editable.includes('RATES')]).toEqual([true, true, false]);
    await edit(member, id, { table: 'BUDGETS', key: { period: 'Q1' }, values: { budget: 500 } });
    const wrong = [{ table: 'BUDGETS', key: { period: 'Q1' }, values: { budget: -7 } }];
    const [own, others] = await Promise.all(
      [member, firm.admin].map((one) => one.refused(EDIT, { scenarioId: id, baseRevision: 1, edits: wrong })),
    );
    expect(own).toEqual(others);
    expect((await solve(member, id)).state).toBe('SUCCEEDED');
    await member.call(`mutation { mergeScenario(scenarioId: "${id}") { id } }`);
    expect(await rowsOf(firm.admin, firm.scenarioId, 'BUDGETS')).toContainEqual({ period: 'Q1', budget: 500 });
    expect((await rowsOf(firm.admin, firm.scenarioId, 'RATES'))[0].unit_rate).toBe(50);
    const { permissions, canSetUp } = await member.call(`{ firm(id: "${firm.firmId}") { permissions canSetUp } }`);
    expect([permissions.includes('BOOK'), canSetUp]).toEqual([false, false]);
  });
});

describe('the right', () => {
  const seesRates = async (client, { scenarioId }) => 'unit_rate' in (await rowsOf(client, scenarioId, 'RATES'))[0];

  test('goes and comes back at once, for tokens and open subscriptions too, and is audited', async () => {
    const firm = await newPlanningFirm();
    const { admin, viewer, firmId, scenarioId } = firm;
    const token = await apiTokenOf(viewer, firmId);
    const live = viewer.subscribe(
      `subscription { scenarioChanged(scenarioId: "${scenarioId}") { rows(table: RATES) { rows } } }`,
    );
    const nextRate = async () => (await live.next()).value.data.scenarioChanged.rows.rows[0].unit_rate;
    expect([await nextRate(), await seesRates(token, firm)]).toEqual([50, true]);
    await setRight(admin, viewer, false);
    expect([await nextRate(), await seesRates(token, firm), await seesRates(viewer, firm)]).toEqual([
      undefined,
      false,
      false,
    ]);
    await setRight(admin, viewer, true);
    expect(await seesRates(token, firm)).toBe(true);
    const log = await admin.call(`{ auditLog(firmId: "${firmId}", first: 2) { kind } }`);
    expect(log).toEqual([{ kind: 'PRICES_SHOWN' }, { kind: 'PRICES_WITHHELD' }]);
  });

  test("is always an admin's", async () => {
    const firm = await newPlanningFirm();
    expect(await outcomeOf(setRight(firm.admin, firm.admin, false))).toBe('BAD_USER_INPUT');
    const member = await newMemberWithout(firm);
    const become = (role) =>
      firm.admin.call(`mutation { changeRole(memberId: "${member.id}", role: ${role}) { seesPrices } }`);
    expect([await become('ADMIN'), await seesRates(member, firm)]).toEqual([{ seesPrices: true }, true]);
    expect([await become('VIEWER'), await seesRates(member, firm)]).toEqual([{ seesPrices: false }, false]);
  });

  test('is what the latest invitation says', async () => {
    const firm = await newPlanningFirm();
    const email = newEmail();
    for (const [more, sees] of [
      ['seesPrices: false', false],
      ['', true],
    ]) {
      const link = await firm.admin.call(
        `mutation { inviteMember(firmId: "${firm.firmId}", email: "${email}", role: VIEWER ${more}) { token } }`,
      );
      const member = await redeem(link);
      expect(await seesRates(member, firm)).toBe(sees);
      const { membership } = await member.call(`{ firm(id: "${firm.firmId}") { membership { id } } }`);
      await firm.admin.call(`mutation { removeMember(memberId: "${membership.id}") { id } }`);
    }
  });

  test('holds for each firm apart, within one request', async () => {
    const own = await newPlanningFirm();
    const planId = (await solve(own.admin, own.scenarioId)).plan.id;
    const member = await newMemberWithout(world);
    const { userId, name, passwordHash } = await db.member.findUniqueOrThrow({ where: { id: member.id } });
    await db.member.create({ data: { firmId: own.firmId, userId, name, passwordHash, role: 'PLANNER' } });

    const firms = await member.call('{ firms { id scenarios { rows(table: RATES) { rows } } } }');
    const rates = Object.fromEntries(firms.map(({ id, scenarios }) => [id, scenarios[0].rows.rows[0].unit_rate]));
    expect(rates).toEqual({ [own.firmId]: 50, [world.firmId]: undefined });
    for (const ask of [
      (id) => member.call(`{ plan(id: "${id}") { lines { items { spend } } } }`),
      (id) =>
        member.call(`{ placements(planId: "${id}", period: "${id === planId ? 'Q1' : 'P3'}") { items { unitRate } } }`),
      (id) => member.call(`{ measurePlan(planId: "${id}", edits: []) { fees } }`),
    ])
      expect([await outcomeOf(ask(planId)), await outcomeOf(ask(world.replanId))]).toEqual(['ok', 'FORBIDDEN']);
    const statusOf = async (id) => (await member.request(`/files/plans/${id}/plan.csv`)).status;
    expect([await statusOf(planId), await statusOf(world.replanId)]).toEqual([200, 403]);
  });
});
