const EVERY_MS = 50;

let last = 0;

/** Now and then lets the event loop run, so that a signal can arrive in the middle of a long search. */
export async function breathe(signal: AbortSignal | undefined): Promise<void> {
  if (!signal || performance.now() - last < EVERY_MS) return;
  await new Promise((resolve) => setTimeout(resolve));
  last = performance.now();
}
