import { nameKey, type NamedGroups, type Row } from '../tables/index.js';
import type { Brief, BriefEdit } from './brief.js';
import { keepRows } from './kept-rows.js';

/** Whether this is the row of `populations` for all periods with just this segment and product. */
export function countsPeopleOf(row: Row, key: { segment?: string; product?: string }): boolean {
  const same = (column: 'segment' | 'product') => nameKey(String(row[column] ?? '')) === nameKey(key[column] ?? '');
  return row.period == null && same('segment') && same('product');
}

/** The single segments behind the names in a rate card. */
export function regionsOf(named: readonly string[], groups: NamedGroups): string[] {
  return [...new Set(named.flatMap((name) => [...(groups.find('segment', name)?.members.values() ?? [name])]))];
}

/**
 * A rate card counts everyone, so each product gets its share of the market as its profile. Without that, a whole
 * audience would count as its people. Each region has the same share.
 */
export function peopleEdits(brief: Brief): BriefEdit[] {
  const count = (column: string, key: Parameters<typeof countsPeopleOf>[1]): number =>
    Number(brief.rows('populations').find((row) => countsPeopleOf(row, key))?.[column] ?? 0);
  const market = count('universe', {});
  const shares = brief
    .names('products', 'product')
    .map((product) => ({ product, share: Math.min(1, count('population', { product }) / market) }))
    .filter(({ share }) => market > 0 && share > 0);
  const regional = regionsOf(brief.names('rates', 'segment'), brief.groups).flatMap((segment) => {
    const everyone = count('universe', { segment });
    if (everyone === 0) return [];
    return shares.map(({ product, share }): [Row, number] => [{ segment, product }, Math.round(everyone * share)]);
  });
  const profiles = shares.map(({ product, share }): [Row, number] => [{ product }, Number(share.toPrecision(6))]);
  return [...keepRows(brief, 'profiles', 'share', profiles), ...keepRows(brief, 'populations', 'population', regional)];
}
