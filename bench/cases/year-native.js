// Gives our exported model of a year to native HiGHS and SCIP. Both are on conda-forge:
//
//   micromamba create -p DIR -c conda-forge highs scip
//   PATH=DIR/bin:$PATH npm run bench -- year-native
//
// The comparison favours them. They get our goals, which our own time includes, and their plans are scored by the
// export's tangents, which overstate the curves.
import { execFileSync } from 'node:child_process';
import { mkdtemp, rm, stat, writeFile } from 'node:fs/promises';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { fileURLToPath } from 'node:url';
import { scenarioCsvs } from '@reachplan/files';
import { duration, memory, rounded, timed } from '../lib/figures.js';
import { HOW_TO_INSTALL, NATIVE_SOLVERS, runNative, versionOf } from '../lib/native-solvers.js';
import { proven } from '../lib/scenarios.js';
import { attained, GAP, percent, solveYear, year } from '../lib/year.js';

const CLI = fileURLToPath(new URL('../../apps/cli/bin/reachplan.js', import.meta.url));
const TIMES = 10;

async function exportYear(folder, { campaigns }) {
  const scenario = await mkdtemp(join(folder, 'scenario-'));
  for (const [name, text] of Object.entries(scenarioCsvs(year()))) await writeFile(join(scenario, name), text);
  const [goals, file] = [join(folder, 'plan.json'), join(folder, 'year.mps')];
  await writeFile(goals, JSON.stringify({ campaigns }));
  const { ms } = await timed(() =>
    execFileSync(process.execPath, [CLI, 'export', scenario, '--goals', goals, '--out', file]),
  );
  return { file, ms, bytes: (await stat(file)).size };
}

function described(primal, left) {
  if (primal === undefined) return 'no plan';
  if (primal > 1 - 1e-6) return 'only a plan that it scores at 0%';
  return `attains ${percent(1 - primal)}, gap ${percent(left / (1 - primal))}`;
}

/**
 * The export minimises the weighted shortfall, which is 1 less what is attained. A solver's own gap is a share of that
 * shortfall and ours is a share of what is attained, so the solver is told the distance that 1% comes to.
 */
function race(solver, file, ours) {
  const [limitMs, distance] = [TIMES * ours.ms, GAP * attained(ours)];
  const { ms, primal, dual = 0 } = runNative(solver, file, { limitMs, distance });
  if (dual > 1 - attained(ours) + 1e-6) throw new Error(`${solver.name}'s bound, ${dual}, rules out our checked plan.`);
  const left = primal === undefined ? Infinity : primal - Math.max(0, dual);
  return {
    work: `native ${solver.name} ${versionOf(solver)}, given our export and ${TIMES} times our time`,
    measured: `${described(primal, left)} after ${duration(ms)} (${rounded(ms / ours.ms)} times)`,
    target: `not at 1% within ${TIMES} times`,
    met: left > distance || ms >= limitMs,
  };
}

export default async function () {
  const installed = NATIVE_SOLVERS.filter(versionOf);
  const skipped = NATIVE_SOLVERS.filter((solver) => !installed.includes(solver)).map(({ name, program }) => ({
    work: `native ${name}`,
    measured: `skipped: \`${program}\` is not on \`PATH\`. Run ${HOW_TO_INSTALL}`,
  }));
  if (installed.length === 0) return skipped;

  const ours = proven(await solveYear({}));
  const folder = await mkdtemp(join(tmpdir(), 'reachplan-bench-'));
  try {
    const { file, ms, bytes } = await exportYear(folder, ours);
    return [
      {
        work: 'Reachplan, goals included',
        measured: `attains ${percent(attained(ours))}, gap ${percent(ours.gap)} after ${duration(ours.ms)}`,
      },
      { work: 'its export as MPS, with the goals given', measured: `${memory(bytes)} in ${duration(ms)}` },
      ...installed.map((solver) => race(solver, file, ours)),
      ...skipped,
    ];
  } finally {
    await rm(folder, { recursive: true });
  }
}
