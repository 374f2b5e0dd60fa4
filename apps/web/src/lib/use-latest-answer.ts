import { useEffect, useState } from 'react';
import type { AnyVariables, CombinedError, DocumentInput } from 'urql';
import { client } from './client';

export interface LatestAnswer<Data> {
  /** While `pending`, these answer an earlier question. */
  data?: Data;
  error?: CombinedError;
  pending: boolean;
  retry: () => void;
}

/**
 * A query for a control that changes faster than the server answers. One request is in flight at a time, and the next
 * asks only the latest question. `useQuery` would cancel on every move, and show nothing until the moving stopped.
 * Null variables ask nothing.
 */
export function useLatestAnswer<Data, Variables extends AnyVariables>(
  query: DocumentInput<Data, Variables>,
  variables: NoInfer<Variables> | null,
): LatestAnswer<Data> {
  const question = variables && JSON.stringify(variables);
  const [answer, setAnswer] = useState<{ question: string; data?: Data; error?: CombinedError }>();
  // This is state, so that no render can see the line free without the answer that freed it, and ask again.
  const [inFlight, setInFlight] = useState<{ question: string } | null>(null);
  const pending = !!question && question !== answer?.question;
  if (!question && answer) setAnswer(undefined);
  if (pending && !inFlight) setInFlight({ question });

  useEffect(() => {
    if (!inFlight) return;
    void client
      .query(query, JSON.parse(inFlight.question) as Variables, { requestPolicy: 'network-only' })
      .toPromise()
      .then(({ data, error }) => {
        setAnswer({ question: inFlight.question, data: error ? undefined : data, error });
        setInFlight(null);
      });
  }, [query, inFlight]);

  return {
    data: answer?.data,
    error: answer?.error,
    pending,
    retry: () => setAnswer(undefined),
  };
}
