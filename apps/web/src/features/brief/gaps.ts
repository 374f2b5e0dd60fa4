import { countsPeopleOf, regionsOf, type NamedGroups, type Row } from '@reachplan/model/tables';

export interface Gap {
  step: 'products' | 'rates' | 'campaigns';
  message: string;
}

type Entered = Record<'products' | 'populations' | 'rates' | 'campaigns', readonly Row[]>;

/** Regions' counts are often rounded. */
const ROUNDING = 1.02;

/** What a brief still needs. The tables may be valid without it, but their reach would mislead. */
export function gapsIn({ products, populations, rates, campaigns }: Entered, groups: NamedGroups): Gap[] {
  const gaps: Gap[] = [];
  const need = (step: Gap['step'], message: string): number => gaps.push({ step, message });
  const count = (column: string, key: Parameters<typeof countsPeopleOf>[1]): number =>
    Number(populations.find((row) => countsPeopleOf(row, key))?.[column] ?? 0);
  const namesIn = (rows: readonly Row[], column: string): string[] =>
    rows.map((row) => row[column]).filter((name) => typeof name === 'string');

  const market = count('universe', {});
  if (!market) need('products', 'Say how many people the market has.');
  if (products.length === 0) need('products', 'Add a product.');
  for (const product of namesIn(products, 'product')) {
    const people = count('population', { product });
    if (!people) need('products', `Say how many people ${product} is for.`);
    else if (market && people > market) need('products', `${product} is for more people than the market has.`);
  }

  if (rates.length === 0) need('rates', 'Add something to buy to the rate card.');
  const regions = regionsOf(namesIn(rates, 'segment'), groups);
  const counts = regions.map((segment) => count('universe', { segment }));
  for (const [at, region] of regions.entries()) if (!counts[at]) need('rates', `Say how many people ${region} has.`);
  if (market && counts.reduce((sum, people) => sum + people, 0) > market * ROUNDING) {
    need(
      'rates',
      'The regions add up to more people than the market has, so some would count twice. A national buy names a group of regions, made in the Groups table.',
    );
  }
  if (campaigns.length === 0) need('campaigns', 'Add a campaign.');
  return gaps;
}
