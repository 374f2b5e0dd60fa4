import type { HighsAnswer, HighsJob } from './job.js';

export type ThreadMessage = { kind: 'started' } | { kind: 'progress' | 'answer'; answer: HighsAnswer };

export interface Thread {
  on(event: 'message', listener: (message: ThreadMessage) => void): void;
  on(event: 'error', listener: (error: Error) => void): void;
  removeAllListeners(event: 'message' | 'error'): void;
  postMessage(job: HighsJob): void;
  ref(): void;
  unref(): void;
  terminate(): Promise<number>;
}

interface WorkerThreads {
  Worker: new (file: URL, options: { execArgv: string[] }) => Thread;
  parentPort: {
    on(event: 'message', listener: (job: HighsJob) => void): void;
    postMessage(message: ThreadMessage): void;
  };
}

/** Node's threads, where there are any. They are not imported, so that the package still loads in a browser. */
export function nodeThreads(): WorkerThreads | undefined {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: string): WorkerThreads } };
  return process?.getBuiltinModule?.('node:worker_threads');
}
