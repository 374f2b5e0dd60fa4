import { useEffect } from 'react';
import { client, refreshLiveQueries } from '@/lib/client';
import { type Change, EVERYTHING } from '@/lib/concerns';
import { graphql } from '@/lib/graphql';

const FirmChanged = graphql(`
  subscription FirmChanged($firmId: ID!) {
    firmChanged(firmId: $firmId) {
      kind
      scenarioId
    }
  }
`);

const FIRST_WAIT_MS = 50;
const LEAST_INTERVAL_MS = 1_000;

/** Refreshes the live queries that a change concerns. A busy firm costs each open page one refresh a second at most. */
export function useFirmChanges(firmId: string | undefined): void {
  useEffect(() => {
    if (!firmId) return undefined;
    let timer: number | undefined;
    let refreshedAt = 0;
    const waiting: Change[] = [];

    const subscription = client.subscription(FirmChanged, { firmId }).subscribe(({ data }) => {
      waiting.push(data?.firmChanged ?? EVERYTHING);
      timer ??= window.setTimeout(
        () => {
          timer = undefined;
          refreshedAt = Date.now();
          refreshLiveQueries(waiting.splice(0));
        },
        Math.max(FIRST_WAIT_MS, refreshedAt + LEAST_INTERVAL_MS - Date.now()),
      );
    });
    return () => {
      subscription.unsubscribe();
      clearTimeout(timer);
    };
  }, [firmId]);
}
