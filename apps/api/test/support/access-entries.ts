// Who may use each operation and file route. An entry arranges what it needs and returns a request that is valid in
// every other way, so those who may must get an answer with no error at all.
import { randomUUID } from 'node:crypto';
import { db, newMember, solve } from './firm.js';
import { apiTokenOf, invite, newEmail, PASSWORD, withPassword } from './people.js';

const ADMINS = ['admin'];
const PLANNERS = ['admin', 'planner'];
const APPROVERS = ['admin', 'approver'];
const REVIEWERS = ['admin', 'planner', 'approver'];
const MEMBERS = [...REVIEWERS, 'viewer'];
/** For what concerns only the caller's own account. */
const SIGNED_IN = [...MEMBERS, 'outsider'];
const ANYONE = [...SIGNED_IN, 'anonymous'];

const unique = () => `"${randomUUID()}"`;
const make = async (client, mutation) => (await client.call(`mutation { ${mutation} { id } }`)).id;

const newItem = (w, kind) => make(w.admin, `create${kind}(firmId: "${w.firmId}", name: ${unique()})`);
const newCycle = (w) =>
  make(w.admin, `createCycle(firmId: "${w.firmId}", name: ${unique()}, periodIds: [${w.ids.Q1}])`);
const newCopy = (w, of = w.scenarioId) =>
  make(w.admin, `copyScenario(scenarioId: "${of}", name: "Copy", shared: true)`);
const newTeam = (w) => make(w.admin, `createTeam(firmId: "${w.firmId}", name: ${unique()})`);
const newViewer = async (w) => (await newMember(w.firmId, 'VIEWER')).id;
const newThread = (w) => make(w.admin, `commentOnScenario(scenarioId: "${w.scenarioId}", body: "Why?")`);

async function newPlan(w) {
  const { id: _id, ...plan } = await db.plan.findUniqueOrThrow({ where: { id: w.planId } });
  return (await db.plan.create({ data: plan })).id;
}

async function submittedPlan(w, by) {
  const planId = await newPlan(w);
  await make(by, `submitPlan(planId: "${planId}")`);
  return planId;
}

/** A plan of record from a copy of its own, since booking it changes its scenario. */
async function approvedPlan(w) {
  const { id: _id, ...plan } = await db.plan.findUniqueOrThrow({ where: { id: w.planId } });
  const scenarioId = await newCopy(w);
  const { id } = await db.plan.create({ data: { ...plan, scenarioId, revision: 1 } });
  const lines = await db.planLine.findMany({ where: { planId: w.planId } });
  await db.planLine.createMany({ data: lines.map((line) => ({ ...line, planId: id })) });
  await make(w.planner, `submitPlan(planId: "${id}")`);
  await make(w.approver, `approvePlan(planId: "${id}")`);
  return id;
}

async function newOrder(w) {
  const order = await db.order.findFirst({ where: { firmId: w.firmId } });
  if (order) return order.id;
  return (await w.planner.call(`mutation { bookPlan(planId: "${await approvedPlan(w)}") { orders { id } } }`)).orders[0]
    .id;
}

async function idsIn(w, list) {
  const firm = await w.admin.call(`{ firm(id: "${w.firmId}") { ${list} { id } } }`);
  return JSON.stringify(firm[list].map(({ id }) => id));
}

function budgetFile() {
  const body = new FormData();
  body.set('file', new File(['period,budget\nQ1,1500\n'], 'budgets.csv'));
  return body;
}

/** An upload is its uploader's alone, so it is put in the caller's name even where they could not have made it. */
async function newUpload(w) {
  const bytes = Buffer.from(await budgetFile().get('file').arrayBuffer());
  const data = { firmId: w.firmId, memberId: w.self(MEMBERS).id, filename: 'budgets.csv', bytes };
  return (await db.upload.create({ data })).id;
}

const importInput = async (w) => `input: { uploadId: "${await newUpload(w)}", scenarioId: "${await newCopy(w)}" }`;

const catalogue = Object.entries({
  Product: 'Products',
  Segment: 'Segments',
  Period: 'Periods',
  Medium: 'Media',
}).flatMap(([kind, list]) => [
  [`create${kind}`, [PLANNERS, (w) => `firmId: "${w.firmId}", name: ${unique()}`]],
  [`rename${kind}`, [PLANNERS, async (w) => `id: ${await newItem(w, kind)}, name: ${unique()}`]],
  [`reorder${list}`, [PLANNERS, async (w) => `firmId: "${w.firmId}", ids: ${await idsIn(w, list.toLowerCase())}`]],
  [`delete${kind}`, [PLANNERS, async (w) => `id: ${await newItem(w, kind)}`]],
]);

