import { leaveForSignIn } from '@/lib/client';
import { graphql, useAction } from '@/lib/graphql';

const SignOut = graphql(`
  mutation SignOut {
    signOut
  }
`);

export function useSignOut(): () => void {
  const [signOut] = useAction(SignOut);
  return () => void signOut({}).then((done) => done && leaveForSignIn());
}
