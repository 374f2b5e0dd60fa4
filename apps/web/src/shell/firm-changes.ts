import { useEffect } from 'react';
import { client, refreshLiveQueries } from '@/lib/client';
import { graphql } from '@/lib/graphql';

const FirmChanged = graphql(`
  subscription FirmChanged($firmId: ID!) {
    firmChanged(firmId: $firmId) {
      kind
    }
  }
`);

const FIRST_WAIT_MS = 50;
const LEAST_INTERVAL_MS = 1_000;

/** Refreshes live queries when the firm changes. A busy firm costs each open page one refresh a second at most. */
export function useFirmChanges(firmId: string | undefined): void {
  useEffect(() => {
    if (!firmId) return undefined;
    let timer: number | undefined;
    let refreshedAt = 0;

    const subscription = client.subscription(FirmChanged, { firmId }).subscribe(() => {
      timer ??= window.setTimeout(
        () => {
          timer = undefined;
          refreshedAt = Date.now();
          refreshLiveQueries();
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