const ofCopy =
  (more = '') =>
  async (w) =>
    `scenarioId: "${await newCopy(w)}" ${more}`;
const ofPlan =
  (more = '') =>
  (w) =>
    `planId: "${w.planId}" ${more}`;
const ofThread =
  (more = '') =>
  async (w) =>
    `threadId: "${await newThread(w)}" ${more}`;

/** Each gives the arguments. `w.self(roles)` is the caller if they are among those, and otherwise a planner. */
export const OPERATIONS = {
  query: {
    accessLink: [ANYONE, async (w) => `token: "${(await invite(w.admin, w.firmId)).token}"`],
    signInOptions: [ANYONE],
    me: [SIGNED_IN],
    firms: [SIGNED_IN],
    firm: [MEMBERS, (w) => `id: "${w.firmId}"`],
    auditLog: [ADMINS, (w) => `firmId: "${w.firmId}"`],
    cycle: [MEMBERS, (w) => `id: "${w.cycleId}"`],
    scenario: [MEMBERS, (w) => `id: "${w.scenarioId}"`],
    diff: [
      MEMBERS,
      (w) => `from: { scenarioId: "${w.scenarioId}", revision: 1 }, to: { scenarioId: "${w.scenarioId}" }`,
    ],
    mergePreview: [PLANNERS, ofCopy()],
    previewImport: [PLANNERS, importInput],
    appliedImport: [SIGNED_IN, async (w) => `uploadId: "${await newUpload(w)}"`],
    job: [MEMBERS, (w) => `id: "${w.jobId}"`],
    plan: [MEMBERS, (w) => `id: "${w.planId}"`],
    comparePlans: [MEMBERS, async (w) => `planIds: ["${w.planId}", "${await newPlan(w)}"]`],
    budgetFrontier: [MEMBERS, ofPlan('points: 2')],
    budgetSensitivity: [MEMBERS, ofPlan('percentages: [10]')],
    delivery: [MEMBERS, (w) => `scenarioId: "${w.scenarioId}"`],
    closingPreview: [PLANNERS, ofCopy('period: "Q1"')],
    placements: [MEMBERS, ofPlan('period: "Q1"')],
    whatIf: [REVIEWERS, ofPlan()],
    evaluatePlan: [REVIEWERS, ofPlan('overrides: []')],
    measurePlan: [REVIEWERS, ofPlan('edits: []')],
    bookingPreview: [MEMBERS, async (w) => `planId: "${await approvedPlan(w)}"`],
    order: [MEMBERS, async (w) => `id: "${await newOrder(w)}"`],
  },

  subscription: {
    firmChanged: [MEMBERS, (w) => `firmId: "${w.firmId}"`],
    scenarioChanged: [MEMBERS, (w) => `scenarioId: "${w.scenarioId}"`],
    jobChanged: [MEMBERS, (w) => `jobId: "${w.jobId}"`],
    liveWhatIf: [REVIEWERS, ofPlan()],
    importProgress: [PLANNERS, async (w) => `uploadId: "${await newUpload(w)}"`],
  },

  mutation: {
    signIn: [ANYONE, async (w) => `email: "${(await withPassword(w.self(SIGNED_IN))).email}", password: "${PASSWORD}"`],
    redeemAccessLink: [
      ANYONE,
      async (w) => `token: "${(await invite(w.admin, w.firmId)).token}", name: "New", password: "${PASSWORD}"`,
    ],
    requestPasswordReset: [ANYONE, () => `email: "${newEmail()}"`],
    setMailWanted: [MEMBERS, (w) => `firmId: "${w.firmId}", kind: MENTION, wanted: false`],
    setSignIn: [ADMINS, (w) => `firmId: "${w.firmId}"`],
    setApprovalRules: [ADMINS, (w) => `firmId: "${w.firmId}"`],
    signOut: [SIGNED_IN],
    changePassword: [
      SIGNED_IN,
      async (w) => {
        await withPassword(w.self(SIGNED_IN));
        return `currentPassword: "${PASSWORD}", newPassword: "another long password"`;
      },
    ],
    changeName: [MEMBERS, (w) => `firmId: "${w.firmId}", name: "Renamed"`],
    createApiToken: [MEMBERS, (w) => `firmId: "${w.firmId}", name: "Script"`],
    revokeApiToken: [MEMBERS, async (w) => `apiTokenId: "${(await apiTokenOf(w.self(MEMBERS), w.firmId)).id}"`],

    createFirm: [SIGNED_IN, () => 'name: "Another"'],
    reorderFirms: [MEMBERS, (w) => `ids: ["${w.firmId}"]`],
    updateFirm: [ADMINS, (w) => `firmId: "${w.firmId}", name: "Renamed"`],
    deleteFirm: [
      ADMINS,
      async (w) => {
        const { userId, name, role, passwordHash } = await db.member.findUniqueOrThrow({
          where: { id: w.self(MEMBERS).id },
        });
        const members = { create: { userId, name, role, passwordHash } };
        return `firmId: "${(await db.firm.create({ data: { name: 'Empty', currency: 'EUR', members } })).id}"`;
      },
    ],

    inviteMember: [ADMINS, (w) => `firmId: "${w.firmId}", email: "${newEmail()}", role: VIEWER`],
    revokeAccessLink: [ADMINS, async (w) => `linkId: "${(await invite(w.admin, w.firmId)).link.id}"`],
    createPasswordReset: [ADMINS, async (w) => `memberId: "${await newViewer(w)}"`],
    changeRole: [ADMINS, async (w) => `memberId: "${await newViewer(w)}", role: ADMIN`],
    setSeesPrices: [ADMINS, async (w) => `memberId: "${await newViewer(w)}", seesPrices: false`],
    removeMember: [ADMINS, async (w) => `memberId: "${await newViewer(w)}"`],
    createTeam: [ADMINS, (w) => `firmId: "${w.firmId}", name: ${unique()}`],
    updateTeam: [ADMINS, async (w) => `teamId: "${await newTeam(w)}", tables: [RATES]`],
    deleteTeam: [ADMINS, async (w) => `teamId: "${await newTeam(w)}"`],

    ...Object.fromEntries(catalogue),
    createCycle: [PLANNERS, (w) => `firmId: "${w.firmId}", name: ${unique()}, periodIds: [${w.ids.Q1}]`],
    updateCycle: [PLANNERS, async (w) => `id: "${await newCycle(w)}", name: ${unique()}`],
    reorderCycles: [PLANNERS, async (w) => `firmId: "${w.firmId}", ids: ${await idsIn(w, 'cycles')}`],
    deleteCycle: [PLANNERS, async (w) => `id: "${await newCycle(w)}"`],

    createScenario: [PLANNERS, (w) => `cycleId: "${w.cycleId}", name: "New"`],
    startBrief: [PLANNERS, (w) => `firmId: "${w.firmId}", name: ${unique()}, start: "2027-01-04", weeks: 2, pot: 100`],
    applyBriefDefaults: [PLANNERS, ofCopy()],
    copyScenario: [PLANNERS, (w) => `scenarioId: "${w.scenarioId}", name: "Draft"`],
    updateScenario: [PLANNERS, ofCopy('name: "Renamed"')],
    archiveScenario: [PLANNERS, ofCopy()],
    unarchiveScenario: [PLANNERS, ofCopy()],
    addMissingNames: [PLANNERS, (w) => ofCopy(`itemIds: [${w.ids.Q1}]`)(w)],
    leaveOutNames: [PLANNERS, (w) => ofCopy(`itemIds: [${w.ids.Q1}]`)(w)],
    removeRetiredNames: [PLANNERS, ofCopy()],
    editScenario: [
      PLANNERS,
      ofCopy('baseRevision: 1, edits: [{ table: BUDGETS, key: { period: "Q1" }, values: { budget: 5 } }]'),
    ],
    undoRevision: [PLANNERS, ofCopy('revision: 1')],
    restoreRevision: [PLANNERS, ofCopy('revision: 0')],
    mergeScenario: [PLANNERS, async (w) => `scenarioId: "${await newCopy(w, await newCopy(w))}"`],
    closePeriod: [PLANNERS, ofCopy('period: "Q1"')],
    reopenPeriod: [PLANNERS, ofCopy('period: "Q1"')],
    closeThrough: [PLANNERS, ofCopy('period: "Q1", asPlanned: []')],
    reopenFrom: [PLANNERS, ofCopy('period: "Q1"')],
    recordDelivery: [
      PLANNERS,
      async (w) => {
        const where = `scenarioId: "${await newCopy(w)}"`;
        await make(w.admin, `copyPlanToActuals(${where}, planId: "${w.planId}", period: "Q1")`);
        await make(w.admin, `closePeriod(${where}, period: "Q1")`);
        return `${where}, firstPeriod: "Q1", lastPeriod: "Q1", share: 0.9`;
      },
    ],
    copyPlanToActuals: [PLANNERS, (w) => ofCopy(`planId: "${w.planId}", period: "Q1"`)(w)],
    applyImport: [PLANNERS, importInput],
    saveImportMapping: [PLANNERS, (w) => `firmId: "${w.firmId}", name: ${unique()}, mapping: {}`],
    deleteImportMapping: [
      PLANNERS,
      async (w) =>
        `id: "${await make(w.admin, `saveImportMapping(firmId: "${w.firmId}", name: ${unique()}, mapping: {})`)}"`,
    ],

    solveScenario: [PLANNERS, (w) => `scenarioId: "${w.scenarioId}"`],
    replanScenario: [PLANNERS, ofCopy('baseline: NONE')],
    cancelJob: [PLANNERS, async (w) => `jobId: "${(await solve(w.self(PLANNERS), w.scenarioId)).id}"`],
    stopJob: [PLANNERS, async (w) => `jobId: "${(await solve(w.self(PLANNERS), w.scenarioId)).id}"`],
    saveWhatIf: [PLANNERS, ofPlan('name: "What if"')],
    keepTypedPlan: [PLANNERS, ofPlan('name: "Typed", edits: []')],
    optimiseAroundPins: [PLANNERS, ofPlan('name: "Pinned", pins: []')],

    submitPlan: [PLANNERS, async (w) => `planId: "${await newPlan(w)}"`],
    withdrawPlan: [PLANNERS, async (w) => `planId: "${await submittedPlan(w, w.self(PLANNERS))}"`],
    approvePlan: [APPROVERS, async (w) => `planId: "${await submittedPlan(w, w.planner)}"`],
    requestChanges: [APPROVERS, async (w) => `planId: "${await submittedPlan(w, w.planner)}", note: "Less radio"`],
    bookPlan: [PLANNERS, async (w) => `planId: "${await approvedPlan(w)}"`],
    alignBookings: [PLANNERS, ofCopy()],
    lockScenario: [REVIEWERS, ofCopy()],
    unlockScenario: [
      REVIEWERS,
      async (w) => `scenarioId: "${await make(w.self(REVIEWERS), `lockScenario(scenarioId: "${await newCopy(w)}")`)}"`,
    ],
    commentOnScenario: [REVIEWERS, (w) => `scenarioId: "${w.scenarioId}", body: "Why?"`],
    commentOnPlan: [REVIEWERS, ofPlan('body: "Why?"')],
    replyToThread: [REVIEWERS, ofThread('body: "Because."')],
    resolveThread: [REVIEWERS, ofThread()],
    reopenThread: [REVIEWERS, ofThread()],
    dismissInboxItem: [
      REVIEWERS,
      async (w) => {
        const id = await make(await newMember(w.firmId, 'PLANNER'), `commentOnPlan(planId: "${w.planId}", body: "So")`);
        await db.comment.update({ where: { id }, data: { resolvedAt: new Date(), unreadByIds: [w.self(MEMBERS).id] } });
        return `id: "${id}"`;
      },
    ],
  },
};

