import { useSearchParams } from 'next/navigation';

type Params = Record<string, string | number | null | undefined>;

function withParams(path: string, search: URLSearchParams, changes: Params): string {
  for (const [name, value] of Object.entries(changes)) {
    if (value == null) search.delete(name);
    else search.set(name, String(value));
  }
  const query = search.toString().replaceAll('%2C', ',');
  return query ? `${path}?${query}` : path;
}

/** `href('/plan', { id })`. Null parameters are left out. */
export function href(path: string, params: Params): string {
  return withParams(path, new URLSearchParams(), params);
}

/** Changes the query string without leaving the page. Null removes a parameter. */
export function setParams(changes: Params, history: 'replace' | 'push' = 'replace'): void {
  const url = withParams(location.pathname, new URLSearchParams(location.search), changes);
  window.history[`${history}State`](null, '', url);
}

export function useParam(name: string): string | null {
  return useSearchParams().get(name);
}

/** State kept in the query string, which is one of `choices`. The first is the default. */
export function useChoice<const Value extends string>(
  name: string,
  choices: readonly Value[],
): [Value, (value: Value) => void] {
  const given = useParam(name);
  const value = choices.find((choice) => choice === given) ?? choices[0];
  return [value, (next) => setParams({ [name]: next === choices[0] ? null : next })];
}

/** `target` if it is a page of this site, so that a link cannot send someone elsewhere after signing in. */
export function localPath(target: string | null, origin: string): string {
  if (!target || !URL.canParse(target, origin)) return '/';
  const url = new URL(target, origin);
  return url.origin === origin && !url.pathname.startsWith('//') ? url.pathname + url.search + url.hash : '/';
}
