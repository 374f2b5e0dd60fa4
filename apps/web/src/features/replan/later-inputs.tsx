import type { TableName } from '@reachplan/model/tables';
import { ChevronRight } from 'lucide-react';
import type { ReactNode } from 'react';
import { href } from '@/lib/url';
import { Card, Link } from '@/ui';

const INPUTS: [table: TableName, label: string, hint: string][] = [
  ['rates', 'Rates and audiences', 'New prices, and new audience figures'],
  ['budgets', 'Budgets', 'A cut or a top-up for the periods left'],
  ['profiles', 'Audience profiles', 'Who each placement now reaches'],
  ['settings', 'Settings', 'Whether unspent money rolls forward'],
];

export function LaterInputs({ scenarioId }: { scenarioId: string }): ReactNode {
  return (
    <Card flush title="3. Update what lies ahead" description="Changes reach only the periods that are still open.">
      <ul className="divide-y border-t">
        {INPUTS.map(([table, label, hint]) => (
          <li key={table}>
            <Link
              href={href('/scenario/tables', { id: scenarioId, table })}
              className="flex items-center gap-3 px-4 py-2.5 -outline-offset-2 hover:bg-canvas sm:px-5"
            >
              <span className="min-w-0 flex-1">
                <span className="link">{label}</span>
                <span className="block text-[0.8125rem] text-muted">{hint}</span>
              </span>
              <ChevronRight aria-hidden className="size-4 text-muted" />
            </Link>
          </li>
        ))}
      </ul>
    </Card>
  );
}
