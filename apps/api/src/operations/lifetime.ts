import type { Logger } from 'pino';

/** Names something to stop at the end. Things stop in the reverse of the order in which they were named. */
export type Defer = (stop: () => Promise<void>) => void;

const signals = ['SIGINT', 'SIGTERM', 'SIGHUP'] as const;
/** Under the 30 s that service managers usually allow. */
const deadlineMs = 25_000;
/** One Ctrl-C arrives twice under npm: from the terminal, and passed on. */
const repeatedSignalMs = 1000;

/** Runs `work`, then stops what it started, whether it failed or not. */
export async function withCleanUp<T>(work: (defer: Defer) => Promise<T>): Promise<T> {
  const stops: (() => Promise<void>)[] = [];
  const stopAll = async (): Promise<void> => {
    await stops.pop()?.().finally(stopAll);
  };
  try {
    return await work((stop) => stops.push(stop));
  } finally {
    await stopAll();
  }
}

/** Starts a service, and stops it in good order at a signal. A second signal, or the deadline, ends it at once. */
export async function runUntilSignal(log: Logger, start: (defer: Defer) => Promise<void>): Promise<void> {
  // Whoever was reading the output may go first, and that must not cut the shutdown short.
  for (const stream of [process.stdout, process.stderr]) stream.on('error', () => {});
  process.on('unhandledRejection', (err) => log.error({ err }, 'A background task failed'));
  process.on('uncaughtException', (err) => {
    log.fatal({ err }, 'Stopping after an unexpected error');
    process.exit(1);
  });

  const signalled = new Promise<void>((resolve) => {
    let firstAt: number | undefined;
    const giveUp = (): never => {
      log.warn('Stopping without waiting');
      process.exit(1);
    };
    for (const signal of signals) {
      process.on(signal, () => {
        if (firstAt !== undefined) return Date.now() - firstAt > repeatedSignalMs ? giveUp() : undefined;
        firstAt = Date.now();
        log.info({ signal }, 'Stopping');
        setTimeout(giveUp, deadlineMs).unref();
        resolve();
      });
    }
  });

  await withCleanUp(async (defer) => {
    await start(defer);
    await signalled;
  });
  log.info('Stopped');
}
