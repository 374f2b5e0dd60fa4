import type { ReactNode } from 'react';
import { Logo } from './logo';
import { useDocumentTitle } from './page-header';

interface PublicPageProps {
  title: string;
  description?: ReactNode;
  children: ReactNode;
}

/** The frame of a page for someone who is not in a firm yet. */
export function PublicPage({ title, description, children }: PublicPageProps): ReactNode {
  useDocumentTitle(title);
  return (
    <main className="grid min-h-dvh place-content-center grid-cols-[minmax(0,25rem)] gap-6 bg-linear-to-b from-brand-wash to-canvas p-4">
      <div className="text-center">
        <Logo />
      </div>
      <div className="rounded-2xl border bg-white p-6 shadow-card sm:p-8">
        <h1 className="text-xl font-semibold tracking-tight">{title}</h1>
        {description && <p className="mt-1 text-muted">{description}</p>}
        <div className="mt-6">{children}</div>
      </div>
    </main>
  );
}
