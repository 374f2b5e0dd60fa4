import clsx from 'clsx';
import {
  BadgeCheck,
  ChevronsUpDown,
  GitCompareArrows,
  Inbox,
  Layers,
  LayoutDashboard,
  LogOut,
  ReceiptText,
  ScrollText,
  Settings2,
  Truck,
  Upload,
  Users,
  type LucideIcon,
} from 'lucide-react';
import { usePathname, useRouter } from 'next/navigation';
import type { ReactNode } from 'react';
import { InboxCount } from '@/features/review/inbox-count';
import { inWords } from '@/lib/format';
import { useMay, useSession, type Permission } from '@/lib/session';
import { Link, Logo } from '@/ui';
import { useSignOut } from './sign-out';

interface Destination {
  label: string;
  href: string;
  icon: LucideIcon;
  /** Other pages that belong under it. */
  covers?: RegExp;
  needs?: Permission;
  priced?: boolean;
}

interface Section {
  title: string;
  /** Its pages have nothing to show until a plan is approved. */
  afterApproval?: boolean;
  destinations: Destination[];
}

const SECTIONS: Section[] = [
  {
    title: 'Planning',
    destinations: [
      { label: 'Overview', href: '/', icon: LayoutDashboard },
      { label: 'Scenarios', href: '/scenarios', icon: Layers, covers: /^\/(scenario|plan|brief)(\/|$)/ },
      { label: 'Compare', href: '/compare', icon: GitCompareArrows },
    ],
  },
  {
    title: 'Review',
    destinations: [
      { label: 'Inbox', href: '/inbox', icon: Inbox },
      { label: 'Approvals', href: '/approvals', icon: BadgeCheck },
    ],
  },
  {
    title: 'Buying',
    afterApproval: true,
    destinations: [
      { label: 'Orders', href: '/orders', icon: ReceiptText, covers: /^\/order$/, priced: true },
      { label: 'Delivery', href: '/delivery', icon: Truck, priced: true },
    ],
  },
  {
    title: 'Firm',
    destinations: [
      { label: 'Set-up', href: '/setup', icon: Settings2 },
      { label: 'Import', href: '/import', icon: Upload, needs: 'EDIT', priced: true },
      { label: 'People', href: '/people', icon: Users },
      { label: 'Audit log', href: '/audit', icon: ScrollText, needs: 'ADMINISTER' },
    ],
  },
];

function FirmSwitcher(): ReactNode {
  const { firm, firms, selectFirm } = useSession();
  const router = useRouter();
  const look = 'w-full shrink-0 truncate rounded-lg bg-white/8 px-3 py-2 font-medium text-white';
  if (firms.length === 1)
    return (
      <p title={firm.name} className={look}>
        {firm.name}
      </p>
    );

  return (
    <div className="relative">
      <select
        aria-label="Firm"
        value={firm.id}
        onChange={(event) => {
          selectFirm(event.target.value);
          router.push('/');
        }}
        className={clsx(look, 'appearance-none pr-8 *:bg-white *:text-ink')}
      >
        {firms.map(({ id, name }) => (
          <option key={id} value={id}>
            {name}
          </option>
        ))}
      </select>
      <ChevronsUpDown aria-hidden className="pointer-events-none absolute top-2.5 right-2.5 size-4" />
    </div>
  );
}

export function Sidebar(): ReactNode {
  const { membership, cycles } = useSession().firm;
  const { name, role } = membership;
  const may = useMay();
  const path = usePathname();
  const signOut = useSignOut();
  const approved = cycles.some(({ planOfRecord }) => planOfRecord);
  const isOffered = ({ needs, priced }: Destination): boolean =>
    (!needs || may(needs)) && (!priced || membership.seesPrices);
  const sections = SECTIONS.filter(
    ({ afterApproval, destinations }) => (approved || !afterApproval) && destinations.some(isOffered),
  );

  return (
    <div className="flex h-full flex-col gap-5 overflow-y-auto bg-night p-3 text-slate-300 **:outline-white">
      <Link href="/" className="mt-2 flex px-2 text-white">
        <Logo />
      </Link>
      <FirmSwitcher />
      <nav aria-label="Main" className="flex-1 space-y-5">
        {sections.map(({ title, destinations }) => (
          <div key={title} className="space-y-0.5">
            <p className="px-3 pb-1 text-xs font-medium text-slate-400">{title}</p>
            {destinations.filter(isOffered).map(({ label, href, icon: Icon, covers }) => (
              <Link
                key={href}
                href={href}
                aria-current={path === href || covers?.test(path) ? 'page' : undefined}
                className="flex items-center gap-2.5 rounded-lg px-3 py-2 font-medium hover:bg-white/6 hover:text-white aria-[current]:bg-white/12 aria-[current]:text-white"
              >
                <Icon aria-hidden className="size-4 opacity-80" />
                {label}
                {href === '/inbox' && <InboxCount />}
              </Link>
            ))}
          </div>
        ))}
      </nav>
      <div className="flex items-center gap-1 border-t border-white/10 pt-3">
        <Link
          href="/account"
          title="Your account"
          className="flex min-w-0 flex-1 items-center gap-2.5 rounded-lg p-2 hover:bg-white/6"
        >
          <span
            aria-hidden
            className="grid size-8 shrink-0 place-items-center rounded-full bg-white/15 font-semibold text-white uppercase"
          >
            {[...name][0]}
          </span>
          <span className="min-w-0">
            <span className="block truncate font-medium text-white">{name}</span>
            <span className="block truncate text-xs text-slate-400">{inWords(role)}</span>
          </span>
        </Link>
        <button
          type="button"
          aria-label="Sign out"
          title="Sign out"
          onClick={signOut}
          className="rounded-lg p-2 hover:bg-white/6 hover:text-white"
        >
          <LogOut aria-hidden className="size-4" />
        </button>
      </div>
    </div>
  );
}
