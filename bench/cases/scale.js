import { mkdtemp, rm, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { scenarioCsvs } from '@reachplan/files';
import { solve } from '@reachplan/model';
import { memoryFigure, peakMemory, ratioFigure, timed, timeFigure } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { proven, rateCard, readTables } from '../lib/scenarios.js';

export async function planFolder(folder) {
  const { ms } = await timed(async () => proven(await solve(await readTables(folder))));
  return { ms, bytes: peakMemory() };
}

async function fromCsv(size) {
  const folder = await mkdtemp(join(tmpdir(), 'reachplan-bench-'));
  try {
    for (const [name, text] of Object.entries(scenarioCsvs(rateCard(size)))) await writeFile(join(folder, name), text);
    return await inNewProcess(import.meta.url, 'planFolder', folder);
  } finally {
    await rm(folder, { recursive: true });
  }
}

export default async function () {
  const onePeriod = await fromCsv({ placements: 10_000, products: 10 });
  const tenth = await fromCsv({ placements: 417, products: 20, periods: 12 });
  const million = await fromCsv({ placements: 4170, products: 20, periods: 12 });
  return [
    timeFigure('100,000 decisions in one period, from CSV to checked plan', onePeriod.ms, 5000),
    memoryFigure('its peak memory', onePeriod.bytes, 1e9),
    timeFigure('1,000,000 decisions (20 products, 12 periods), from CSV to checked plan', million.ms, 60_000),
    memoryFigure('its peak memory', million.bytes, 4e9),
    ratioFigure('its time against that of a tenth of it', million.ms, tenth.ms, { atMost: 15 }),
  ];
}
