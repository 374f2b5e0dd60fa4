import { duration, median, timed, timeFigure } from '../lib/figures.js';
import { costIn, scroll, withPage } from '../lib/page.js';
import { importScenario, planOf, requestSolve } from '../lib/server.js';
import { year } from '../lib/year.js';

const EDITS = 11;

/** In the page: the time from the next key to the frame that shows the results of the edit. */
function watchNextEdit() {
  const results = document.querySelector('[aria-label=Results]');
  window.updated = new Promise((done) => {
    const watch = ({ timeStamp }) => {
      const observer = new MutationObserver(() => {
        if (results.ariaBusy !== 'false') return;
        observer.disconnect();
        requestAnimationFrame(() => done(performance.now() - timeStamp));
      });
      observer.observe(results, { attributeFilter: ['aria-busy'] });
    };
    addEventListener('keydown', watch, { once: true, capture: true });
  });
}

export async function measure(page, url) {
  const cost = await costIn(page);
  const { keyboard } = page;
  const grid = page.getByRole('treegrid');
  const isWarm = page.waitForResponse((response) => response.request().postData()?.includes('MeasurePlan'));
  const opening = await timed(() => page.goto(url).then(() => grid.waitFor()));
  await isWarm;
  const rows = await grid.getAttribute('aria-rowcount');
  await grid.locator('[aria-level="4"]:has-text("points") [aria-selected]:not(.is-closed)').first().click();

  const updates = [];
  for (let edit = 0; edit < EDITS; edit++) {
    await keyboard.type(String(30 + edit));
    await page.evaluate(watchNextEdit);
    await keyboard.press('Tab');
    updates.push(await page.evaluate(() => window.updated));
  }
  const perFrame = async (motion) => (await cost(() => page.evaluate(scroll, motion))) / motion.frames;
  return [
    { work: `open 52 weeks by ${rows} rows, by the clock`, measured: duration(opening.ms) },
    timeFigure('from an edit to its totals, reach and broken limits, by the clock', median(updates), 200),
    timeFigure("the page's CPU time to move one cell", await cost(() => keyboard.press('ArrowDown'), 21), 17),
    timeFigure('scroll three rows', await perFrame({ frames: 100, step: 84 }), 17),
    timeFigure('scroll four rows, so that every frame draws new ones', await perFrame({ frames: 40, step: -112 }), 17),
    timeFigure('scroll one week', await perFrame({ frames: 20, step: 48, side: 'scrollLeft' }), 17),
  ];
}

export default function flowchart() {
  return withPage('admin', async ({ url, api, page }) => {
    const firmId = await api.create('createFirm(name: "A year", currency: "GBP")');
    // 450 placements under 51 headings. Any plan will do, so the gap is wide.
    const tables = year({ deals: true, size: { products: 3, regions: 10 } });
    const settings = { rows: [{ key: 'gap', value: 0.1 }] };
    const scenarioId = await importScenario(api, firmId, 'Year', { ...tables, settings });
    const id = await planOf(api, await requestSolve(api, scenarioId));
    const view = 'view=flowchart&by=week&measure=insertions&depth=3&placements=all';
    return measure(page, new URL(`/plan?id=${id}&${view}`, url).href);
  });
}
