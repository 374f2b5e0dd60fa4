import clsx from 'clsx';
import { ChevronDown, Ellipsis, type LucideIcon } from 'lucide-react';
import { useId, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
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

const GAP = 6;

/** Below its button, or above where there is no room, and always within the window. */
function place(menu: HTMLElement, button: HTMLElement): void {
  const { top, bottom, right } = button.getBoundingClientRect();
  const fitsBelow = bottom + GAP + menu.offsetHeight < window.innerHeight;
  menu.style.top = `${window.scrollY + (fitsBelow ? bottom + GAP : Math.max(GAP, top - GAP - menu.offsetHeight))}px`;
  menu.style.left = `${Math.max(GAP, right - menu.offsetWidth)}px`;
}

function moveFocus(event: KeyboardEvent<HTMLElement>): void {
  if (event.key === 'Tab') return event.currentTarget.hidePopover();
  const items = [...event.currentTarget.querySelectorAll<HTMLElement>('[role=menuitem]:not(:disabled)')];
  const at = items.findIndex((item) => item === document.activeElement);
  const next = { ArrowDown: (at + 1) % items.length, ArrowUp: at - 1, Home: 0, End: -1 }[event.key];
  if (next === undefined) return;
  event.preventDefault();
  items.at(next)?.focus();
}

function Item({ label, icon: Icon, onSelect, href, download, danger, disabled }: MenuItem): ReactNode {
  const props = {
    role: 'menuitem',
    tabIndex: -1,
    onClick: onSelect,
    className: clsx(
      'flex w-full items-center gap-2.5 rounded-md px-2.5 py-2 text-left -outline-offset-2 hover:bg-wash focus-visible:bg-wash disabled:opacity-50',
      danger && 'text-bad',
    ),
    children: (
      <>
        {Icon && <Icon aria-hidden className="size-4 shrink-0 opacity-70" />}
        {label}
      </>
    ),
  };
  if (!href || disabled) return <button type="button" disabled={disabled} {...props} />;
  return download ? <a href={href} download {...props} /> : <Link href={href} {...props} />;
}

export function Menu({ label, iconOnly, items, icon, variant, size }: MenuProps): ReactNode {
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);
  const shown = items.filter((item) => !!item);
  const Icon = icon ?? (iconOnly ? Ellipsis : undefined);
  if (shown.length === 0) return null;

  return (
    <>
      <button
        ref={button}
        type="button"
        popoverTarget={id}
        aria-haspopup="menu"
        aria-expanded={open}
        aria-label={iconOnly ? label : undefined}
        className={buttonClass({ variant, size }, iconOnly)}
      >
        {Icon && <Icon aria-hidden className="size-4" />}
        {!iconOnly && label}
        {!iconOnly && <ChevronDown aria-hidden className="-mr-1 size-4 opacity-60" />}
      </button>
      <div
        id={id}
        popover="auto"
        role="menu"
        aria-label={label}
        onToggle={({ newState, currentTarget: menu }) => {
          setOpen(newState === 'open');
          if (newState !== 'open' || !button.current) return;
          place(menu, button.current);
          menu.querySelector<HTMLElement>('[role=menuitem]:not(:disabled)')?.focus({ preventScroll: true });
        }}
        onKeyDown={moveFocus}
        onClick={(event) => event.currentTarget.hidePopover()}
        className={clsx(
          'absolute inset-auto max-h-[80vh] w-max max-w-[min(24rem,94vw)] min-w-44 rounded-xl border bg-white p-1.5 text-sm font-normal whitespace-normal text-ink shadow-float',
          !open && 'opacity-0',
        )}
      >
        {shown.map((item, index) => (
          <Item key={index} {...item} />
        ))}
      </div>
    </>
  );
}
