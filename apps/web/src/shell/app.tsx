'use client';

import { usePathname } from 'next/navigation';
import type { ReactNode } from 'react';
import { Provider } from 'urql';
import { client, PUBLIC_PAGES } from '@/lib/client';
import { Toaster } from '@/ui';
import { SessionProvider } from './session-provider';
import { Shell } from './shell';

export function App({ children }: { children: ReactNode }): ReactNode {
  const isPublic = PUBLIC_PAGES.includes(usePathname());
  return (
    <Provider value={client}>
      {isPublic ? (
        children
      ) : (
        <SessionProvider>
          <Shell>{children}</Shell>
        </SessionProvider>
      )}
      <Toaster />
    </Provider>
  );
}
