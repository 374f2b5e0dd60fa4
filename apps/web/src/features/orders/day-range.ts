/** Such as "4–10 Jan 2027". Days are "YYYY-MM-DD", and either may be missing. */
export function dayRangeWriter(locale: string): (first: string | null, last: string | null) => string {
  const format = new Intl.DateTimeFormat(locale, { day: 'numeric', month: 'short', year: 'numeric', timeZone: 'UTC' });
  return (first, last) => {
    if (first && last) return format.formatRange(new Date(first), new Date(last));
    if (first) return `From ${format.format(new Date(first))}`;
    return last ? `To ${format.format(new Date(last))}` : '';
  };
}

export function periodRange(first: string | null, last: string | null): string {
  return first === last ? (first ?? '') : `${first} to ${last}`;
}
