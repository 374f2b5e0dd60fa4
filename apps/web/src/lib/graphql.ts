import type { Mapping } from '@reachplan/files';
import type { Series } from '@reachplan/model/flowchart';
import type { Cell, MessagePart, Row } from '@reachplan/model/tables';
import { initGraphQLTada } from 'gql.tada';
import { useCallback, useEffect, useRef, useState } from 'react';
import {
  useMutation,
  useQuery,
  type AnyVariables,
  type DocumentInput,
  type UseMutationState,
  type UseQueryArgs,
  type UseQueryResponse,
} from 'urql';
import type { introspection } from '@/graphql-env';
import { askAgain, changes, changesSince, refreshLiveQueries } from './client';
import { changesMadeBy, concerns } from './concerns';
import { errorMessage, isRefusal } from './errors';
import { toast } from './toast';

export type { FragmentOf, ResultOf, VariablesOf } from 'gql.tada';

export const graphql = initGraphQLTada<{
  introspection: introspection;
  disableMasking: true;
  scalars: {
    ID: string;
    DateTime: string;
    DateTimeISO: string;
    JSON: unknown;
    JSONObject: Record<string, unknown>;
    Cell: Cell;
    Cells: Row;
    Mapping: Mapping;
    MessagePart: MessagePart;
    Series: Series;
  };
}>();

const RETRY_MS = 3_000;

/** `useQuery`, asked again whenever anyone changes something that it read, and after a dropped connection. */
export function useLiveQuery<Data, Variables extends AnyVariables>(
  args: UseQueryArgs<Variables, Data>,
): UseQueryResponse<Data, Variables> {
  const [state, run] = useQuery(args);
  const busy = state.fetching || state.stale;
  const interrupted = !!state.error && !isRefusal(state.error);
  const seen = useRef(changes.get());
  const { operation } = state;
  const answer = state.error ? undefined : state.data;

  // A change during a request waits for its answer, so that a slow query neither starves nor misses the change.
  useEffect(() => {
    if (busy || args.pause || !operation) return undefined;
    const refresh = (): void => {
      const made = changesSince(seen.current);
      seen.current = changes.get();
      if (made.some((change) => concerns(change, operation.query, answer))) askAgain(operation);
    };
    refresh();
    return changes.subscribe(refresh);
  }, [busy, args.pause, operation, answer]);

  useEffect(() => {
    if (busy || !interrupted || !operation) return undefined;
    const timer = setTimeout(() => askAgain(operation), RETRY_MS);
    return () => clearTimeout(timer);
  }, [busy, interrupted, operation]);

  // urql drops its data on any error. A refresh that failed must not take the page, and what is being typed, with it.
  const [answered, setAnswered] = useState(state);
  const isAnswer = !state.fetching && (state.error ? !interrupted : !!state.data);
  if (isAnswer && state.data !== answered.data) setAnswered(state);
  const keep = !isAnswer && !state.data && answered.data && answered.operation?.key === operation?.key;
  return [keep ? { ...state, data: answered.data, error: undefined } : state, run];
}

interface ActionOptions {
  /** A toast for when it has worked. */
  success?: string;
  /** The caller shows the error itself, instead of a toast. */
  quiet?: boolean;
}

/** `useMutation` for a button or form. It gives the data, or nothing once the user has been told why not. */
export function useAction<Data, Variables extends AnyVariables>(
  mutation: DocumentInput<Data, Variables>,
  { success, quiet }: ActionOptions = {},
): [run: (variables: Variables) => Promise<Data | undefined>, state: UseMutationState<Data, Variables>] {
  const [state, mutate] = useMutation(mutation);
  const run = useCallback(
    async (variables: Variables) => {
      const { data, error, operation } = await mutate(variables);
      if (error) {
        if (!quiet) toast.error(errorMessage(error));
        return undefined;
      }
      if (success) toast.success(success);
      refreshLiveQueries(changesMadeBy(operation.query));
      return data;
    },
    [mutate, success, quiet],
  );
  return [run, state];
}
