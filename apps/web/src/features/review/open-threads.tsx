import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Link, Notice } from '@/ui';
import { reviewHref, type ReviewedPlan, type Thread } from './reviewed-plan';

function Said({ comment: { author, body } }: { comment: Thread['comments'][number] }): ReactNode {
  return (
    <p className="line-clamp-4 whitespace-pre-line text-ink">
      <span className="font-medium">{author.name}:</span> {body}
    </p>
  );
}

/** Unresolved threads on a plan and its scenario, each by its first comment and its last. */
export function OpenThreads({
  plan,
  threads = plan.openThreads,
}: {
  plan: ReviewedPlan;
  threads?: Thread[];
}): ReactNode {
  const format = useFormat();
  if (threads.length === 0) return null;
  return (
    <Notice tone="warn" title={format.count(threads.length, 'open thread')}>
      <ul aria-label="Open threads" className="mt-1 space-y-2.5">
        {threads.map(({ id, planId, comments }) => (
          <li key={id}>
            <Said comment={comments[0]} />
            {comments.length > 1 && <Said comment={comments[comments.length - 1]} />}
            <Link
              className="text-[0.8125rem] underline"
              href={planId ? reviewHref(planId) : href('/scenario', { id: plan.scenario.id })}
            >
              {comments.length > 2 ? `Read all ${format.count(comments.length, 'comment')}` : 'Read and reply'}
              {!planId && ' on the scenario'}
            </Link>
          </li>
        ))}
      </ul>
    </Notice>
  );
}
