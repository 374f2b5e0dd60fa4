import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Delta, Facts, Link } from '@/ui';
import type { ReviewedPlan } from './reviewed-plan';

const SpendByProduct = graphql(`
  query SpendByProduct($id: ID!) {
    plan(id: $id) {
      id
      totals {
        products {
          product
          spend
        }
      }
    }
  }
`);

function useSpendOf(id: string | undefined): (product: string) => number | undefined {
  const [{ data }] = useQuery({ query: SpendByProduct, variables: { id: id ?? '' }, pause: id === undefined });
  return (product) => data && (data.plan.totals.products.find((one) => one.product === product)?.spend ?? 0);
}

/** What an owner is asked to approve: each product's spend, against the plan of record's. */
export function ProductParts({ plan, products }: { plan: ReviewedPlan; products: string[] }): ReactNode {
  const format = useFormat();
  const [spendOf, spentBefore] = [useSpendOf(plan.id), useSpendOf(plan.scenario.cycle.planOfRecord?.id)];
  return (
    <Facts
      facts={products.map((product) => {
        const [spend, before] = [spendOf(product), spentBefore(product)];
        return [
          `Spend on ${product}`,
          spend !== undefined && (
            <>
              <Link className="link mr-2" href={href('/plan', { id: plan.id, view: 'breakdowns', product })}>
                {format.money(spend)}
              </Link>
              {before !== undefined && <Delta value={spend - before} format={format.compactMoney} />}
            </>
          ),
        ];
      })}
    />
  );
}
