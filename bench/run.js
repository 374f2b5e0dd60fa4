// Runs the benchmarks in cases/, or those whose file names contain one of the arguments, and prints a Markdown table.
//
// A case's default export is an async function, which runs in a process of its own. It returns a list of figures,
// `{ work, measured, target, met }`, all text but `met`. lib/figures.js makes the usual kinds.
import { readdirSync } from 'node:fs';
import { cpus, totalmem } from 'node:os';
import { inNewProcess } from './lib/process.js';

const folder = new URL('cases/', import.meta.url);
const all = readdirSync(folder)
  .filter((file) => file.endsWith('.js'))
  .map((file) => file.slice(0, -'.js'.length))
  .sort();
const wanted = process.argv.slice(2);
const unknown = wanted.filter((word) => !all.some((name) => name.includes(word)));
if (unknown.length > 0) {
  console.error(`No benchmark is called ${unknown.join(' or ')}. There are: ${all.join(', ')}.`);
  process.exit(2);
}

const verdict = ({ met }) => (met === undefined ? '' : met ? 'met' : '**missed**');
const rows = [];
for (const name of all.filter((name) => wanted.length === 0 || wanted.some((word) => name.includes(word)))) {
  console.error(`${name}...`);
  const figures = await inNewProcess(new URL(`${name}.js`, folder), 'default').catch((error) => [
    { work: 'failed', measured: error.message.split('\n')[0], met: false },
  ]);
  for (const figure of figures) {
    const { work, measured, target } = figure;
    console.error(`  ${work}: ${measured}${target ? ` (target: ${target}) ${verdict(figure)}` : ''}`);
    rows.push([`\`${name}\``, work, measured, target ?? '', verdict(figure)]);
    if (figure.met === false) process.exitCode = 1;
  }
}

const memory = `${Math.round(totalmem() / 2 ** 30)} GB`;
console.log(`\n${cpus().length} cores of ${cpus()[0]?.model}, ${memory}, Node ${process.versions.node}.\n`);
for (const row of [['benchmark', 'work', 'measured', 'target', 'result'], Array(5).fill('---'), ...rows]) {
  console.log(`| ${row.join(' | ')} |`);
}
