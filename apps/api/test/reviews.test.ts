import { describe, expect, test } from 'vitest';
import { budget, edit, newMember, newPlanningFirm, solve } from './support/firm.js';
import { outcomeOf } from './support/people.js';

const step = (client, name, planId, args = '') =>
  client.call(`mutation { ${name}(planId: "${planId}" ${args}) { id } }`);
const onScenario = (client, name, id) => client.call(`mutation { ${name}(scenarioId: "${id}") { id } }`);
const onThread = (client, name, id, args = '') =>
  client.call(`mutation { ${name}(threadId: "${id}" ${args}) { resolvedAt } }`);
const dismiss = (client, id) => client.call(`mutation { dismissInboxItem(id: "${id}") }`);

async function withPlan() {
  const firm = await newPlanningFirm();
  const { firmId, admin, planner, scenarioId, cycleId } = firm;
  const newPlan = async (by = planner, of = scenarioId) => (await solve(by, of)).plan.id;
  return {
    ...firm,
    newPlan,
    planId: await newPlan(),
    read: (id, fields, as = planner) => as.call(`{ plan(id: "${id}") { ${fields} } }`),
    cycle: () =>
      admin.call(`{ cycle(id: "${cycleId}") { planOfRecord { id } approvals { plan { id reviewState } } } }`),
    change: (amount) => outcomeOf(edit(admin, scenarioId, budget('Q1', amount))),
    inbox: async (client) =>
      (await client.call(`{ firm(id: "${firmId}") { inbox { kind text } } }`)).inbox.map(({ kind, text }) =>
        `${kind} ${text}`.trim(),
      ),
    newDraft: async () =>
      (await planner.call(`mutation { copyScenario(scenarioId: "${scenarioId}", name: "Mine") { id } }`)).id,
  };
}

test('an approved plan is the plan of record until a later approval, and earlier ones stay on view', async () => {
  const { planner, approver, planId, newPlan, read, cycle, change } = await withPlan();
  expect(await cycle()).toEqual({ planOfRecord: null, approvals: [] });
  expect(await outcomeOf(step(approver, 'approvePlan', planId))).toBe('CONFLICT');
  await step(planner, 'submitPlan', planId);
  await expect(step(planner, 'submitPlan', planId)).rejects.toThrow('already waiting');
  await step(approver, 'approvePlan', planId);
  await expect(step(planner, 'submitPlan', planId)).rejects.toThrow('already the plan of record');

  await change(1500);
  const later = await newPlan();
  await step(planner, 'submitPlan', later);
  expect(await read(planId, 'isPlanOfRecord stale')).toEqual({ isPlanOfRecord: true, stale: true });
  await step(approver, 'approvePlan', later);
  expect(await cycle()).toEqual({
    planOfRecord: { id: later },
    approvals: [{ plan: { id: later, reviewState: 'APPROVED' } }, { plan: { id: planId, reviewState: 'REPLACED' } }],
  });
});

test('each cycle has its own plan of record', async () => {
  const { firmId, admin, planner, approver, planId, ids } = await withPlan();
  await admin.call(`mutation { createCycle(firmId: "${firmId}", name: "FY28", periodIds: [${ids.Q2}]) { id } }`);
  await step(planner, 'submitPlan', planId);
  await step(approver, 'approvePlan', planId);
  expect(await admin.call(`{ firm(id: "${firmId}") { cycles { planOfRecord { id } } } }`)).toEqual({
    cycles: [{ planOfRecord: { id: planId } }, { planOfRecord: null }],
  });
});

test('nobody decides on their own submission, not even an admin', async () => {
  const { admin, planner, planId, read, inbox } = await withPlan();
  await step(admin, 'submitPlan', planId);
  expect(await outcomeOf(step(admin, 'approvePlan', planId))).toBe('FORBIDDEN');
  expect(await outcomeOf(step(admin, 'requestChanges', planId, 'note: "No"'))).toBe('FORBIDDEN');
  expect(await outcomeOf(step(planner, 'withdrawPlan', planId))).toBe('FORBIDDEN');
  expect(await read(planId, 'submissions { canDecide canWithdraw }', admin)).toEqual({
    submissions: [{ canDecide: false, canWithdraw: true }],
  });
  expect(await inbox(admin)).toEqual([]);
  await step(admin, 'withdrawPlan', planId);
  expect(await read(planId, 'reviewState canSubmit')).toEqual({ reviewState: 'NOT_SUBMITTED', canSubmit: true });
});

