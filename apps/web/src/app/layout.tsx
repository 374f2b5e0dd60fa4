import { Suspense, type ReactNode } from 'react';
import { App } from '@/shell/app';
import './globals.css';

export default function RootLayout({ children }: { children: ReactNode }): ReactNode {
  return (
    <html lang="en-GB">
      <body>
        <noscript>Reachplan needs JavaScript.</noscript>
        {/* Pages read their ids from the query string, which only the browser knows. */}
        <Suspense>
          <App>{children}</App>
        </Suspense>
      </body>
    </html>
  );
}
