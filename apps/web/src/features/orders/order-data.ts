import type { OrderChange } from '@reachplan/files/order';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { href } from '@/lib/url';

export const ChangeCounts = graphql(`
  fragment OrderChangeCounts on OrderChangeSummary {
    added
    changed
    cancelled
    confirmed
    net
    fees
  }
`);

export const ChangedLine = graphql(`
  fragment OrderChangedLine on OrderChange {
    period
    segment
    medium
    vehicle
    slot
    product
    start
    end
    unit
    kind
    fromQuantity
    toQuantity
    fromNet
    toNet
    fee
  }
`);

/** The API writes a change's kind in capitals. */
export function fromApiChange(change: FragmentOf<typeof ChangedLine>): OrderChange {
  return { ...change, kind: change.kind.toLowerCase() as OrderChange['kind'] };
}

export function changeCount({ added, changed, cancelled, confirmed }: FragmentOf<typeof ChangeCounts>): number {
  return added + changed + cancelled + confirmed;
}

export function orderHref(id: string): string {
  return href('/order', { id });
}

export function workbookHref(id: string, revision: number, locale: string): string {
  return href(`/files/orders/${id}/order.xlsx`, { revision, locale });
}
