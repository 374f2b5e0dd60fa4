/** Work that is paced takes at most this share of the time. */
const MOST_SHARE = 0.15;

export interface Paced<Value> {
  offer(this: void, value: Value): void;
  /** Drops what is still waiting. */
  end(): void;
}

/** Passes on the first value at once, and after that only the newest, at most every `ms`. */
export function paced<Value>(ms: number, send: (value: Value) => void): Paced<Value> {
  let waiting: [Value] | undefined;
  let timer: NodeJS.Timeout | undefined;
  const flush = (): void => {
    timer = undefined;
    if (!waiting) return;
    const [value] = waiting;
    const started = performance.now();
    waiting = undefined;
    send(value);
    timer = setTimeout(flush, Math.max(ms, (performance.now() - started) / MOST_SHARE));
  };
  return {
    offer(value) {
      waiting = [value];
      if (!timer) flush();
    },
    end: () => clearTimeout(timer),
  };
}
