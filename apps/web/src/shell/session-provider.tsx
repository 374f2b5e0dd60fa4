import { useCallback, useEffect, useMemo, useRef, useState, type ReactNode } from 'react';
import { errorCode, errorMessage } from '@/lib/errors';
import { useLiveQuery } from '@/lib/graphql';
import { type Firm, SessionContext, SessionQuery } from '@/lib/session';
import { Button, ErrorState, Logo, PublicPage } from '@/ui';
import { useFirmChanges } from './firm-changes';
import { useSignOut } from './sign-out';

const LAST_FIRM = 'reachplan.firm';

/** Where the work is: the firm with the newest plan of record, or else the first. */
function mostCurrent(firms: Firm[]): Firm | undefined {
  const newest = ({ cycles }: Firm) =>
    Math.max(0, ...cycles.map(({ planOfRecord }) => (planOfRecord ? Date.parse(planOfRecord.createdAt) : 0)));
  return firms.toSorted((a, b) => newest(b) - newest(a)).at(0);
}

/** Loads the page afresh when the right to see prices is taken away, so that none stays in memory. */
function useReloadWithoutPrices(firms: Firm[] | undefined): void {
  const seen = useRef(new Set<string>());
  useEffect(() => {
    for (const { id, membership } of firms ?? []) {
      if (membership.seesPrices) seen.current.add(id);
      else if (seen.current.delete(id)) location.reload();
    }
  }, [firms]);
}

export function SessionProvider({ children }: { children: ReactNode }): ReactNode {
  const [{ data, error }, retry] = useLiveQuery({ query: SessionQuery });
  const [firmId, setFirmId] = useState(() => (typeof window === 'undefined' ? null : localStorage.getItem(LAST_FIRM)));
  const signOut = useSignOut();

  // It is chosen once, so that an approval in another firm does not take the page away from under its reader.
  const [landingId, setLandingId] = useState<string>();
  if (data?.firms.length && !data.firms.some(({ id }) => id === landingId)) setLandingId(mostCurrent(data.firms)?.id);

  const selectFirm = useCallback((id: string) => {
    localStorage.setItem(LAST_FIRM, id);
    setFirmId(id);
  }, []);

  const session = useMemo(() => {
    const firm = data?.firms.find(({ id }) => id === firmId) ?? data?.firms.find(({ id }) => id === landingId);
    return data && firm ? { user: data.me, firms: data.firms, firm, selectFirm } : null;
  }, [data, firmId, landingId, selectFirm]);

  useFirmChanges(session?.firm.id);
  useReloadWithoutPrices(data?.firms);

  if (session) return <SessionContext value={session}>{children}</SessionContext>;
  if (data) {
    return (
      <PublicPage title="You are not in a firm" description="Ask your firm's admin for an invitation link.">
        <Button onClick={signOut}>Sign out</Button>
      </PublicPage>
    );
  }
  return (
    <main className="grid min-h-dvh place-content-center">
      {error && errorCode(error) !== 'UNAUTHENTICATED' ? (
        <ErrorState message={errorMessage(error)} onRetry={() => retry({ requestPolicy: 'network-only' })} />
      ) : (
        <div role="status" aria-label="Loading" data-loading className="animate-pulse">
          <Logo />
        </div>
      )}
    </main>
  );
}
