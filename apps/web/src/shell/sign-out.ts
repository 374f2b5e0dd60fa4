import { graphql, useAction } from '@/lib/graphql';

const SignOut = graphql(`
  mutation SignOut {
    signOut
  }
`);

/** Loads the sign-in page afresh, so that nothing of this user's stays in memory. */
export function useSignOut(): () => void {
  const [signOut] = useAction(SignOut);
  return () => void signOut({}).then((done) => done && location.replace('/sign-in'));
}
