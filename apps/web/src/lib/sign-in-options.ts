import { useQuery } from 'urql';
import { graphql, type ResultOf } from './graphql';
import { href } from './url';

const SignInOptions = graphql(`
  query SignInOptions {
    signInOptions {
      sendsMail
      providers {
        id
        label
      }
    }
  }
`);

type Options = ResultOf<typeof SignInOptions>['signInOptions'];
export type Provider = Options['providers'][number];

/** What the operator has set up. It is missing until the server has said. */
export function useSignInOptions(): Options | undefined {
  return useQuery({ query: SignInOptions, requestPolicy: 'cache-first' })[0].data?.signInOptions;
}

/** An address of the server's, so it needs a plain link. */
export function signOnHref(provider: string, to: { next?: string | null; firm?: string }): string {
  return href('/auth/start', { provider, ...to });
}
