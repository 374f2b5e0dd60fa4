// The entry point of the thread in which HiGHS runs.
import { loadHighs, runJob } from './job.js';
import { nodeThreads } from './node-threads.js';

const port = nodeThreads()!.parentPort;
const highs = await loadHighs();

port.on('message', (job) => {
  port.postMessage({ kind: 'started' });
  const answer = runJob(highs, job, (sofar) => port.postMessage({ kind: 'progress', answer: sofar }));
  port.postMessage({ kind: 'answer', answer });
});
