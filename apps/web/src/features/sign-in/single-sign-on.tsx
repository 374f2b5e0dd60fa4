import type { ReactNode } from 'react';
import { type Provider, signOnHref } from '@/lib/sign-in-options';
import { useParam } from '@/lib/url';
import { Notice, ProviderLink } from '@/ui';

function describe(outcome: string | null, provider: string): string | undefined {
  return new Map([
    ['failed', `Signing in with ${provider} did not work. Try again. If it goes on, the server's log has the reason.`],
    ['expired', 'That sign-in took too long, or was begun in another window. Try again.'],
    [
      'unverified',
      `${provider} did not confirm your email address, so it cannot be matched to an invitation. Ask whoever runs it.`,
    ],
    [
      'not-invited',
      `No firm that uses ${provider} has this account as a member. Ask your admin to invite the address that you use there.`,
    ],
    [
      'groups',
      `You are in too many groups for ${provider} to list, so your role is not known. Ask whoever runs it to send only Reachplan's groups.`,
    ],
  ]).get(outcome ?? '');
}

/** The server leaves them in a cookie for someone who has several. */
function firmsToChoose(): [id: string, name: string][] {
  const value = /(?:^|; )reachplan_firms=([^;]+)/.exec(document.cookie)?.[1];
  return value ? (JSON.parse(decodeURIComponent(value)) as [string, string][]) : [];
}

/** A button for each provider, and what came of the last try. */
export function SingleSignOn({ providers }: { providers: Provider[] }): ReactNode {
  const [next, outcome, triedId] = [useParam('next'), useParam('outcome'), useParam('provider')];
  const tried = providers.find(({ id }) => id === triedId);
  const problem = describe(outcome, tried?.label ?? 'your provider');
  const firms = tried && outcome === 'choose' ? firmsToChoose() : [];
  if (providers.length === 0) return null;
  return (
    <div className="mb-4 space-y-3">
      {problem && <Notice tone="bad">{problem}</Notice>}
      {tried && firms.length > 0 ? (
        <>
          <p className="font-medium">Which firm do you want to open?</p>
          {firms.map(([firm, name]) => (
            <ProviderLink key={firm} href={signOnHref(tried.id, { firm, next })}>
              {name}
            </ProviderLink>
          ))}
        </>
      ) : (
        providers.map(({ id, label }) => (
          <ProviderLink key={id} href={signOnHref(id, { next })}>
            Sign in with {label}
          </ProviderLink>
        ))
      )}
      <p className="text-center text-[0.8125rem] text-muted">or with a password</p>
    </div>
  );
}
