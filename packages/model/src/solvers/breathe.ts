const EVERY_MS = 50;

let last = 0;

/** Now and then lets the event loop run, so that a long search can be stopped or watched. */
export async function breathe({ signal, onBetter }: { signal?: AbortSignal; onBetter?: unknown }): Promise<void> {
  if (!(signal || onBetter) || performance.now() - last < EVERY_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  last = performance.now();
}
