import type { Dimension } from '@reachplan/model';
import type { ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { useColours } from '@/lib/session';
import { Swatch } from '@/ui';

function isColoured(dimension: Dimension): dimension is 'product' | 'medium' | 'segment' {
  return dimension === 'product' || dimension === 'medium' || dimension === 'segment';
}

/** A member's colour. Periods, vehicles and slots have none of their own. */
export function useMemberColour(): (dimension: Dimension, name: string) => string {
  const colourOf = useColours();
  return (dimension, name) => (isColoured(dimension) ? colourOf(dimension, name) : 'var(--color-soft)');
}

export function MemberName({ dimension, name }: { dimension: Dimension; name: string }): ReactNode {
  const colourOf = useColours();
  return isColoured(dimension) ? <Swatch colour={colourOf(dimension, name)}>{nameOf(name)}</Swatch> : nameOf(name);
}
