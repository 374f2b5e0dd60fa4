import { Inbox, Menu } from 'lucide-react';
import { useRef, useSyncExternalStore, type ReactNode } from 'react';
import { InboxCount } from '@/features/review/inbox-count';
import { ReviewDialog } from '@/features/review/review-dialogs';
import { connected } from '@/lib/client';
import { useFormat, useSession } from '@/lib/session';
import { Button, ButtonLink, Link, Logo, Notice } from '@/ui';
import { Sidebar } from './sidebar';

export function Shell({ children }: { children: ReactNode }): ReactNode {
  const { firm } = useSession();
  const format = useFormat();
  const drawer = useRef<HTMLDialogElement>(null);
  const isConnected = useSyncExternalStore(connected.subscribe, connected.get, connected.get);

  return (
    <>
      <a
        href="#content"
        className="fixed -top-20 left-2 z-50 rounded-lg bg-white px-3 py-2 font-medium focus:top-2 print:hidden"
      >
        Skip to content
      </a>
      <aside aria-label="Sidebar" className="fixed inset-y-0 left-0 w-56 max-lg:hidden print:hidden">
        <Sidebar />
      </aside>
      <header className="sticky top-0 z-30 flex h-14 items-center justify-between border-b bg-white px-4 lg:hidden print:hidden">
        <Link href="/" className="flex">
          <Logo />
        </Link>
        <ButtonLink href="/inbox" variant="ghost" icon={Inbox} className="mr-1 ml-auto">
          Inbox
          <InboxCount className="bg-brand text-white" />
        </ButtonLink>
        <Button variant="ghost" icon={Menu} aria-label="Open the menu" onClick={() => drawer.current?.showModal()} />
      </header>
      <dialog
        ref={drawer}
        aria-label="Menu"
        onClick={({ target, currentTarget }) => {
          if (target === currentTarget || (target as Element).closest('a')) currentTarget.close();
        }}
        className="ml-auto h-dvh max-h-none w-72 backdrop:bg-night/45"
      >
        <Sidebar />
      </dialog>
      <main id="content" tabIndex={-1} className="outline-none lg:pl-56 print:p-0">
        <div className="group/page mx-auto max-w-[100rem] px-4 py-5 sm:px-8 sm:py-7 print:p-0">
          <div className="mb-4 hidden items-center justify-between border-b pb-3 text-muted group-has-data-letterhead/page:hidden! print:flex">
            <span className="text-ink">
              <Logo />
            </span>
            <span>
              {firm.name} · {format.date(new Date().toISOString())}
            </span>
          </div>
          {children}
        </div>
      </main>
      <ReviewDialog />
      <div role="status" className="fixed bottom-4 left-4 z-40 lg:left-60 print:hidden">
        {!isConnected && (
          <Notice tone="warn" className="shadow-float">
            Connection lost. Trying again…
          </Notice>
        )}
      </div>
    </>
  );
}
