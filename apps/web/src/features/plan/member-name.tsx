import type { Dimension } from '@reachplan/model';
import { nameKey } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { useColours, useSession } from '@/lib/session';
import { Swatch } from '@/ui';

function isColoured(dimension: Dimension): dimension is 'product' | 'medium' | 'segment' {
  return dimension === 'product' || dimension === 'medium' || dimension === 'segment';
}

/** A member's colour. Periods, vehicles and slots have none of their own. */
export function useMemberColour(): (dimension: Dimension, name: string) => string {
  const colourOf = useColours();
  return (dimension, name) => (isColoured(dimension) ? colourOf(dimension, name) : 'var(--color-soft)');
}

/** Sorts products, media and segments as the firm lists them. Anything else keeps its order, after those. */
export function useInFirmOrder(): <Item>(
  dimension: Dimension,
  items: Iterable<Item>,
  nameOfItem: (item: Item) => string | null,
) => Item[] {
  const { products, media, segments } = useSession().firm;
  return (dimension, items, nameOfItem) => {
    const listed = isColoured(dimension) ? { product: products, medium: media, segment: segments }[dimension] : [];
    const positions = new Map(listed.map(({ name }, position) => [nameKey(name), position]));
    return [...items]
      .map((item) => ({ item, position: positions.get(nameKey(nameOfItem(item) ?? '')) ?? listed.length }))
      .sort((a, b) => a.position - b.position)
      .map(({ item }) => item);
  };
}

export function MemberName({ dimension, name }: { dimension: Dimension; name: string }): ReactNode {
  const colourOf = useColours();
  return isColoured(dimension) ? <Swatch colour={colourOf(dimension, name)}>{nameOf(name)}</Swatch> : nameOf(name);
}
