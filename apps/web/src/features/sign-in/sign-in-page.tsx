import type { FormEvent, ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { useSignInOptions } from '@/lib/sign-in-options';
import { localPath, useParam } from '@/lib/url';
import { Button, formText, Link, Notice, PublicPage, TextField } from '@/ui';
import { SingleSignOn } from './single-sign-on';

// The browser's session is the cookie, so the token is not asked for.
const SignIn = graphql(`
  mutation SignIn($email: String!, $password: String!) {
    signIn(email: $email, password: $password) {
      __typename
    }
  }
`);

export function SignInPage(): ReactNode {
  const [signIn, { fetching, data, error }] = useAction(SignIn, { quiet: true });
  const next = useParam('next');
  const options = useSignInOptions();

  async function submit(event: FormEvent<HTMLFormElement>): Promise<void> {
    event.preventDefault();
    const form = new FormData(event.currentTarget);
    const signedIn = await signIn({ email: formText(form, 'email'), password: form.get('password') as string });
    if (signedIn) location.replace(localPath(next, location.origin));
  }

  return (
    <PublicPage title="Sign in" description="Plan, compare and approve your firm's media.">
      {options && <SingleSignOn providers={options.providers} />}
      <form method="post" onSubmit={(event) => void submit(event)} className="space-y-4">
        {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
        <TextField label="Email" name="email" type="email" autoComplete="username" required autoFocus />
        <TextField label="Password" name="password" type="password" autoComplete="current-password" required />
        <Button type="submit" variant="primary" className="w-full" busy={fetching || !!data}>
          Sign in
        </Button>
        <p className="text-center text-[0.8125rem] text-balance text-muted">
          {options?.sendsMail ? (
            <Link className="link" href="/forgotten-password">
              Forgotten your password?
            </Link>
          ) : (
            'Forgotten your password? Your admin can send you a link.'
          )}
        </p>
      </form>
    </PublicPage>
  );
}
