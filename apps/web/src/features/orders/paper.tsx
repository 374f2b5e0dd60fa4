import { moneyWriter, orderPaper, type OrderDocument } from '@reachplan/files/order';
import { useEffect, useMemo, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { OrderTable } from './paper-table';

/** Puts text at the foot of every printed page: see `@page` in the global styles. */
function usePageFooter(text: string): void {
  useEffect(() => {
    const { style } = document.documentElement;
    style.setProperty('--page-footer', `"${CSS.escape(text)}"`);
    return () => void style.removeProperty('--page-footer');
  }, [text]);
}

function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  return (
    <section className="min-w-0 space-y-1.5">
      <h3 className="break-after-avoid text-[0.9375rem] font-semibold">{title}</h3>
      {children}
    </section>
  );
}

function Pair({ label, className, children }: { label: string; className?: string; children: ReactNode }): ReactNode {
  return (
    <div className={className}>
      <dt className="shrink-0">{label}</dt>
      <dd className="min-w-0 text-right font-medium text-ink tabular-nums">{children}</dd>
    </div>
  );
}

/** An order as its vendor gets it. It is all that prints. */
export function Paper({ order }: { order: OrderDocument }): ReactNode {
  const { locale, date } = useFormat();
  const paper = useMemo(() => orderPaper(order, locale), [order, locale]);
  const money = moneyWriter(order, locale);
  const { changes, summary, lines } = paper;
  const pair = 'flex justify-between gap-4 py-0.5 text-muted';
  usePageFooter(paper.reference);

  return (
    <article
      data-letterhead
      aria-label="The order"
      className="space-y-6 break-words not-print:rounded-xl not-print:border not-print:bg-white not-print:p-4 not-print:shadow-card not-print:sm:p-6"
    >
      <h2 className="border-b-2 border-ink pb-2 text-xl font-semibold tracking-tight">{paper.title}</h2>
      <div className="grid grid-cols-1 gap-x-14 gap-y-5 md:grid-cols-3 print:grid-cols-3">
        <dl className="space-y-3">
          {paper.parties.map(({ role, name, address }) => (
            <div key={role}>
              <dt className="text-muted">{role}</dt>
              <dd className="font-semibold">{name}</dd>
              <dd className="whitespace-pre-line">{address.join('\n')}</dd>
            </div>
          ))}
        </dl>
        <dl>
          {paper.facts.map(({ label, kind, value }) => (
            <Pair key={label} label={label} className={pair}>
              {kind === 'date' ? date(value) : value}
            </Pair>
          ))}
        </dl>
        <dl>
          {paper.totals.map(({ label, amount }) => (
            <Pair
              key={label}
              label={label}
              className={`${pair} last:mt-1 last:border-t last:border-ink last:pt-1.5 last:text-base last:text-ink last:*:font-semibold`}
            >
              {money(amount)}
            </Pair>
          ))}
        </dl>
      </div>
      {changes && (
        <Section title={changes.table.title}>
          <p className="break-after-avoid pb-1">{changes.sentences.join(' ')}</p>
          <OrderTable table={changes.table} />
        </Section>
      )}
      {[summary, lines].map(
        (table) =>
          table && (
            <Section key={table.title} title={table.title}>
              <OrderTable table={table} />
            </Section>
          ),
      )}
      <div className="grid break-inside-avoid grid-cols-1 gap-x-14 gap-y-5 md:grid-cols-2 print:grid-cols-2">
        {paper.conditions.map(({ title, paragraphs }) => (
          <Section key={title} title={title}>
            {paragraphs.map((paragraph, at) => (
              <p key={at}>{paragraph}</p>
            ))}
          </Section>
        ))}
      </div>
    </article>
  );
}
