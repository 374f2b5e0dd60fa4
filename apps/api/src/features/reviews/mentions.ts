const fold = (text: string): string => text.normalize('NFC').toLowerCase().replace(/\s+/g, ' ');

/** The members whose whole name follows an @. Where one name begins another, the longer is meant. */
export function mentionedIn(body: string, members: { id: string; name: string }[]): string[] {
  const named = members.map(({ id, name }) => ({ id, name: fold(name) }));
  const text = fold(body);
  const ids = [...text.matchAll(/(?<![\p{L}\p{N}])@/gu)].flatMap(({ index }) => {
    const rest = text.slice(index + 1);
    const fitting = named.filter(
      ({ name }) => rest.startsWith(name) && !/^[\p{L}\p{N}]/u.test(rest.slice(name.length)),
    );
    const longest = Math.max(...fitting.map(({ name }) => name.length));
    return fitting.filter(({ name }) => name.length === longest).map(({ id }) => id);
  });
  return [...new Set(ids)];
}
