// A thread whose tasks misbehave as a solver might.
import { setTimeout as sleep } from 'node:timers/promises';
import { taskRunner } from '../../dist/platform/threads/task-runner.js';
import { defineTasks } from '../../dist/platform/threads/task.js';

export const limited = defineTasks(
  'limited',
  {
    async spin(_tools, counter) {
      for (const end = Date.now() + 60_000; Date.now() < end;) Atomics.add(counter, 0, 1);
    },
    answer: async () => 42,
  },
  { limitSeconds: 0.1 },
);

export const unlimited = defineTasks('unlimited', {
  wait: (_tools, ms) => sleep(ms),
  async fillHeap() {
    return Array.from({ length: 5000 }, () => new Array(10_000).fill(0.5)).length;
  },
  allocate: async () => new ArrayBuffer(2 ** 52).byteLength,
  fail: async () => Promise.reject(new Error('A fault in the code')),
});

let run;
export default (request) => (run ??= taskRunner([limited, unlimited]))(request);