test('of steps taken at once, exactly one lands', async () => {
  const { admin, planner, approver, planId, read } = await withPlan();
  const race = async (...steps) => (await Promise.all(steps.map(outcomeOf))).sort();
  expect(await race(step(planner, 'submitPlan', planId), step(planner, 'submitPlan', planId))).toEqual([
    'CONFLICT',
    'ok',
  ]);
  expect(
    await race(
      step(approver, 'approvePlan', planId),
      step(admin, 'requestChanges', planId, 'note: "No"'),
      step(planner, 'withdrawPlan', planId),
    ),
  ).toEqual(['CONFLICT', 'CONFLICT', 'ok']);
  expect((await read(planId, 'submissions { id }')).submissions).toHaveLength(1);
});

test("a plan from a draft is its owner's to submit", async () => {
  const { firmId, planner, scenarioId, newPlan } = await withPlan();
  const owner = await newMember(firmId, 'PLANNER');
  const draft = await owner.call(`mutation { copyScenario(scenarioId: "${scenarioId}", name: "Mine") { id } }`);
  const planId = await newPlan(owner, draft.id);
  expect(await outcomeOf(step(planner, 'submitPlan', planId))).toBe('FORBIDDEN');
  expect(await outcomeOf(onScenario(planner, 'lockScenario', draft.id))).toBe('FORBIDDEN');
  expect(await outcomeOf(step(owner, 'submitPlan', planId))).toBe('ok');
});

describe('a stale plan', () => {
  test('cannot be submitted', async () => {
    const { planner, planId, read, change } = await withPlan();
    await change(1500);
    expect(await read(planId, 'stale canSubmit')).toEqual({ stale: true, canSubmit: false });
    await expect(step(planner, 'submitPlan', planId)).rejects.toMatchObject({
      code: 'CONFLICT',
      message: expect.stringContaining('is stale'),
    });
  });

  test('that was already in review is approved only knowingly, and the log says so', async () => {
    const { firmId, admin, planner, approver, planId, change, inbox } = await withPlan();
    await step(planner, 'submitPlan', planId);
    await change(1500);
    expect(await inbox(planner)).toEqual(['STALE_SUBMISSION']);
    expect(await outcomeOf(step(approver, 'approvePlan', planId))).toBe('CONFLICT');
    await step(approver, 'approvePlan', planId, 'acceptStale: true');
    expect(await admin.call(`{ auditLog(firmId: "${firmId}") { kind message } }`)).toMatchObject([
      { kind: 'PLAN_APPROVED', message: expect.stringContaining('for FY27, although its scenario had changed') },
      { kind: 'PLAN_SUBMITTED' },
    ]);
  });
});

test("an approval supersedes its scenario's older submissions, and no others", async () => {
  const { firmId, admin, planner, approver, planId, newPlan, newDraft, read, change, inbox } = await withPlan();
  await step(planner, 'submitPlan', planId, 'lock: true');
  await step(planner, 'submitPlan', await newPlan(planner, await newDraft()), 'note: "Another option"');
  const newer = await newPlan();
  await step(planner, 'submitPlan', newer);
  await step(approver, 'approvePlan', newer);

  expect(await inbox(approver)).toEqual(['DECISION Another option']);
  expect(await outcomeOf(step(approver, 'approvePlan', planId))).toBe('CONFLICT');
  expect(await change(1)).toBe('ok');
  expect(await read(planId, 'reviewState submissions { state supersededBy { plan { id } } }')).toEqual({
    reviewState: 'NOT_SUBMITTED',
    submissions: [{ state: 'WITHDRAWN', supersededBy: { plan: { id: newer } } }],
  });
  expect(await admin.call(`{ auditLog(firmId: "${firmId}", first: 3) { kind message } }`)).toMatchObject([
    { kind: 'SCENARIO_UNLOCKED' },
    { kind: 'PLAN_WITHDRAWN', message: '"Plan 1" of "Base" was superseded by the approval of "Plan 2".' },
    { kind: 'PLAN_APPROVED' },
  ]);
});

