import type { OrderDocument } from '@reachplan/files/order';
import { useMemo, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type ResultOf } from '@/lib/graphql';
import { QueryView } from '@/ui';
import { ChangeCounts, ChangedLine, fromApiChange } from './order-data';
import { Paper } from './paper';

const PAGE_SIZE = 5000;

const RevisionQuery = graphql(
  `
    query OrderRevision($id: ID!, $revision: Int!, $first: Int!, $offset: Int!) {
      order(id: $id) {
        id
        revision(number: $revision) {
          id
          number
          revision
          issuedAt
          issuedBy
          firm
          cycle
          vendor
          address
          terms
          currency
          decimals
          taxRate
          firstPeriod
          lastPeriod
          start
          end
          lineCount
          totals {
            gross
            discount
            net
            fees
            beforeTax
            tax
            total
          }
          changed {
            ...OrderChangeCounts
          }
          lines(first: $first, offset: $offset) {
            period
            segment
            medium
            vehicle
            slot
            product
            start
            end
            unit
            insertions
            quantity
            rate
            ratePer
            gross
            discountRate
            discount
            net
            fees
            cancelFee
            cancelUntil
            replaces
          }
          changes(first: $first, offset: $offset) {
            ...OrderChangedLine
          }
        }
      }
    }
  `,
  [ChangeCounts, ChangedLine],
);

type Page = ResultOf<typeof RevisionQuery>['order']['revision'];

function joinPages(pages: Page[]): OrderDocument {
  return {
    ...pages[0],
    lines: pages.flatMap(({ lines }) => lines),
    changes: pages.flatMap(({ changes }) => changes).map(fromApiChange),
  };
}

const NONE: Page[] = [];

interface Props {
  id: string;
  revision: number;
  /** The pages that have been read so far. */
  earlier?: Page[];
}

/** A revision's paper, once all of its lines have been read. It never changes, so it is read only once. */
export function WholeRevision({ id, revision, earlier = NONE }: Props): ReactNode {
  const query = useQuery({
    query: RevisionQuery,
    variables: { id, revision, first: PAGE_SIZE, offset: earlier.length * PAGE_SIZE },
    requestPolicy: 'cache-first',
  });
  const page = query[0].data?.order.revision;
  const pages = useMemo(() => (page ? [...earlier, page] : earlier), [earlier, page]);
  const isLast = !!page && Math.max(page.lines.length, page.changes.length) < PAGE_SIZE;
  const order = useMemo(() => isLast && joinPages(pages), [isLast, pages]);
  return (
    <QueryView query={query}>
      {() => (order ? <Paper order={order} /> : <WholeRevision id={id} revision={revision} earlier={pages} />)}
    </QueryView>
  );
}
