import type { Highs } from 'highs';
import { loadHighs, runJob, type HighsAnswer, type HighsJob } from './job.js';
import { nodeThreads, type Thread } from './node-threads.js';

/** HiGHS looks at its clock only now and then, and sometimes never. It has this long to stop by itself. */
const GRACE_MS = 200;
const LONGEST_TIMER_MS = 2 ** 31 - 1;
/** A thread cannot run TypeScript, so this path leads to the built file from the source too. */
const THREAD_FILE = '../../../dist/solvers/highs/thread.js';

interface Watch {
  signal?: AbortSignal;
  onPoint?: (sofar: HighsAnswer) => void;
}

let idleThread: Thread | undefined;
let copyInThisThread: Promise<Highs> | undefined;

function runInThread(thread: Thread, job: HighsJob, { signal, onPoint }: Watch): Promise<HighsAnswer> {
  return new Promise((resolve, reject) => {
    let sofar: HighsAnswer = { status: 'stopped', bound: -Infinity };
    let timer: ReturnType<typeof setTimeout> | undefined;
    const release = (reusable: boolean): void => {
      clearTimeout(timer);
      signal?.removeEventListener('abort', end);
      thread.removeAllListeners('message');
      thread.unref();
      if (reusable && !idleThread) idleThread = thread;
      else void thread.terminate();
    };
    const end = (): void => {
      release(false);
      resolve(sofar);
    };
    signal?.addEventListener('abort', end);
    thread.removeAllListeners('error');
    thread.on('error', (cause) => {
      release(false);
      reject(new Error(`The HiGHS solver failed: ${cause.message}`, { cause }));
    });
    thread.on('message', (message) => {
      if (message.kind === 'started') {
        // Timed from here, so that a thread is never ended while it is still loading.
        const wait = Math.min(Math.max(0, job.stopAt - Date.now()) + GRACE_MS, LONGEST_TIMER_MS);
        timer = setTimeout(end, wait);
      } else if (message.kind === 'progress') {
        sofar = message.answer;
        onPoint?.(sofar);
      } else {
        release(!message.answer.spent);
        resolve(message.answer);
      }
    });
    thread.ref();
    thread.postMessage(job);
  });
}

async function runInThisThread(job: HighsJob): Promise<HighsAnswer> {
  const loading = (copyInThisThread ??= loadHighs());
  const highs = await loading;
  // Another solve may have spent this copy while we waited for it.
  if (copyInThisThread !== loading) return runInThisThread(job);
  const answer = runJob(highs, job, () => {});
  if (answer.spent) copyInThisThread = undefined;
  return answer;
}

/**
 * Runs HiGHS in a thread of its own, and ends that thread if HiGHS passes the deadline or `signal` is aborted. The
 * answer is then its best point so far. Outside Node it runs in the caller's thread, where nothing can end it.
 */
export function runHighs(request: Omit<HighsJob, 'stopAt'>, deadline: number, watch: Watch = {}): Promise<HighsAnswer> {
  if (watch.signal?.aborted) return Promise.resolve({ status: 'stopped', bound: -Infinity });
  const job = { ...request, stopAt: Date.now() + deadline - performance.now() };
  const threads = nodeThreads();
  if (!threads) return runInThisThread(job);
  const thread = idleThread ?? new threads.Worker(new URL(THREAD_FILE, import.meta.url), { execArgv: [] });
  idleThread = undefined;
  return runInThread(thread, job, watch);
}
