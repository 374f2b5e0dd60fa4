import { useId, type ReactNode } from 'react';

export function Section({ title, children }: { title: string; children: ReactNode }): ReactNode {
  const id = useId();
  return (
    <section aria-labelledby={id} className="min-w-0 space-y-2 print:space-y-1">
      <h2 id={id} className="break-after-avoid text-base font-semibold">
        {title}
      </h2>
      {children}
    </section>
  );
}
