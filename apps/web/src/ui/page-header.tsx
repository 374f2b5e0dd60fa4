import { ChevronRight } from 'lucide-react';
import { useEffect, type ReactNode } from 'react';
import { Link } from './button';

interface PageHeaderProps {
  title: string;
  description?: ReactNode;
  /** The pages above this one. */
  trail?: { label: string; href: string }[];
  badges?: ReactNode;
  actions?: ReactNode;
}

export function useDocumentTitle(title: string): void {
  useEffect(() => {
    document.title = `${title} · Reachplan`;
  }, [title]);
}

/** The page's one `h1`. It also names the browser's tab. */
export function PageHeader({ title, description, trail, badges, actions }: PageHeaderProps): ReactNode {
  useDocumentTitle(title);
  return (
    <header className="mb-5">
      {trail && (
        <nav
          aria-label="Breadcrumb"
          className="mb-1.5 flex items-center gap-1 text-[0.8125rem] text-muted print:hidden"
        >
          {trail.map(({ label, href }) => (
            <span key={href} className="flex min-w-0 items-center gap-1 first:shrink-0">
              <Link href={href} className="truncate hover:text-ink hover:underline">
                {label}
              </Link>
              <ChevronRight aria-hidden className="size-3.5 shrink-0" />
            </span>
          ))}
        </nav>
      )}
      <div className="flex flex-wrap items-start justify-between gap-x-6 gap-y-3">
        <div className="min-w-0 flex-1 basis-[30rem]">
          <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
            <h1 className="min-w-0 text-xl font-semibold tracking-tight text-balance break-words sm:text-2xl">
              {title}
            </h1>
            {badges}
          </div>
          {description && <div className="mt-1 max-w-4xl break-words text-muted">{description}</div>}
        </div>
        {actions && <div className="flex flex-wrap items-center gap-2 print:hidden">{actions}</div>}
      </div>
    </header>
  );
}
