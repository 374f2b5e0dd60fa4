import { authorise } from '../access/policy.js';
import type { FirmEvent } from '../platform/events.js';
import type { Context } from './context.js';

const MAX_WAITING = 1000;

/**
 * The source of a subscription: `null` at the start and whenever events may have been missed, so that the client gets
 * the present state, and then each of the firm's events that `matches`. The caller's rights are read again for each.
 */
export function watch(
  context: Context,
  firmId: string,
  matches: (event: FirmEvent) => boolean,
): AsyncIterableIterator<FirmEvent | null> {
  authorise(context.actor, 'READ', firmId);
  const { events } = context.services;
  const waiting = new Map<string, FirmEvent | null>([['', null]]);
  let wake = (): void => {};
  let done = false;

  const onMissed = (): void => {
    waiting.clear();
    waiting.set('', null);
    wake();
  };
  const onEvent = (event: FirmEvent): void => {
    if (event.firmId !== firmId || !matches(event)) return;
    if (waiting.size >= MAX_WAITING) return onMissed();
    waiting.set(`${event.kind} ${event.id}`, event);
    wake();
  };
  const finish = (): IteratorReturnResult<undefined> => {
    done = true;
    events.off('event', onEvent).off('missed', onMissed);
    wake();
    return { done, value: undefined };
  };
  events.on('event', onEvent).on('missed', onMissed);

  return {
    async next() {
      while (!done && waiting.size === 0) await new Promise<void>((resolve) => (wake = resolve));
      if (done) return finish();
      const [[key, value]] = waiting;
      waiting.delete(key);
      try {
        await context.refresh();
      } catch (error) {
        finish();
        throw error;
      }
      return context.signedIn && context.actor.memberships.has(firmId) ? { done: false, value } : finish();
    },
    return: () => Promise.resolve(finish()),
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}
