import { useEffect, useRef, useState } from 'react';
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
  const inFlight = useRef(false);
  if (!question && answer) setAnswer(undefined);

  // This runs after every render, since even an answer that is thrown away frees the line for the next question.
  useEffect(() => {
    if (!question || question === answer?.question || inFlight.current) return;
    inFlight.current = true;
    void client
      .query(query, JSON.parse(question) as Variables, { requestPolicy: 'network-only' })
      .toPromise()
      .then(({ data, error }) => {
        inFlight.current = false;
        setAnswer({ question, data: error ? undefined : data, error });
      });
  });

  return {
    data: answer?.data,
    error: answer?.error,
    pending: !!question && question !== answer?.question,
    retry: () => setAnswer(undefined),
  };
}