describe('a lock', () => {
  test("stops everyone's edits until its last review ends", async () => {
    const { planner, approver, planId, newPlan, change } = await withPlan();
    await step(planner, 'submitPlan', planId, 'lock: true');
    const second = await newPlan();
    await step(planner, 'submitPlan', second);
    expect(await change(1)).toBe('FORBIDDEN');
    await step(approver, 'approvePlan', planId);
    expect(await change(1)).toBe('FORBIDDEN');
    await step(approver, 'requestChanges', second, 'note: "No"');
    expect(await change(1)).toBe('ok');
  });

  test("of an approver's cannot be lifted by a planner, not even by withdrawing", async () => {
    const { planner, approver, scenarioId, planId, change } = await withPlan();
    await onScenario(approver, 'lockScenario', scenarioId);
    await step(planner, 'submitPlan', planId, 'lock: true');
    await step(planner, 'withdrawPlan', planId);
    expect(await outcomeOf(onScenario(planner, 'unlockScenario', scenarioId))).toBe('FORBIDDEN');
    expect(await change(1)).toBe('FORBIDDEN');
    await onScenario(approver, 'unlockScenario', scenarioId);
    expect(await change(1)).toBe('ok');
  });
});

test('the inbox follows a plan from submission through changes to approval', async () => {
  const { firmId, planner, approver, viewer, planId, newPlan, change, inbox } = await withPlan();
  const inboxes = () => Promise.all([planner, approver, viewer].map(inbox));
  const changes = approver.subscribe(`subscription { firmChanged(firmId: "${firmId}") { kind } }`);
  await changes.next();
  await step(planner, 'submitPlan', planId, 'note: "Ready"');
  while ((await changes.next()).value.data.firmChanged.kind !== 'REVIEW');
  expect(await inboxes()).toEqual([[], ['DECISION Ready'], []]);

  expect(await outcomeOf(step(approver, 'requestChanges', planId, 'note: " "'))).toBe('BAD_USER_INPUT');
  await step(approver, 'requestChanges', planId, 'note: "Spend less"');
  await change(500);
  const revised = await newPlan();
  expect(await inboxes()).toEqual([['CHANGES_REQUESTED Spend less'], [], []]);
  await step(planner, 'submitPlan', revised);
  expect(await inboxes()).toEqual([[], ['DECISION'], []]);
  await step(approver, 'approvePlan', revised);
  expect(await inboxes()).toEqual([[], [], []]);
});

test('a thread waits for the others in it until they reply or it is resolved', async () => {
  const { admin, planner, approver, viewer, scenarioId, planId, read, inbox } = await withPlan();
  const inboxes = () => Promise.all([planner, approver, admin].map(inbox));
  const { id } = await step(approver, 'commentOnPlan', planId, 'body: "Why radio?"');
  expect(await inboxes()).toEqual([['COMMENT Why radio?'], [], []]);
  await onThread(planner, 'replyToThread', id, 'body: "It is cheap.\\nAnd local."');
  expect(await inboxes()).toEqual([[], ['COMMENT It is cheap.\nAnd local.'], []]);
  await onThread(approver, 'resolveThread', id);
  expect(await inboxes()).toEqual([[], [], []]);
  expect(await onThread(admin, 'replyToThread', id, 'body: "One more thing"')).toEqual({ resolvedAt: null });
  expect(await inboxes()).toEqual([['COMMENT One more thing'], ['COMMENT One more thing'], []]);
  expect(await outcomeOf(onThread(admin, 'replyToThread', id, 'body: "  "'))).toBe('BAD_USER_INPUT');

  await planner.call(`mutation { commentOnScenario(scenarioId: "${scenarioId}", body: "Rates are in") { id } }`);
  const threads = 'threads { comments { author { role } } }';
  const by = (...roles) => [{ comments: roles.map((role) => ({ author: { role } })) }];
  expect(await read(planId, `${threads} scenario { ${threads} }`, viewer)).toEqual({
    threads: by('APPROVER', 'PLANNER', 'ADMIN'),
    scenario: { threads: by('PLANNER') },
  });
});

