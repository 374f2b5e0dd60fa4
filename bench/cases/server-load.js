// Fifty users each send a request, wait for it and pause for up to a second, for 30 s. One request in five edits a rate
// of one shared scenario, and the rest are the dashboard's own queries. All the while a large solve runs in the same server.
import { setTimeout as sleep } from 'node:timers/promises';
import { duration, median, rounded, timed, timeFigure } from '../lib/figures.js';
import { seeded } from '../lib/scenarios.js';
import {
  importScenario,
  longSolve,
  pageQueries,
  readJob,
  requestSolve,
  signIn,
  until,
  withDatabase,
} from '../lib/server.js';

const USERS = 50;
const SECONDS = 30;
/** Not counted, but for errors: Node is still compiling the server's code. */
const WARM_UP_SECONDS = 10;
const SIZE = { placements: 10_000, products: 10 };
const EDIT = `mutation ($scenarioId: ID!, $baseRevision: Int!, $edits: [EditInput!]!) {
  editScenario(scenarioId: $scenarioId, baseRevision: $baseRevision, edits: $edits) { revision } }`;

async function work(user, { scenarioId, revision, rate, queries, random }) {
  const { unit_rate, period, segment, medium, vehicle, slot } = rate;
  async function edit() {
    const edits = [
      {
        table: 'RATES',
        key: { period, segment, medium, vehicle, slot },
        values: { unit_rate: Math.round(unit_rate * (1 + random())) },
      },
    ];
    ({ revision } = await user.call(EDIT, { scenarioId, baseRevision: revision, edits }));
  }
  const requests = [];
  const countFrom = Date.now() + WARM_UP_SECONDS * 1000;
  for (const end = countFrom + SECONDS * 1000; Date.now() < end;) {
    await sleep(1000 * random());
    const query = random() < 0.2 ? undefined : queries[Math.floor(random() * queries.length)];
    const send = () =>
      (query ? user.call(query.text, query.variables) : edit()).then(
        () => {},
        (error) => error,
      );
    const { ms, result: error } = await timed(send);
    requests.push({ name: query?.name ?? 'edit', ms, error, isCounted: Date.now() > countFrom });
  }
  return requests;
}

export default () =>
  withDatabase(async ({ start }) => {
    const url = await start(['serve', '--demo']).ready();
    const admin = await signIn(url, 'admin');
    const [{ id: firmId, scenarios }] = await admin.call(
      '{ firms { id scenarios { id revision latestPlan { id } } } }',
    );
    const [{ id: scenarioId, revision }] = scenarios;
    const queries = pageQueries({
      firmId,
      scenarioId,
      planIds: scenarios.slice(0, 2).map(({ latestPlan }) => latestPlan.id),
    });
    for (const { text, variables } of queries) await admin.call(text, variables);
    const { rows } = await admin.call(
      `{ scenario(id: "${scenarioId}") { rows(table: RATES, first: ${USERS}) { rows } } }`,
    );
    const users = [];
    for (const rate of rows.rows) users.push({ user: await signIn(url, 'admin'), rate });

    const largeFirm = await admin.create('createFirm(name: "Large firm")');
    const jobId = await requestSolve(admin, await importScenario(admin, largeFirm, 'Large', longSolve(SIZE, 600)));
    const isRunning = async () => (await readJob(admin, jobId)).state === 'RUNNING';
    await until(isRunning);
    const sessions = users.map(({ user, rate }, index) =>
      work(user, { scenarioId, revision, rate, queries, random: seeded(1e6 * (index + 1)) }),
    );
    const requests = (await Promise.all(sessions)).flat();
    if (!(await isRunning())) throw new Error('The large solve ended before the users did.');

    const times = requests.flatMap(({ ms, isCounted }) => (isCounted ? [ms] : [])).sort((a, b) => a - b);
    const errors = requests.flatMap(({ name, error }) => (error ? [`${name}: ${error.message}`] : []));
    return [
      timeFigure(
        `95th percentile, ${users.length} users beside a solve of 100,000 decisions`,
        times[Math.floor(0.95 * times.length)],
        200,
      ),
      {
        work: 'median, and requests a second',
        measured: `${duration(median(times))}, ${rounded(times.length / SECONDS)}`,
      },
      {
        work: 'errors',
        measured: [errors.length, ...errors.slice(0, 1)].join(', first '),
        target: 'none',
        met: errors.length === 0,
      },
    ];
  });
