import * as Ariakit from '@ariakit/react';
import clsx from 'clsx';
import { ChevronDown, Ellipsis, type LucideIcon } from 'lucide-react';
import type { ReactElement, ReactNode } from 'react';
import { buttonClass, Link, type ButtonLook } from './button';

export interface MenuItem {
  label: string;
  icon?: LucideIcon;
  onSelect?: () => void;
  href?: string;
  /** `href` is a file to save, not a page. */
  download?: boolean;
  danger?: boolean;
  disabled?: boolean;
}

interface MenuProps extends ButtonLook {
  label: string;
  /** Shows only the icon, three dots by default. */
  iconOnly?: boolean;
  /** Falsy items are left out, so that `mayEdit && {…}` works. */
  items: (MenuItem | false | null | undefined)[];
}

function linkOf({ href, download, disabled }: MenuItem): ReactElement | undefined {
  if (!href || disabled) return undefined;
  return download ? <a href={href} download /> : <Link href={href} />;
}

export function Menu({ label, iconOnly, items, icon, variant, size }: MenuProps): ReactNode {
  const menu = Ariakit.useMenuStore({ placement: 'bottom-end', focusLoop: true });
  const shown = items.filter((item) => !!item);
  const Icon = icon ?? (iconOnly ? Ellipsis : undefined);
  if (shown.length === 0) return null;

  function select({ onSelect }: MenuItem): void {
    // A dialog gives the focus back to whatever had it, and the item will be gone by then.
    menu.getState().disclosureElement?.focus();
    onSelect?.();
  }

  return (
    <>
      <Ariakit.MenuButton
        store={menu}
        aria-label={iconOnly ? label : undefined}
        className={buttonClass({ variant, size }, iconOnly)}
      >
        {Icon && <Icon aria-hidden className="size-4" />}
        {!iconOnly && label}
        {!iconOnly && <ChevronDown aria-hidden className="-mr-1 size-4 opacity-60" />}
      </Ariakit.MenuButton>
      {/* No portal: outside an open native dialog, the menu could not be used. `fixed` keeps a table from clipping it. */}
      <Ariakit.Menu
        store={menu}
        fixed
        unmountOnHide
        gutter={6}
        hideOnEscape={(event) => {
          // Otherwise the same key press would also close a dialog around the menu.
          event.preventDefault();
          return true;
        }}
        className="z-50 max-h-(--popover-available-height) w-max max-w-[min(24rem,94vw)] min-w-44 overflow-y-auto rounded-xl border bg-white p-1.5 text-left text-sm font-normal whitespace-normal text-ink shadow-float outline-none"
      >
        {shown.map((item, index) => (
          <Ariakit.MenuItem
            key={index}
            render={linkOf(item)}
            disabled={item.disabled}
            onClick={() => select(item)}
            className={clsx(
              'flex cursor-pointer items-center gap-2.5 rounded-md px-2.5 py-2 -outline-offset-2 aria-disabled:opacity-50 data-active-item:bg-wash',
              item.danger && 'text-bad',
            )}
          >
            {item.icon && <item.icon aria-hidden className="size-4 shrink-0 opacity-70" />}
            {item.label}
          </Ariakit.MenuItem>
        ))}
      </Ariakit.Menu>
    </>
  );
}
