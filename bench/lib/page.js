import { chromium } from 'playwright-core';
import { findChromium, startDemo } from './demo-server.js';
import { median } from './figures.js';
import { signIn } from './server.js';

/** Gives `work` a new demo server's address, its API and a page of Chromium, both signed in to an account. */
export async function withPage(account, work) {
  const executablePath = findChromium();
  if (!executablePath) throw new Error('No Chromium or Chrome is on PATH.');
  const demo = await startDemo();
  let browser;
  try {
    browser = await chromium.launch({ executablePath });
    const api = await signIn(demo.url, account, demo.password);
    const page = await browser.newPage({
      locale: 'en-GB',
      viewport: { width: 1440, height: 900 },
      extraHTTPHeaders: { authorization: `Bearer ${api.token}` },
    });
    const [{ id }] = await api.call('{ firms { id } }');
    await page.addInitScript((first) => (localStorage['reachplan.firm'] ??= first), id);
    page.setDefaultTimeout(120_000);
    return await work({ url: demo.url, api, page });
  } finally {
    await browser?.close();
    await demo.stop();
  }
}

/** In the page: scrolls by a step in each frame. */
export async function scroll({ frames, step, side = 'scrollTop' }) {
  const grid = document.querySelector('[role$=grid]');
  for (let frame = 0; frame < frames; frame++) {
    grid[side] += step;
    await new Promise(requestAnimationFrame);
  }
}

/** Gives `cost(act, times)`: the median CPU time of the page's main thread, which is what makes a grid feel slow. */
export async function costIn(page) {
  const session = await page.context().newCDPSession(page);
  await session.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busyMs = async () =>
    1000 * (await session.send('Performance.getMetrics')).metrics.find(({ name }) => name === 'TaskDuration').value;
  const drawn = () => page.evaluate(() => new Promise((done) => requestAnimationFrame(() => setTimeout(done))));
  return async (act, times = 1) => {
    const costs = [];
    for (let time = 0; time < times; time++) {
      const before = await busyMs();
      await act(time);
      await drawn();
      costs.push((await busyMs()) - before);
    }
    return median(costs);
  };
}
