import type { ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { useFormat } from '@/lib/session';
import { Button, Notice } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import { sentenceOf } from '../problems/sentence';
import type { Trial } from './trial';
import type { LatestAnswer } from '@/lib/use-latest-answer';

interface NoPlanProps extends Pick<Trial, 'status' | 'problems'> {
  title: string;
}

export function NoPlan({ title, status, problems: [cause, ...details] }: NoPlanProps): ReactNode {
  const format = useFormat();
  return (
    <Notice tone="warn" title={status === 'TIMEOUT' ? 'No plan was found in the time allowed' : title}>
      <p className="text-ink">{cause && sentenceOf(cause, format)}</p>
      {details.length > 0 && (
        <details className="mt-2">
          <summary className="mb-2 font-medium">Details</summary>
          <ProblemList kind="warning" problems={details} />
        </details>
      )}
    </Notice>
  );
}

export function RequestFailure({ answer: { error, retry } }: { answer: LatestAnswer<unknown> }): ReactNode {
  return (
    error && (
      <Notice tone="bad" title="That could not be worked out" action={<Button onClick={retry}>Try again</Button>}>
        {errorMessage(error)}
      </Notice>
    )
  );
}
