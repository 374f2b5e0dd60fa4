import type { FormEvent, ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { Button, formText, Link, Notice, PublicPage, TextField } from '@/ui';

const RequestReset = graphql(`
  mutation RequestPasswordReset($email: String!) {
    requestPasswordReset(email: $email)
  }
`);

export function ForgottenPasswordPage(): ReactNode {
  const [request, { fetching, data, error }] = useAction(RequestReset, { quiet: true });

  function submit(event: FormEvent<HTMLFormElement>): void {
    event.preventDefault();
    void request({ email: formText(new FormData(event.currentTarget), 'email') });
  }

  return (
    <PublicPage title="Forgotten your password?" description="We will email you a link that sets a new one.">
      <form method="post" onSubmit={submit} className="space-y-4">
        {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
        <div role="status" className="empty:hidden">
          {data?.requestPasswordReset && (
            <Notice tone="good">If that address has an account, a link is on its way. It works for a day.</Notice>
          )}
          {data?.requestPasswordReset === false && (
            <Notice tone="warn">This server sends no email. Ask your admin for a link.</Notice>
          )}
        </div>
        <TextField label="Email" name="email" type="email" autoComplete="username" required autoFocus />
        <Button type="submit" variant="primary" className="w-full" busy={fetching}>
          Email me a link
        </Button>
        <Link className="link block text-center text-[0.8125rem]" href="/sign-in">
          Back to sign-in
        </Link>
      </form>
    </PublicPage>
  );
}
