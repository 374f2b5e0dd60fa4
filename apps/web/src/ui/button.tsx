import clsx from 'clsx';
import { LoaderCircle, Printer, type LucideIcon } from 'lucide-react';
import NextLink from 'next/link';
import type { ComponentProps, ReactNode } from 'react';

const VARIANTS = {
  primary: 'bg-brand text-white shadow-card hover:bg-brand-dark',
  secondary: 'border border-edge bg-white text-ink shadow-card hover:bg-canvas',
  ghost: 'text-soft hover:bg-wash hover:text-ink',
  danger: 'bg-bad text-white shadow-card hover:bg-bad/90',
};

export interface ButtonLook {
  variant?: keyof typeof VARIANTS;
  size?: 'sm' | 'md';
  icon?: LucideIcon;
}

/** A button with no text is square, and needs an `aria-label`. */
export function buttonClass({ variant = 'secondary', size = 'md' }: ButtonLook = {}, iconOnly = false): string {
  return clsx(
    'inline-flex shrink-0 items-center justify-center gap-1.5 rounded-lg font-medium whitespace-nowrap transition-colors',
    'disabled:pointer-events-none disabled:opacity-50 print:hidden',
    size === 'sm'
      ? ['h-8 text-[0.8125rem]', iconOnly ? 'w-8' : 'px-2.5']
      : ['h-9', iconOnly ? 'w-9' : 'px-2.5 sm:px-3.5'],
    VARIANTS[variant],
  );
}

type ButtonProps = ComponentProps<'button'> & ButtonLook & { busy?: boolean };

export function Button({ variant, size, icon, busy, disabled, className, children, ...rest }: ButtonProps): ReactNode {
  const Icon = busy ? LoaderCircle : icon;
  return (
    <button
      type="button"
      title={rest['aria-label']}
      disabled={disabled || busy}
      className={clsx(buttonClass({ variant, size }, children == null), className)}
      {...rest}
    >
      {Icon && <Icon aria-hidden className={clsx('size-4', busy && 'animate-spin')} />}
      {children}
    </button>
  );
}

/** A link within the dashboard. Tables hold hundreds, so none is fetched ahead. Add the class `link` to colour it. */
export function Link(props: ComponentProps<typeof NextLink>): ReactNode {
  return <NextLink prefetch={false} {...props} />;
}

type ButtonLinkProps = ComponentProps<typeof Link> & ButtonLook;

export function ButtonLink({ variant, size, icon: Icon, className, children, ...rest }: ButtonLinkProps): ReactNode {
  return (
    <Link className={clsx(buttonClass({ variant, size }, children == null), className)} {...rest}>
      {Icon && <Icon aria-hidden className="size-4" />}
      {children}
    </Link>
  );
}

/** A wide button that leaves the dashboard, to sign in with a provider. */
export function ProviderLink({ href, children }: { href: string; children: ReactNode }): ReactNode {
  return (
    <a href={href} className={clsx(buttonClass(), 'w-full')}>
      <span className="truncate">{children}</span>
    </a>
  );
}

export function PrintButton({ busy }: { busy?: boolean }): ReactNode {
  return (
    <Button variant="primary" icon={Printer} busy={busy} onClick={() => window.print()}>
      Print or save as PDF
    </Button>
  );
}
