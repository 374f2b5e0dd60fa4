import type { Context } from '../../request/context.js';
import { whatIfTasks } from './tasks.js';
import type { PlanAt, Trial } from './trials.js';
import type { WhatIf } from './what-if-edits.js';

/** A failure travels as a value, since a subscription whose source throws takes its socket with it. */
export type TrialUpdate = { trial: Trial } | { failure: unknown };

/** Each user's latest live what-if in this process. */
const latest = new Map<string, { stop: AbortController; ended: Promise<void> }>();

/** Stops the user's earlier what-if, and waits for it, so that this one gets the thread that has the plan in memory. */
function runAfterEarlier(userId: string, stop: AbortController, work: () => Promise<void>): void {
  const earlier = latest.get(userId);
  earlier?.stop.abort();
  const ended = (earlier?.ended ?? Promise.resolve()).then(work).finally(() => {
    if (latest.get(userId)?.stop === stop) latest.delete(userId);
  });
  latest.set(userId, { stop, ended });
}

/** The source of a live what-if: each better plan, and then the last. A slow reader skips to the newest. */
export function watchWhatIf(context: Context, whatIf: WhatIf & PlanAt): AsyncIterableIterator<TrialUpdate> {
  const stop = new AbortController();
  let waiting: TrialUpdate | undefined;
  let state: 'solving' | 'solved' | 'left' = 'solving';
  let wake = (): void => {};
  const offer = (update: TrialUpdate): void => {
    waiting = update;
    wake();
  };

  runAfterEarlier(context.actor.userId, stop, async () => {
    if (state === 'left') return;
    const last = await context.services.liveThreads
      .run(whatIfTasks.showWhatIf, whatIf, { stop: stop.signal, onInterim: (trial) => offer({ trial }) })
      .then(
        (trial) => ({ trial }),
        (failure: unknown) => ({ failure }),
      );
    if (state === 'solving') state = 'solved';
    offer(last);
  });

  const leave = (): IteratorReturnResult<undefined> => {
    state = 'left';
    stop.abort();
    wake();
    return { done: true, value: undefined };
  };
  return {
    async next() {
      while (state === 'solving' && !waiting) await new Promise<void>((resolve) => (wake = resolve));
      const value = waiting;
      waiting = undefined;
      if (state === 'left' || !value) return leave();
      await context.refresh().catch((error: unknown) => {
        leave();
        throw error;
      });
      return context.signedIn ? { done: false, value } : leave();
    },
    return: () => Promise.resolve(leave()),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
