import { useSyncExternalStore, type FormEvent, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { errorCode, errorMessage } from '@/lib/errors';
import { browserLocale } from '@/lib/format';
import { graphql, useAction, type ResultOf } from '@/lib/graphql';
import { Button, ButtonLink, formText, Loading, Notice, ProviderLink, PublicPage, Select, TextField } from '@/ui';
import { NewPassword } from './new-password';

const OpenLink = graphql(`
  query OpenLink($token: String!) {
    accessLink(token: $token) {
      id
      kind
      email
      role
      firmName
      signInPath
      providerLabel
      providerRequired
    }
  }
`);
const Redeem = graphql(`
  mutation RedeemAccessLink(
    $token: String!
    $password: String!
    $name: String
    $email: String
    $firmName: String
    $currency: String
  ) {
    redeemAccessLink(
      token: $token
      password: $password
      name: $name
      email: $email
      firmName: $firmName
      currency: $currency
    ) {
      __typename
    }
  }
`);

type Link = ResultOf<typeof OpenLink>['accessLink'];

function wordsFor({ kind, firmName, role }: Link): { title: string; description: string; action: string } {
  return {
    FIRST_ADMIN: {
      title: 'Welcome to Reachplan',
      description: 'Name your firm, and create the account of its first admin.',
      action: 'Create the firm',
    },
    INVITATION: {
      title: `Join ${firmName}`,
      description: `You have been invited with the ${role?.toLowerCase()} role.`,
      action: 'Join',
    },
    PASSWORD_RESET: {
      title: 'Set a new password',
      description: `It is for ${firmName}, and ends your other sign-ins and your API tokens there.`,
      action: 'Set password',
    },
  }[kind];
}

function FirmFields(): ReactNode {
  const names = new Intl.DisplayNames(browserLocale(), { type: 'currency' });
  return (
    <>
      <TextField label="Firm's name" name="firmName" autoComplete="organization" required maxLength={200} />
      <Select label="Currency" name="currency" defaultValue="USD">
        {Intl.supportedValuesOf('currency').map((code) => (
          <option key={code} value={code}>
            {code} · {names.of(code)}
          </option>
        ))}
      </Select>
    </>
  );
}

function JoinForm({ token, link }: { token: string; link: Link }): ReactNode {
  const [redeem, { fetching, data, error }] = useAction(Redeem, { quiet: true });
  const { action, ...heading } = wordsFor(link);

  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const [name, email, firmName, currency] = ['name', 'email', 'firmName', 'currency'].map((field) =>
      formText(form, field),
    );
    if (await redeem({ token, password: form.get('password') as string, name, email, firmName, currency }))
      location.replace('/');
  }

  const signOn = link.signInPath && <ProviderLink href={link.signInPath}>Join with {link.providerLabel}</ProviderLink>;
  if (link.providerRequired) {
    return (
      <PublicPage {...heading}>
        <p className="mb-4">
          {link.firmName} uses single sign-on, and no passwords. Sign in there as {link.email}.
        </p>
        {signOn || <ButtonLink href="/sign-in">Go to sign-in</ButtonLink>}
      </PublicPage>
    );
  }
  return (
    <PublicPage {...heading}>
      {signOn}
      {signOn && <p className="my-3 text-center text-[0.8125rem] text-muted">or with a password</p>}
      <form method="post" onSubmit={(event) => void submit(event)} className="space-y-4">
        {link.kind === 'FIRST_ADMIN' && <FirmFields />}
        <TextField
          label="Email"
          name="email"
          type="email"
          autoComplete="username"
          required
          readOnly={link.email !== null}
          defaultValue={link.email ?? ''}
        />
        {link.kind !== 'PASSWORD_RESET' && (
          <TextField label="Your name" name="name" autoComplete="name" required maxLength={200} />
        )}
        {link.kind !== 'FIRST_ADMIN' && (
          <Notice title="Already in another firm here?">
            Use the same password, and one sign-in will show both firms.
          </Notice>
        )}
        <NewPassword label="Password" />
        {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
        <Button type="submit" variant="primary" className="w-full" busy={fetching || !!data}>
          {action}
        </Button>
      </form>
    </PublicPage>
  );
}

function onHashChange(notify: () => void): () => void {
  window.addEventListener('hashchange', notify);
  return () => window.removeEventListener('hashchange', notify);
}

export function JoinPage(): ReactNode {
  const hash = useSyncExternalStore(
    onHashChange,
    () => location.hash,
    () => null,
  );
  const token = new URLSearchParams(hash?.slice(1)).get('token') ?? '';
  const [{ data, error }, retry] = useQuery({ query: OpenLink, variables: { token }, pause: token === '' });

  if (hash !== null && (token === '' || error)) {
    const isPassing = error && errorCode(error) !== 'NOT_FOUND';
    return (
      <PublicPage
        title="This link cannot be opened"
        description={error ? errorMessage(error) : 'Part of it is missing. Copy the whole link, and try again.'}
      >
        {isPassing ? (
          <Button onClick={() => retry({ requestPolicy: 'network-only' })}>Try again</Button>
        ) : (
          <ButtonLink href="/sign-in">Go to sign-in</ButtonLink>
        )}
      </PublicPage>
    );
  }
  if (data) return <JoinForm key={data.accessLink.id} token={token} link={data.accessLink} />;
  return (
    <PublicPage title="Opening your link">
      <Loading />
    </PublicPage>
  );
}
