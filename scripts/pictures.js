// node scripts/pictures.js: starts the demo, and takes every picture in docs/images again. Build first.
import { fileURLToPath } from 'node:url';
import { chromium } from 'playwright-core';
import { findChromium, startDemo } from '../bench/lib/demo-server.js';
import { signIn } from '../bench/lib/server.js';

const WIDTH = 1280;

async function readDemoYear(api) {
  const firms = await api.call('{ firms { scenarios { id latestPlan { id reviewState } } } }');
  const withPlan = (state) => firms.at(-1).scenarios.find(({ latestPlan }) => latestPlan.reviewState === state);
  const year = withPlan('APPROVED');
  return { scenario: year.id, plan: year.latestPlan.id, replan: withPlan('PENDING').latestPlan.id };
}

async function selectRange(page) {
  await page.getByRole('gridcell', { name: '820', exact: true }).click();
  await page.keyboard.press('Shift+ArrowDown');
  await page.keyboard.press('Shift+ArrowDown');
}

async function showWholeYear(page) {
  await page.getByText('Fit to screen').click();
  await page.locator('select', { hasText: 'To medium' }).selectOption({ label: 'To medium' });
}

async function cutPot(page) {
  const pot = page.getByRole('slider').first();
  await pot.press('PageDown');
  await pot.blur();
  await page.getByRole('button', { name: 'Save as scenario', disabled: false }).waitFor();
  await page
    .getByText(/Solving…|Still improving/)
    .first()
    .waitFor({ state: 'hidden' });
}

const picturesOf = ({ scenario, plan, replan }) => [
  { name: 'overview', path: '/', height: 1000 },
  { name: 'flowchart', path: `/plan?id=${plan}&view=flowchart`, height: 1080, prepare: showWholeYear },
  { name: 'campaign', path: `/plan?id=${plan}&view=campaigns` },
  { name: 'what-if', path: `/plan/what-if?id=${plan}`, prepare: cutPot },
  { name: 'report', path: `/plan/report?id=${plan}`, height: 1100 },
  { name: 'orders', path: '/orders', height: 980 },
  { name: 'changes', path: `/plan?id=${replan}&view=changes`, height: 760 },
  { name: 'grid', path: `/scenario/tables?id=${scenario}&table=rates`, height: 640, prepare: selectRange },
];

async function settled(page) {
  await page.locator('main:not(:has([data-loading]))').waitFor();
  await page.evaluate('document.fonts.ready');
  // Charts take a moment to grow into place.
  await page.waitForTimeout(800);
}

const executablePath = findChromium('chromium-headless-shell');
if (!executablePath) throw new Error('No Chromium or Chrome is on PATH.');
const demo = await startDemo();
let browser;
try {
  browser = await chromium.launch({ executablePath });
  const api = await signIn(demo.url, 'planner', demo.password);
  for (const { name, path, height = 860, prepare } of picturesOf(await readDemoYear(api))) {
    const page = await browser.newPage({
      locale: 'en-GB',
      viewport: { width: WIDTH, height },
      extraHTTPHeaders: { authorization: `Bearer ${api.token}` },
    });
    page.setDefaultTimeout(120_000);
    await page.goto(demo.url + path);
    await settled(page);
    await prepare?.(page);
    await page.mouse.move(0, 0);
    await settled(page);
    await page.screenshot({ path: fileURLToPath(new URL(`../docs/images/${name}.png`, import.meta.url)) });
    await page.close();
    console.log(`docs/images/${name}.png`);
  }
} finally {
  await browser?.close();
  await demo.stop();
}
