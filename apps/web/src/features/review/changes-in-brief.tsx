import type { ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Link } from '@/ui';
import { baselineInWords, PlanMoves } from '../plan/changes-data';

const MovesQuery = graphql(
  `
    query ChangesInBrief($id: ID!) {
      plan(id: $id) {
        ...PlanMoves
      }
    }
  `,
  [PlanMoves],
);

/** One sentence on what a plan of least change alters, which leads to the list. */
export function ChangesInBrief({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const [{ data }] = useLiveQuery({ query: MovesQuery, variables: { id: planId } });
  if (!data) return null;
  const { moneyMoved, changedLines, changeFees } = data.plan;
  return (
    <p className="mt-3 border-t pt-3 text-[0.8125rem] break-words text-soft">
      It moves {format.money(moneyMoved)} in {format.count(changedLines, 'line')}, with{' '}
      {changeFees > 0 ? `${format.money(changeFees)} of` : 'no'} cancellation fees, against {baselineInWords(data.plan)}
      .{' '}
      <Link className="link" href={href('/plan', { id: planId, view: 'changes' })}>
        See the changes
      </Link>
    </p>
  );
}