const planFile = (name) => [`get /plans/:id/${name}`, [MEMBERS, (w) => [`/plans/${w.planId}/${name}`]]];

/** Each gives the path under /files, and a body if it takes one. */
export const ROUTES = {
  'post /firms/:id/uploads': [PLANNERS, (w) => [`/firms/${w.firmId}/uploads`, budgetFile()]],
  'get /firms/:id/template.xlsx': [MEMBERS, (w) => [`/firms/${w.firmId}/template.xlsx`]],
  'get /scenarios/:id/scenario.xlsx': [MEMBERS, (w) => [`/scenarios/${w.scenarioId}/scenario.xlsx`]],
  'get /scenarios/:id/scenario.zip': [MEMBERS, (w) => [`/scenarios/${w.scenarioId}/scenario.zip`]],
  'get /scenarios/:id/delivery.xlsx': [MEMBERS, (w) => [`/scenarios/${w.scenarioId}/delivery.xlsx`]],
  'get /orders/:id/order.xlsx': [MEMBERS, async (w) => [`/orders/${await newOrder(w)}/order.xlsx`]],
  'get /scenarios/:id/tables/:table.csv': [MEMBERS, (w) => [`/scenarios/${w.scenarioId}/tables/rates.csv`]],
  ...Object.fromEntries(['plan.xlsx', 'plan.csv', 'plan.json', 'model.lp.zip', 'model.mps.zip'].map(planFile)),
};
