import type { ColumnDefinition } from '@reachplan/model/tables';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { useCatalogue, useGroups, useHints, type Outline } from '../hooks';
import type { Surroundings } from './parts';

const NamesInUse = graphql(`
  query NamesInUse($id: ID!) {
    scenario(id: $id) {
      id
      periods: rows(table: PERIODS) {
        rows
      }
      products: rows(table: PRODUCTS) {
        rows
      }
      rates: rows(table: RATES, first: 200) {
        rows
      }
    }
  }
`);

interface Around {
  around: Surroundings;
  namesFor: (column: ColumnDefinition) => readonly string[] | undefined;
}

/** The names that a scenario's sentences offer: those that it uses, or the firm's while it uses none. */
export function useSurroundings(outline: Outline): Around | undefined {
  const { currency } = useSession().firm;
  const catalogue = useCatalogue(outline);
  const groups = useGroups(outline);
  const hints = useHints(outline.id, 'rules', true);
  const used = useLiveQuery({ query: NamesInUse, variables: { id: outline.id } })[0].data?.scenario;
  if (!used || !hints) return undefined;

  const inUse = (kind: string, names: unknown[]): readonly string[] =>
    (catalogue[kind] ?? []).filter((name) => names.length === 0 || names.includes(name));
  const lists: Partial<Record<string, readonly string[]>> = {
    period: inUse(
      'period',
      used.periods.rows.map(({ period }) => period),
    ),
    product: inUse(
      'product',
      used.products.rows.map(({ product }) => product),
    ),
    medium: catalogue.medium,
    segment: catalogue.segment,
    vehicle: hints.vehicle,
    slot: hints.slot,
    // A placement that names no vendor is sold by its vehicle.
    vendor: [...new Set([...(hints.vendor ?? []), ...(hints.vehicle ?? [])])],
  };
  const { period: periods = [], product: products = [], vendor: vendors = [] } = lists;
  const unit = periods.every((name) => /^w(eek|k)?\W*\d/i.test(name)) ? 'week' : 'period';
  return {
    around: {
      unit,
      currency,
      periods,
      groups,
      products,
      vendors,
      media: inUse(
        'medium',
        used.rates.rows.map(({ medium }) => medium),
      ),
    },
    namesFor({ name, dimension, allowsGroup }) {
      const members = lists[dimension ?? name];
      return members && [...(allowsGroup ? groups.list(dimension).map((group) => group.name) : []), ...members];
    },
  };
}
