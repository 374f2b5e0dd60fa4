import { readFileSync } from 'node:fs';
import { buildSchema, getNamedType, isLeafType, isObjectType, isRequiredArgument } from 'graphql';
import { beforeEach, describe, expect, test } from 'vitest';
import { exchangeRoutes } from '../dist/features/exchange/routes.js';
import { OPERATIONS, ROUTES } from './support/access-entries.js';
import { anonymous, newFirm, newMember, newPlanningFirm, solve } from './support/firm.js';
import { apiTokenOf, invite, outcomeOf } from './support/people.js';

const schema = buildSchema(readFileSync(new URL('../schema.graphql', import.meta.url), 'utf8'));
const REFUSALS = {
  admin: 'FORBIDDEN',
  planner: 'FORBIDDEN',
  approver: 'FORBIDDEN',
  viewer: 'FORBIDDEN',
  outsider: 'NOT_FOUND',
  anonymous: 'UNAUTHENTICATED',
};

async function newSolvedFirm() {
  const firm = await newPlanningFirm();
  const job = await solve(firm.planner, firm.scenarioId);
  return { ...firm, jobId: job.id, planId: job.plan.id };
}

let world;
let otherFirm;
beforeEach(async () => {
  world ??= await newSolvedFirm();
  otherFirm ??= await newFirm();
});

/** Someone new each time, since an operation may end their session. The outsider is another firm's admin. */
function newCaller(who) {
  if (who === 'anonymous') return anonymous;
  if (who === 'outsider') return newMember(otherFirm.firmId, 'ADMIN');
  return newMember(world.firmId, who.toUpperCase(), who === 'planner' ? {} : undefined);
}

async function walk([allowed, arrange], send) {
  const [outcomes, expected] = [{}, {}];
  for (const [who, refusal] of Object.entries(REFUSALS)) {
    const caller = await newCaller(who);
    const standIn = await newCaller('planner');
    const request = await arrange?.({ ...world, self: (roles) => (roles.includes(who) ? caller : standIn) });
    outcomes[who] = await outcomeOf(send(caller, request));
    expected[who] = allowed.includes(who) ? 'ok' : refusal;
  }
  expect(outcomes).toEqual(expected);
}

async function firstResult(caller, operation) {
  const failed = (errors) => Promise.reject(errors[0].extensions);
  // A socket without a good token is closed before it can ask for anything.
  const { value } = await caller
    .subscribe(operation)
    .next()
    .catch((error) => (error.code === 4403 ? Promise.reject({ code: 'UNAUTHENTICATED' }) : failed(error)));
  return value.errors ? failed(value.errors) : value.data;
}

describe.each(Object.entries(OPERATIONS))('%s', (kind, entries) => {
  const fields = schema.getRootType(kind).getFields();

  test('each has an entry in support/access-entries.ts', () => {
    expect(Object.keys(entries).sort()).toEqual(Object.keys(fields).sort());
  });

  test.each(Object.entries(entries))('%s', (name, entry) =>
    walk(entry, (caller, args) => {
      const selection = isLeafType(getNamedType(fields[name].type)) ? '' : '{ __typename }';
      const operation = `${kind} { ${name}${args ? `(${args})` : ''} ${selection} }`;
      return kind === 'subscription' ? firstResult(caller, operation) : caller.call(operation);
    }),
  );
});

describe('file routes', () => {
  test('each has an entry in support/access-entries.ts', () => {
    expect(Object.keys(ROUTES).sort()).toEqual(exchangeRoutes.map(({ method, path }) => `${method} ${path}`).sort());
  });

  test.each(Object.entries(ROUTES))('%s', (route, entry) =>
    walk(entry, async (caller, [path, body]) => {
      const response = await caller.request(`/files${path}`, { method: route.split(' ')[0], body });
      if (!response.ok) throw (await response.json()).errors[0].extensions;
      expect((await response.arrayBuffer()).byteLength).toBeGreaterThan(0);
    }),
  );
});

