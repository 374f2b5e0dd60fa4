import { chromium } from 'playwright-core';
import { findChromium, startDemo } from '../lib/demo-server.js';
import { duration, median, timed, timeFigure } from '../lib/figures.js';
import { signIn } from '../lib/server.js';

const ROWS = 100_000;
const PASTED = 10_000;
const UNIT_RATE = 6;

async function newRateCard(api) {
  const [{ cycles, segments, media }] = await api.call('{ firms { cycles { id } segments { name } media { name } } }');
  const id = await api.create(`createScenario(cycleId: "${cycles[0].id}", name: "Large")`);
  const edits = Array.from({ length: ROWS }, (_, index) => ({
    table: 'RATES',
    key: {
      segment: segments[index % segments.length].name,
      medium: media[Math.floor(index / 7) % media.length].name,
      vehicle: `Vehicle ${Math.floor(index / 10)}`,
      slot: `Slot ${index % 10}`,
    },
    values: { audience: 1000 + ((index * 7919) % 90_000), unit_rate: 100 + ((index * 104_729) % 5000) },
  }));
  await api.call(
    'mutation ($id: ID!, $edits: [EditInput!]!) { editScenario(scenarioId: $id, baseRevision: 1, edits: $edits) { id } }',
    { id, edits },
  );
  return id;
}

/** In the page: scrolls by a step in each frame. */
async function scroll({ frames, step }) {
  const grid = document.querySelector('[role=grid]');
  for (let frame = 0; frame < frames; frame++) {
    grid.scrollTop += step;
    await new Promise(requestAnimationFrame);
  }
}

function pasteRates(count) {
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', Array.from({ length: count }, (_, index) => `${index}.5`).join('\n'));
  document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
}

/** Figures are the CPU time of the page's main thread, which is what makes a grid feel slow. */
async function measure(page, url) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const drawn = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  async function cost(act, times = 1) {
    const costs = [];
    for (let time = 0; time < times; time++) {
      const before = await busyMs();
      await act(time);
      await drawn();
      costs.push((await busyMs()) - before);
    }
    return median(costs);
  }
  const saved = () =>
    page.waitForFunction(() => document.querySelector('[aria-label=Saving]')?.textContent === 'Saved', null, {
      polling: 100,
    });
  const figure = (work, ms, limit) => (limit ? timeFigure(work, ms, limit) : { work, measured: duration(ms) });

  const opening = await timed(() => page.goto(url).then(saved));
  await page.locator(`[data-row="0"][data-column="${UNIT_RATE}"]`).click();
  const { keyboard } = page;
  return [
    figure('open a table of 100,000 rows, by the clock', opening.ms),
    figure("the page's CPU time to move one cell", await cost(() => keyboard.press('ArrowDown'), 41), 17),
    figure('type a character', await cost(() => keyboard.press('1'), 5), 17),
    figure('enter a value and save it', await cost((time) => keyboard.type(`${time}\n`).then(saved), 5), 200),
    figure('scroll three rows', (await cost(() => page.evaluate(scroll, { frames: 100, step: 90 }))) / 100, 17),
    figure(
      'jump to another screenful',
      (await cost(() => page.evaluate(scroll, { frames: 30, step: 90_000 }))) / 30,
      100,
    ),
    figure(
      `paste ${PASTED.toLocaleString('en')} rates and save them`,
      await cost(() => page.evaluate(pasteRates, PASTED).then(saved)),
    ),
    figure('sort by vehicle', await cost(() => page.locator('[role=columnheader][aria-colindex="5"]').click())),
    figure('search', await cost(() => page.locator('[aria-label="Search the table"]').fill('vehicle 77'))),
  ];
}

export default async function grid() {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium or Chrome is on PATH.');
  const demo = await startDemo();
  let browser;
  try {
    browser = await chromium.launch({ executablePath });
    const api = await signIn(demo.url, 'planner', demo.password);
    const id = await newRateCard(api);
    const page = await browser.newPage({
      locale: 'en-GB',
      viewport: { width: 1440, height: 900 },
      extraHTTPHeaders: { authorization: `Bearer ${api.token}` },
    });
    page.setDefaultTimeout(120_000);
    return await measure(page, new URL(`/scenario/tables?id=${id}`, demo.url).href);
  } finally {
    await browser?.close();
    await demo.stop();
  }
}
