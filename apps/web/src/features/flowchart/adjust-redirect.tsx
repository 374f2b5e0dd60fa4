import { useEffect, type ReactNode } from 'react';
import { href, useParam } from '@/lib/url';
import { Loading } from '@/ui';

/** Links to the Adjust page, which people have kept, lead to the flowchart. */
export function AdjustRedirect(): ReactNode {
  const id = useParam('id');
  // A fresh load, since the router can stall on a move that starts while the session is first being refreshed.
  useEffect(() => location.replace(href('/plan', { id, view: 'flowchart' })), [id]);
  return <Loading />;
}
