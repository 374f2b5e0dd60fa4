/** Names match whatever their letter case, spacing or Unicode form: compare these keys, and show the names. */
export function nameKey(name: string): string {
  return name.normalize('NFKC').trim().replace(/\s+/g, ' ').toLowerCase();
}

function editDistance(a: string, b: string): number {
  let previous = Array.from({ length: b.length + 1 }, (_, index) => index);
  for (let i = 1; i <= a.length; i++) {
    const current = [i];
    for (let j = 1; j <= b.length; j++) {
      current[j] = Math.min(previous[j] + 1, current[j - 1] + 1, previous[j - 1] + (a[i - 1] === b[j - 1] ? 0 : 1));
    }
    previous = current;
  }
  return previous[b.length];
}

/** The known name that `name` was most likely meant to be, if any is close. */
export function nearestName(name: string, known: Iterable<string>): string | undefined {
  const key = nameKey(name).slice(0, 60);
  let nearest: string | undefined;
  let least = Math.max(2, Math.floor(key.length / 2)) + 1;
  for (const candidate of known) {
    const other = nameKey(candidate).slice(0, 60);
    const contains = Math.min(key.length, other.length) > 2 && (other.includes(key) || key.includes(other));
    const distance = Math.min(editDistance(key, other), contains ? 2 : Infinity);
    if (distance < least) [nearest, least] = [candidate, distance];
  }
  return nearest;
}

/** A sentence to append to a message about an unknown name, or nothing. */
export function didYouMean(name: string, known: Iterable<string>): string {
  const nearest = nearestName(name, known);
  return nearest === undefined ? '' : ` Did you mean "${nearest}"?`;
}
