import { duration, timed, timeFigure } from '../lib/figures.js';
import { costIn, scroll, withPage } from '../lib/page.js';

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

function pasteRates(count) {
  const clipboardData = new DataTransfer();
  clipboardData.setData('text/plain', Array.from({ length: count }, (_, index) => `${index}.5`).join('\n'));
  document.activeElement.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true }));
}

async function measure(page, url) {
  const cost = await costIn(page);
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

export default function grid() {
  return withPage('planner', async ({ url, api, page }) =>
    measure(page, new URL(`/scenario/tables?id=${await newRateCard(api)}`, url).href),
  );
}
