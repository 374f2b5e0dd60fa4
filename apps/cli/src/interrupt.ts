import { showStopping } from './output/terminal.js';

/** Runs a search that the first Ctrl-C stops, so that its best plan is kept. The second ends the program as usual. */
export async function stoppable<T>(search: (signal: AbortSignal) => Promise<T>): Promise<T> {
  const controller = new AbortController();
  const onInterrupt = (): void => {
    // Both presses may have come while the solver held the thread.
    if (controller.signal.aborted) return void process.off('SIGINT', onInterrupt).kill(process.pid, 'SIGINT');
    controller.abort();
    showStopping();
    setImmediate(() => process.off('SIGINT', onInterrupt));
  };
  process.on('SIGINT', onInterrupt);
  try {
    return await search(controller.signal);
  } finally {
    process.off('SIGINT', onInterrupt);
  }
}
