import { setTimeout as sleep } from 'node:timers/promises';
import pino from 'pino';
import { afterAll, expect, inject, test } from 'vitest';
import { whatIfTasks } from '../dist/features/what-if/tasks.js';
import { ThreadPool } from '../dist/platform/threads/thread-pool.js';
import { limited, unlimited } from './support/runaway-thread.js';

const threads = new ThreadPool(
  new URL('./support/runaway-thread.js', import.meta.url),
  inject('server').databaseUrl,
  pino({ level: 'silent' }),
  { maxThreads: 1, heapMb: 96, overrunSeconds: 1 },
);
afterAll(() => threads.stop());

test('a task that runs far past its limit is stopped, and its thread is freed for the next', async () => {
  const counter = new Int32Array(new SharedArrayBuffer(4));
  await expect(threads.run(limited.spin, counter)).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('ran far past its time limit of 0.1 s'),
  });
  expect(await threads.run(limited.answer)).toBe(42);
  const [count] = counter;
  await sleep(100);
  expect(counter[0]).toBe(count);
});

test('time spent waiting for a thread does not count', async () => {
  const [, answer] = await Promise.all([threads.run(unlimited.wait, 1500), threads.run(limited.answer)]);
  expect(answer).toBe(42);
});

test('every what-if task has the stated limit', () => {
  const { showWhatIf: live, ...others } = whatIfTasks;
  expect(new Set(Object.values(others).map(({ limitSeconds }) => limitSeconds))).toEqual(new Set([20]));
  expect(live.limitSeconds).toBe(60);
});

test.each(['fillHeap', 'allocate'])('a thread that runs out of memory says so: %s', async (task) => {
  await expect(threads.run(unlimited[task])).rejects.toMatchObject({
    code: 'LIMIT_EXCEEDED',
    message: expect.stringContaining('ran out of memory'),
  });
  await expect(threads.run(unlimited.fail)).rejects.toThrow('A fault in the code');
});
