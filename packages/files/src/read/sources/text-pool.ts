const MOST_POOLED = 20_000;

/** Names repeat down a sheet. This gives back one string for all the copies of a text. */
export function textPool(): (text: string | undefined) => string | undefined {
  const pool = new Map<string, string>();
  return (text) => {
    if (text === undefined) return undefined;
    const known = pool.get(text);
    if (known !== undefined) return known;
    if (pool.size === MOST_POOLED) pool.clear();
    pool.set(text, text);
    return text;
  };
}
