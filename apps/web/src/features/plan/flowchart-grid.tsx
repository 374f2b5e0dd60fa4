import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { tint } from '@/lib/colours';
import { nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Link, Scroller, Swatch } from '@/ui';
import { sum } from './figures';
import { linesHref, type LineFilter } from './line-filter';

export interface FlowRow {
  label: string;
  colour: string;
  /** Selects the row's lines. */
  filter: LineFilter;
  /** One for each period. Null where nothing is bought. */
  weights: (number | null)[];
  /** Empty where every row has the same. A row whose lines differ in theirs has none, and no weights. */
  unit: string | undefined;
}

export interface FlowGroup extends FlowRow {
  rows: FlowRow[];
}

interface FlowchartGridProps {
  planId: string;
  periods: { period: string; start: string | null; closed: boolean }[];
  groups: FlowGroup[];
  /** The rows under the groups, the total last. Each has a figure for each period, and then one for them all. */
  feet: { label: string; figures: number[] }[];
  short: (weight: number) => string;
  exact: (weight: number) => string;
}

/** With more rows than this, groups start folded. */
const MOST_ROWS_UNFOLDED = 100;
const LABEL_CELL =
  'sticky left-0 max-w-40 min-w-40 py-1 pr-2 pl-4 text-left break-words sm:max-w-80 sm:min-w-56 sm:pl-5';
const TOTAL_CELL = 'pr-4 pl-2 text-right whitespace-nowrap sm:pr-5';

/** The darkest shade still leaves its figure readable. */
function shade(colour: string, share: number): string {
  return tint(colour, 0.05 + 0.55 * Math.max(0, share) ** 0.7);
}

/** The largest weight in each unit. */
function heaviest(rows: FlowRow[]): Map<FlowRow['unit'], number> {
  const most = new Map<FlowRow['unit'], number>();
  for (const { unit, weights } of rows)
    most.set(unit, Math.max(most.get(unit) ?? 0, ...weights.map((weight) => weight ?? 0)));
  return most;
}

function Unit({ unit }: FlowRow): ReactNode {
  return unit && <span className="font-normal text-muted"> ({unit})</span>;
}

export function FlowchartGrid({ planId, periods, groups, feet, short, exact }: FlowchartGridProps): ReactNode {
  const format = useFormat();
  const [toggled, setToggled] = useState<ReadonlyMap<string, boolean>>(new Map());
  const allRows = groups.flatMap(({ rows }) => rows);
  const [rowScale, groupScale] = [heaviest(allRows), heaviest(groups)];
  const totalOf = (weights: FlowRow['weights']): number => sum(weights, (weight) => weight);

  const cells = ({ label, colour, filter, weights, unit }: FlowRow, scale?: typeof rowScale): ReactNode => (
    <>
      {periods.map(({ period }, index) => {
        const weight = weights[index];
        return (
          <td key={period} className="p-px text-center">
            {weight !== null && (
              <Link
                href={linesHref(planId, { ...filter, period })}
                title={`${label}, ${period}: ${exact(weight)}`}
                className="block rounded px-1 py-1 whitespace-nowrap -outline-offset-2 hover:underline"
                style={scale ? { background: shade(colour, weight / (scale.get(unit) || 1)) } : undefined}
              >
                {short(weight)}
              </Link>
            )}
          </td>
        );
      })}
      <td title={unit === undefined ? 'Its units differ' : exact(totalOf(weights))} className={TOTAL_CELL}>
        {unit === undefined ? '–' : short(totalOf(weights))}
      </td>
    </>
  );

  return (
    <Scroller label="Media flowchart">
      <table
        aria-label="Media flowchart"
        className={clsx('w-full tabular-nums', periods.length > 6 ? 'text-xs' : 'text-[0.8125rem]')}
      >
        <thead>
          <tr className="border-y bg-canvas text-xs text-muted *:py-2.5 *:font-medium">
            <th scope="col" className={clsx(LABEL_CELL, 'bg-canvas')}>
              Placement
            </th>
            {periods.map(({ period, start, closed }) => (
              <th key={period} scope="col" className="min-w-14 px-1" style={{ width: `${66 / periods.length}%` }}>
                <span className="font-semibold text-ink">{period}</span>
                {(closed || start) && (
                  <span className="block font-normal">{closed ? 'Actual' : start && format.date(start)}</span>
                )}
              </th>
            ))}
            <th scope="col" className={TOTAL_CELL}>
              Total
            </th>
          </tr>
        </thead>
        {groups.map((group) => {
          const open = group.rows.length > 0 && (toggled.get(group.label) ?? allRows.length <= MOST_ROWS_UNFOLDED);
          return (
            <tbody key={group.label} className="border-b">
              <tr className="h-10 break-after-avoid font-semibold">
                <th scope="row" className={clsx(LABEL_CELL, 'bg-white')}>
                  <button
                    type="button"
                    aria-expanded={open}
                    disabled={group.rows.length === 0}
                    onClick={() => setToggled(new Map(toggled).set(group.label, !open))}
                    className="flex min-h-6 max-w-full items-center gap-1.5"
                  >
                    <ChevronRight
                      aria-hidden
                      className={clsx('size-4 shrink-0 text-muted print:hidden', open && 'rotate-90')}
                    />
                    <span className="min-w-0">
                      <Swatch colour={group.colour}>{nameOf(group.label)}</Swatch>
                      <Unit {...group} />
                    </span>
                  </button>
                </th>
                {cells(group, open ? undefined : groupScale)}
              </tr>
              {open &&
                group.rows.map((row, index) => (
                  <tr key={index}>
                    <th
                      scope="row"
                      className={clsx(LABEL_CELL, 'bg-white leading-tight font-normal text-soft sm:pl-10')}
                    >
                      {row.label}
                      <Unit {...row} />
                    </th>
                    {cells(row, rowScale)}
                  </tr>
                ))}
            </tbody>
          );
        })}
        <tfoot className="print:table-row-group">
          {feet.map(({ label, figures }) => (
            <tr key={label} className="h-10 font-semibold not-last:border-b">
              <th scope="row" className={clsx(LABEL_CELL, 'bg-white')}>
                {label}
              </th>
              {figures.map((figure, index) => (
                <td key={index} title={exact(figure)} className={index < periods.length ? 'text-center' : TOTAL_CELL}>
                  {short(figure)}
                </td>
              ))}
            </tr>
          ))}
        </tfoot>
      </table>
    </Scroller>
  );
}
