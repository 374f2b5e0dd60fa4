import { useEffect, useRef, useState } from 'react';
import { useMutation } from 'urql';
import { refreshLiveQueries } from '@/lib/client';
import { errorCode, errorExtensions, errorMessage } from '@/lib/errors';
import { graphql, useLiveQuery, type ResultOf, type VariablesOf } from '@/lib/graphql';
import { toast } from '@/lib/toast';

const ApplyImport = graphql(`
  mutation ApplyImport($input: ImportInput!, $baseRevision: Int, $resolutions: [ResolutionInput!], $prefer: Side) {
    applyImport(input: $input, baseRevision: $baseRevision, resolutions: $resolutions, prefer: $prefer) {
      id
    }
  }
`);

const AppliedImportQuery = graphql(`
  query AppliedImport($uploadId: ID!) {
    appliedImport(uploadId: $uploadId) {
      scenarioId
      revision
    }
  }
`);

export type AppliedImport = NonNullable<ResultOf<typeof AppliedImportQuery>['appliedImport']>;

/** An `unanswered` import may have gone in, may be going in, or may never have arrived. */
export type ImportStage = 'ready' | 'importing' | 'unanswered';

/** Imports an upload. The server's record says whether it went in, so a reply that is lost on the way changes nothing. */
export function useApplyImport(
  uploadId: string,
  onDone: (applied: AppliedImport) => void,
  onRefused: () => void,
): [apply: (variables: VariablesOf<typeof ApplyImport>) => Promise<void>, stage: ImportStage] {
  const [stage, setStage] = useState<ImportStage>('ready');
  const [, mutate] = useMutation(ApplyImport);
  const [{ data }] = useLiveQuery({ query: AppliedImportQuery, variables: { uploadId }, pause: stage === 'ready' });
  const reported = useRef(false);
  const applied = data?.appliedImport;
  useEffect(() => {
    if (!applied || reported.current) return;
    reported.current = true;
    onDone(applied);
  }, [applied, onDone]);

  async function apply(variables: VariablesOf<typeof ApplyImport>): Promise<void> {
    setStage('importing');
    const { error } = await mutate(variables);
    const wentInBefore = errorCode(error) === 'NOT_FOUND' && 'scenarioId' in errorExtensions(error);
    if (error && !errorCode(error)) setStage('unanswered');
    else if (error && !wentInBefore) {
      setStage('ready');
      toast.error(errorMessage(error));
      onRefused();
    }
    refreshLiveQueries();
  }
  return [apply, stage];
}
