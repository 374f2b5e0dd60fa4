import { TABLE_NAMES, TABLES, YEAR_TABLES, type TableDefinition, type TableName } from '@reachplan/model/tables';
import { CircleAlert, Lock, Pencil, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useFormat, useSeesPrices } from '@/lib/session';
import { href, setParams } from '@/lib/url';
import { Link, Select } from '@/ui';
import { useStore, type Check, type Outline } from './hooks';
import { unsavedTables } from './open-table';
import { toApiName } from './table-names';

const SECTIONS: TableDefinition['section'][] = ['Basics', 'Costs', 'Audience', 'Limits', 'Effects', 'Tracking'];

/** The baseline is written by a re-plan, so it is listed only once there is one. */
const FOLDED: TableName[] = YEAR_TABLES.filter((table) => table !== 'baseline');

interface TableListProps {
  outline: Outline;
  check: Check | undefined;
  current: TableName;
}

/**
 * The tables by section: a list beside the grid, or a menu above it on a narrow screen. The list folds away the tables
 * of a year's plan until the scenario uses one, or the user asks for them.
 */
export function TableList({ outline, check, current }: TableListProps): ReactNode {
  const format = useFormat();
  const prices = useSeesPrices();
  const tablesOf = (section: string): TableName[] =>
    TABLE_NAMES.filter((table) => TABLES[table].section === section && (prices || !TABLES[table].confidential));
  const unsaved = useStore(unsavedTables).filter(({ scenarioId }) => scenarioId === outline.id);
  const summaryOf = (table: TableName) => outline.tables.find((summary) => summary.table === toApiName(table));

  const isInUse = (table: TableName): boolean =>
    table === current || !!summaryOf(table)?.rowCount || unsaved.some(({ sheet }) => sheet.table === table);

  const [asked, setAsked] = useState(FOLDED.includes(current));
  const plansYear =
    asked ||
    outline.groups.some(({ dimension }) => dimension === 'period') ||
    FOLDED.some((table) => table !== 'bookings' && isInUse(table));
  const isListed = (table: TableName): boolean =>
    isInUse(table) || !YEAR_TABLES.includes(table) || (plansYear && FOLDED.includes(table));

  function item(table: TableName): ReactNode {
    const { rowCount = 0, editable } = summaryOf(table) ?? {};
    const icon = { role: 'img', className: 'size-3.5 shrink-0' };
    return (
      <Link
        key={table}
        href={href('/scenario/tables', { id: outline.id, table })}
        scroll={false}
        aria-current={table === current ? 'page' : undefined}
        className="flex items-center gap-1.5 rounded-md px-2 py-1 text-soft -outline-offset-2 hover:bg-wash aria-[current]:bg-brand-wash aria-[current]:font-medium aria-[current]:text-brand-dark"
      >
        <span className="mr-auto truncate">{TABLES[table].label}</span>
        {table !== current && unsaved.some(({ sheet }) => sheet.table === table) && (
          <Pencil {...icon} aria-label="Has unsaved changes" color="var(--color-warn)" />
        )}
        {check?.problems.some((problem) => problem.table === table) && (
          <CircleAlert {...icon} aria-label="Has problems" color="var(--color-bad)" />
        )}
        {outline.canEdit && !editable && <Lock {...icon} aria-label="Locked" color="var(--color-muted)" />}
        {rowCount > 0 && <span className="text-xs text-muted tabular-nums">{format.number(rowCount)}</span>}
      </Link>
    );
  }

  return (
    <>
      <nav aria-label="Tables" className="w-52 shrink-0 space-y-2.5 overflow-y-auto text-[0.8125rem] max-xl:hidden">
        {SECTIONS.map((section) => (
          <div key={section}>
            <p className="px-2 pb-0.5 text-xs font-semibold text-ink">{section}</p>
            {tablesOf(section).filter(isListed).map(item)}
            {section === 'Basics' && !plansYear && (
              <button
                type="button"
                title={FOLDED.map((table) => TABLES[table].label).join(', ')}
                onClick={() => setAsked(true)}
                className="flex w-full cursor-pointer items-center gap-1.5 rounded-md px-2 py-1 text-muted -outline-offset-2 hover:bg-wash"
              >
                <Plus aria-hidden className="size-3.5 shrink-0" />
                Tables for a year&apos;s plan
              </button>
            )}
          </div>
        ))}
      </nav>
      <Select
        label="Table"
        hideLabel
        className="xl:hidden"
        value={current}
        onChange={({ target }) => setParams({ table: target.value }, 'push')}
      >
        {SECTIONS.map((section) => (
          <optgroup key={section} label={section}>
            {tablesOf(section)
              .filter((table) => table !== 'baseline' || isInUse(table))
              .map((table) => (
                <option key={table} value={table}>
                  {TABLES[table].label} ({format.number(summaryOf(table)?.rowCount)})
                </option>
              ))}
          </optgroup>
        ))}
      </Select>
    </>
  );
}