test('an open thread on a plan in review, or on its scenario, reaches those who decide', async () => {
  const { firmId, planner, approver, viewer, scenarioId, planId, newPlan, read, inbox } = await withPlan();
  const colleague = await newMember(firmId, 'PLANNER');
  await step(colleague, 'commentOnPlan', await newPlan(), 'body: "Not in review"');
  const { id } = await step(colleague, 'commentOnPlan', planId, 'body: "Do not approve yet"');
  expect(await inbox(approver)).toEqual([]);
  await step(planner, 'submitPlan', planId);
  await colleague.call(`mutation { commentOnScenario(scenarioId: "${scenarioId}", body: "Old rates") { id } }`);
  expect(await inbox(approver)).toEqual(['COMMENT Old rates', 'DECISION', 'COMMENT Do not approve yet']);
  expect(await inbox(planner)).toContain('COMMENT Old rates');
  expect(await inbox(viewer)).toEqual([]);

  const open = async () =>
    (await read(planId, 'openThreads { comments { body } }')).openThreads.map(({ comments }) => comments[0].body);
  expect(await open()).toEqual(['Do not approve yet', 'Old rates']);
  await onThread(colleague, 'resolveThread', id);
  expect([await open(), await inbox(approver)]).toEqual([['Old rates'], ['COMMENT Old rates', 'DECISION']]);
});

test('a comment after a decision reaches whoever made it', async () => {
  const { planner, approver, planId, inbox } = await withPlan();
  await step(planner, 'submitPlan', planId);
  await step(planner, 'commentOnPlan', planId, 'body: "Before"');
  await step(approver, 'requestChanges', planId, 'note: "Spend less"');
  await step(planner, 'commentOnPlan', planId, 'body: "How much less?"');
  expect(await inbox(approver)).toEqual(['COMMENT How much less?']);
});

test('a reply that is resolved at once waits for the person who asked until they have read it', async () => {
  const { admin, planner, approver, planId, read, inbox } = await withPlan();
  const inboxes = () => Promise.all([planner, approver, admin].map(inbox));
  const { id } = await step(approver, 'commentOnPlan', planId, 'body: "Why radio?"');
  expect(await outcomeOf(dismiss(planner, id))).toBe('CONFLICT');
  async function answer() {
    await onThread(planner, 'replyToThread', id, 'body: "It is cheap"');
    await onThread(planner, 'resolveThread', id);
    expect(await inboxes()).toEqual([[], ['COMMENT It is cheap'], []]);
  }
  await answer();
  expect(await read(planId, 'threads { unread }', approver)).toEqual({ threads: [{ unread: true }] });
  await dismiss(approver, id);
  await onThread(admin, 'resolveThread', id);
  expect(await inboxes()).toEqual([[], [], []]);

  // A script that empties its inbox knows only `resolveThread`.
  await answer();
  await onThread(approver, 'resolveThread', id);
  expect(await inboxes()).toEqual([[], [], []]);
});

test.each(['removeMember(', 'changeRole(role: VIEWER, '])(
  'after %s…), what was meant for the submitter goes to the admins',
  async (mutation) => {
    const { admin, planner, approver, planId, inbox } = await withPlan();
    const { id } = await step(planner, 'submitPlan', planId);
    await admin.call(`mutation { ${mutation} memberId: "${planner.id}") { id } }`);
    await step(approver, 'requestChanges', planId, 'note: "Spend less"');
    await step(approver, 'commentOnPlan', planId, 'body: "On radio"');
    expect(await inbox(admin)).toEqual(['COMMENT On radio', 'CHANGES_REQUESTED Spend less']);
    expect(await outcomeOf(dismiss(approver, id))).toBe('NOT_FOUND');
    await dismiss(admin, id);
    expect(await inbox(admin)).toEqual(['COMMENT On radio']);
  },
);

test('what is said about an archived draft reaches its owner, who can put it away', async () => {
  const { admin, planner, approver, newPlan, newDraft, inbox } = await withPlan();
  const draft = await newDraft();
  const planId = await newPlan(planner, draft);
  await step(approver, 'commentOnPlan', planId, 'body: "Before"');
  const { id } = await step(planner, 'submitPlan', planId);
  await onScenario(planner, 'archiveScenario', draft);
  expect(await inbox(admin)).toEqual(['DECISION', 'COMMENT Before']);
  await step(approver, 'requestChanges', planId, 'note: "Spend less"');
  await step(approver, 'commentOnPlan', planId, 'body: "After"');
  expect(await inbox(planner)).toEqual(['COMMENT After', 'CHANGES_REQUESTED Spend less']);
  await dismiss(planner, id);
  expect([await inbox(planner), await inbox(admin)]).toEqual([['COMMENT After'], []]);
});
