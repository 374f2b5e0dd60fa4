export const rounded = (value) => value.toLocaleString('en', { maximumSignificantDigits: 3 });

export const duration = (ms) => (ms < 1000 ? `${rounded(ms)} ms` : `${rounded(ms / 1000)} s`);

export const memory = (bytes) => (bytes < 1e9 ? `${rounded(bytes / 1e6)} MB` : `${rounded(bytes / 1e9)} GB`);

/** The most memory that this process has held, in bytes. */
export const peakMemory = () => process.resourceUsage().maxRSS * 1024;

export const median = (values) => values.toSorted((a, b) => a - b)[values.length >> 1];

/** Calls `work` and returns `{ ms, result }`. */
export async function timed(work) {
  const started = performance.now();
  const result = await work();
  return { ms: performance.now() - started, result };
}

/** Calls `work` several times, one after another, and returns what each gave. */
export async function repeated(times, work) {
  const results = [];
  for (let run = 0; run < times; run++) results.push(await work(run));
  return results;
}

const under = (format) => (work, value, limit) => ({
  work,
  measured: format(value),
  target: `under ${format(limit)}`,
  met: value < limit,
});

/** `(work, ms, limit)` */
export const timeFigure = under(duration);

/** `(work, bytes, limit)` */
export const memoryFigure = under(memory);

/** How many times as long `ms` is as `baseMs`, against `atLeast` or `atMost`. */
export function ratioFigure(work, ms, baseMs, { atLeast, atMost }) {
  const ratio = ms / baseMs;
  return {
    work,
    measured: `${rounded(ratio)} times (${duration(ms)} against ${duration(baseMs)})`,
    target: atLeast ? `at least ${atLeast} times` : `at most ${atMost} times`,
    met: atLeast ? ratio >= atLeast : ratio <= atMost,
  };
}
