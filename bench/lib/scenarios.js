import { fileURLToPath } from 'node:url';
import { readScenario } from '@reachplan/files';

/** Numbers from 0 to 1, the same for the same seed. */
export function seeded(seed) {
  let state = seed;
  return () => (state = (state * 48271) % 2147483647) / 2147483647;
}

export async function readTables(folder) {
  const { tables, problems } = await readScenario(folder);
  if (problems.length > 0) throw new Error(problems[0].message);
  return tables;
}

export const caseStudy = () =>
  readTables(fileURLToPath(new URL('../../examples/case-study/scenario', import.meta.url)));

/** The scenario with these rows added, by table. */
export function withRows(tables, added) {
  const extended = Object.entries(added).map(([name, rows]) => [
    name,
    { rows: [...(tables[name]?.rows ?? []), ...rows] },
  ]);
  return { ...tables, ...Object.fromEntries(extended) };
}

/** A fast answer counts only if it is a plan within its gap. */
export function proven(result) {
  if (result.status === 'optimal') return result;
  throw new Error(`The solve ended as ${result.status}. ${result.problems[0]?.message ?? ''}`);
}

export const names = (prefix, count) => Array.from({ length: count }, (_, index) => `${prefix}${index + 1}`);

export const MEDIA = [
  { medium: 'Television', audience: 900_000, costPerThousand: 14, factor: 0.9 },
  { medium: 'Radio', audience: 120_000, costPerThousand: 6, factor: 0.5 },
  { medium: 'Press', audience: 250_000, costPerThousand: 11, factor: 0.7 },
  { medium: 'Outdoor', audience: 60_000, costPerThousand: 4, factor: 0.3 },
  { medium: 'Online', audience: 30_000, costPerThousand: 9, factor: 0.8 },
];
export const SEGMENTS = names('Region ', 8);
const SLOTS = ['Peak', 'Daytime', 'Late', 'Weekend'];

/**
 * A realistic scenario with `placements × products × periods` decisions. Audiences are log-normal around their medium's,
 * prices follow audiences loosely, and each line has its own profile share and bounds. The budget buys about a third of
 * what the bounds allow.
 */
export function rateCard({ placements, products, periods = 1, seed = 1 }) {
  const random = seeded(seed);
  const spread = (sigma) => Math.exp(sigma * Math.sqrt(-2 * Math.log(random())) * Math.cos(2 * Math.PI * random()));
  const productNames = names('Brand ', products);
  const [rates, profiles, bounds, budgets] = [[], [], [], []];
  const card = Array.from({ length: placements }, (_, index) => {
    const vehicle = Math.floor(index / SLOTS.length);
    const { medium, audience: usual, costPerThousand } = MEDIA[vehicle % MEDIA.length];
    const segment = SEGMENTS[Math.floor(vehicle / MEDIA.length) % SEGMENTS.length];
    const place = { segment, medium, vehicle: `${medium} ${vehicle + 1}`, slot: SLOTS[index % SLOTS.length] };
    const audience = usual * spread(0.8);
    let insertions = 0;
    for (const product of productNames) {
      const max = 4 + Math.floor(37 * random());
      profiles.push({ ...place, product, criterion: 'Target', share: Math.round(50 + 400 * random()) / 1000 });
      bounds.push({ ...place, product, min: random() < 0.1 ? 1 : 0, max });
      insertions += max;
    }
    return { place, audience, rate: (audience / 1000) * costPerThousand * spread(0.3), insertions };
  });
  for (const period of names('Month ', periods)) {
    let most = 0;
    for (const { place, audience, rate, insertions } of card) {
      const unit_rate = Math.round(100 * rate * spread(0.05)) / 100;
      rates.push({ period, ...place, audience: Math.round(audience * spread(0.1)), unit_rate });
      most += unit_rate * insertions;
    }
    budgets.push({ period, budget: Math.round(most / 3000) * 1000 });
  }
  const others = (product) => productNames.filter((other) => other !== product);
  return withRows(
    {},
    {
      rates,
      budgets,
      profiles,
      bounds,
      products: productNames.map((product) => ({ product })),
      appropriateness: MEDIA.map(({ medium, factor }) => ({ medium, factor })),
      retention: [{ retention: 0.05 }],
      cross_effects: productNames.flatMap((product) =>
        others(product).map((from_product) => ({ product, from_product, effect: Math.round(200 * random()) / 1e4 })),
      ),
    },
  );
}

/** Shares of the budget for the five media, eight regions and five brands, and two floors on insertions. */
export function twentyRules(tables) {
  const lines = tables.bounds.rows.length;
  const share = (name, filter, limit) => ({ name, ...filter, measure: 'spend_share', ...limit });
  const mediaShares = [{ max: 0.5 }, { max: 0.08 }, { min: 0.22 }, { min: 0.028 }, { max: 0.02 }];
  return [
    ...MEDIA.map(({ medium }, index) => share(medium, { medium }, mediaShares[index])),
    ...SEGMENTS.map((segment, index) => share(segment, { segment }, index % 2 ? { min: 0.135 } : { max: 0.115 })),
    ...names('Brand ', 5).map((product) => share(product, { product }, { max: 0.9 / tables.products.rows.length })),
    ...['Late', 'Weekend'].map((slot) => ({ name: slot, slot, measure: 'insertions', min: Math.round(2.7 * lines) })),
  ];
}
