import { useRouter } from 'next/navigation';
import { useEffect, type ReactNode } from 'react';
import { href, useParam } from '@/lib/url';
import { Loading } from '@/ui';

/** Links to the Adjust page, which people have kept, lead to the flowchart. */
export function AdjustRedirect(): ReactNode {
  const router = useRouter();
  const id = useParam('id');
  useEffect(() => router.replace(href('/plan', { id, view: 'flowchart' })), [router, id]);
  return <Loading />;
}