/** Every field that can be reached from a type, as "Type.field". */
function fieldsFrom(type, seen = new Set()) {
  if (!isObjectType(type) || seen.has(type)) return [];
  seen.add(type);
  return Object.values(type.getFields()).flatMap((field) => [
    `${type.name}.${field.name}`,
    ...fieldsFrom(getNamedType(field.type), seen),
  ]);
}

describe('nested fields', () => {
  test('nothing that can be read holds a secret', () => {
    const readable = [schema.getQueryType(), schema.getSubscriptionType()].flatMap((root) => fieldsFrom(root));
    expect(readable).toContain('ApiToken.name');
    expect(readable.filter((field) => /\.(token|path|salt|.*hash|password.*)$/i.test(field))).toEqual([]);
  });

  test('what answers without signing in leads nowhere', () => {
    const types = ['Session', 'OpenedAccessLink', 'SignInOptions'].map((name) => schema.getType(name));
    expect(
      types
        .flatMap((type) => fieldsFrom(type))
        .filter((field) => !/^(Session|OpenedAccessLink|SignInOptions|SignInProvider)\./.test(field)),
    ).toEqual([]);
  });

  test('a member leads to no firm and no user, so not to their other firms', () => {
    const types = new Set(fieldsFrom(schema.getType('Member')).map((field) => field.split('.')[0]));
    expect([...types].sort()).toEqual(['CatalogueItem', 'Member', 'Team']);
  });

  test("of a firm's fields, only its unused links are for admins alone", async () => {
    const { firmId, admin, viewer } = await newPlanningFirm();
    await Promise.all([invite(admin, firmId), apiTokenOf(admin, firmId)]);
    const refused = [];
    for (const { name, type, args } of Object.values(schema.getType('Firm').getFields())) {
      if (args.some(isRequiredArgument)) continue;
      const query = `{ firm(id: "${firmId}") { ${name} ${isLeafType(getNamedType(type)) ? '' : '{ __typename }'} } }`;
      await admin.call(query);
      if ((await outcomeOf(viewer.call(query))) !== 'ok') refused.push(name);
    }
    expect(refused).toEqual(['accessLinks']);
    expect(await viewer.call(`{ firm(id: "${firmId}") { apiTokens { id } } }`)).toEqual({ apiTokens: [] });
  });
});

test("another firm's ids are not found even beside one's own", async () => {
  const own = await newSolvedFirm();
  const team = await world.admin.call(`mutation { createTeam(firmId: "${world.firmId}", name: "Theirs") { id } }`);
  const inOwn = `firmId: "${own.firmId}", name: "Mixed"`;
  for (const operation of [
    `{ comparePlans(planIds: ["${own.planId}", "${world.planId}"])`,
    `{ diff(from: { scenarioId: "${own.scenarioId}" }, to: { scenarioId: "${world.scenarioId}" })`,
    `{ diff(from: { scenarioId: "${world.scenarioId}" }, to: { scenarioId: "${own.scenarioId}" })`,
    `mutation { createCycle(${inOwn}, periodIds: [${world.ids.Q1}])`,
    `mutation { createTeam(${inOwn}, productIds: [${world.ids.Motor}])`,
    `mutation { createTeam(${inOwn}, memberIds: ["${world.planner.id}"])`,
    `mutation { inviteMember(firmId: "${own.firmId}", email: "new@example.com", role: PLANNER, teamIds: ["${team.id}"])`,
  ]) {
    expect(await outcomeOf(own.admin.call(`${operation} { __typename } }`)), operation).toBe('NOT_FOUND');
  }
  expect((await own.admin.request(`/files/firms/${own.firmId}/template.xlsx?cycleId=${world.cycleId}`)).status).toBe(
    404,
  );
});

test('a public field cannot bring a private one in with it', async () => {
  const { token } = await invite(world.admin, world.firmId);
  for (const rest of ['firms { id }', '... on Query { firms { id } }', '__schema { types { name } }']) {
    expect(await anonymous.refused(`{ accessLink(token: "${token}") { id } ${rest} }`)).toMatchObject({
      code: 'UNAUTHENTICATED',
    });
  }
});
