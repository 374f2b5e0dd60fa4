import { setTimeout as sleep } from 'node:timers/promises';
import { chromium } from 'playwright-core';
import { findChromium, startDemo } from '../lib/demo-server.js';
import { duration, median, repeated, timed, timeFigure } from '../lib/figures.js';
import { signIn } from '../lib/server.js';

const MOVES = 20;
const DRAG_STEPS = 120;
const READING_MS = 1000;

const slowest = (values, share) => values.toSorted((a, b) => a - b)[Math.ceil(values.length * share) - 1];

/** In the page: notes the time from each move of a slider until the frame that shows the answer to the last one. */
function watchAnswers() {
  const result = document.querySelector('[aria-label=Result]');
  let movedAt;
  document.addEventListener('input', (event) => (movedAt = event.timeStamp), true);
  new MutationObserver(() => {
    const since = movedAt;
    if (result.ariaBusy === 'true') return;
    requestAnimationFrame(() => setTimeout(() => since === movedAt && globalThis.answered(performance.now() - since)));
  }).observe(result, { attributeFilter: ['aria-busy'] });
}

async function openWhatIf(browser, { url, password }, planId) {
  const page = await browser.newPage({ baseURL: url, viewport: { width: 1440, height: 1100 } });
  const query = `mutation { signIn(email: "approver@example.com", password: "${password}") { token } }`;
  await page.request.post('/graphql', { data: { query } });
  let onAnswer;
  await page.exposeFunction('answered', (ms) => onAnswer?.(ms));
  await page.goto(`/plan/what-if?id=${planId}`);
  const spend = page.locator('[data-stat=Spend] dd').first();
  const reach = page.locator('[data-stat^=Reach] dd').first();
  await spend.waitFor();
  await page.evaluate(watchAnswers);
  await sleep(READING_MS);
  const figures = async () => `${await spend.getAttribute('title')} ${await reach.getAttribute('title')}`;
  const slider = (name) => page.getByRole('slider', { name, exact: true });

  return {
    /** Moves a slider by one key press, and gives the milliseconds until its answer is drawn. */
    async nudge(name, key) {
      const before = await figures();
      const answer = new Promise((resolve) => (onAnswer = resolve));
      await slider(name).press(key);
      const ms = await Promise.race([answer, sleep(30_000, undefined, { ref: false })]);
      if (ms === undefined || (await figures()) === before) throw new Error(`Moving "${name}" changed no figure.`);
      return ms;
    },
    /** Drags a slider to and fro with the mouse, without waiting for answers. */
    async drag(name) {
      const { x, y, width, height } = await slider(name).boundingBox();
      await page.mouse.move(x + width / 2, y + height / 2);
      await page.mouse.down();
      for (let step = 0; step < DRAG_STEPS; step++) {
        await page.mouse.move(x + width * (0.6 + 0.15 * Math.sin(step / 8)), y + height / 2);
        await sleep(16);
      }
      await page.mouse.up();
    },
  };
}

/** How long each of another user's requests takes until `work` is done. */
async function readingDuring(work, read) {
  const times = [];
  let busy = true;
  const done = work.finally(() => (busy = false));
  while (busy) {
    times.push((await timed(read)).ms);
    await sleep(20);
  }
  await done;
  return times;
}

async function measure(server, browser) {
  const viewer = await signIn(server.url, 'viewer', server.password);
  const firms = await viewer.call('{ firms { scenarios { latestPlan { id } } } }');
  const { id } = firms[0].scenarios[0].latestPlan;
  const read = () => viewer.call('query ($id: ID!) { plan(id: $id) { name periods { period spend reach } } }', { id });
  const page = await openWhatIf(browser, server, id);

  const first = await page.nudge('Budget of All periods', 'ArrowLeft');
  const budgets = await repeated(MOVES, () => page.nudge('Budget of All periods', 'ArrowLeft'));
  const weights = await repeated(8, (move) => page.nudge(`Weight of P${1 + (move % 3)}`, 'PageUp'));
  const moves = [...budgets, ...weights];
  const quiet = await readingDuring(sleep(2000), read);
  const meanwhile = await readingDuring(page.drag('Budget of All periods'), read);

  return [
    timeFigure(
      'slider to answer on screen, case study: the first move, 1 s after opening it on a new server',
      first,
      300,
    ),
    timeFigure(`the median of the next ${moves.length} moves of budgets and weights`, median(moves), 300),
    timeFigure('the slowest of them', Math.max(...moves), 300),
    timeFigure("another user's requests while a slider is dragged, 95th percentile", slowest(meanwhile, 0.95), 200),
    { work: 'the same requests on an idle server', measured: duration(slowest(quiet, 0.95)) },
  ];
}

export default async function () {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium or Chrome is on PATH.');
  const server = await startDemo();
  let browser;
  try {
    browser = await chromium.launch({ executablePath });
    return await measure(server, browser);
  } finally {
    await browser?.close();
    await server.stop();
  }
}
