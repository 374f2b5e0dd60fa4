import clsx from 'clsx';
import { ChevronRight } from 'lucide-react';
import { memo, useMemo, type CSSProperties, type ReactNode } from 'react';
import { tint } from '@/lib/colours';
import { nameOf } from '@/lib/format';
import { LANE_HEIGHT, ROW_HEIGHT, type Geometry } from './geometry';
import { colourOfRow, dayOf, lookOf, MEASURE_NAMES, unitName, writeSum, type Foot, type Picture } from './picture';
import { spanOver, type Band } from './state/bands';
import { through } from './state/chart';
import { figuresOf, isClosed, type Figures } from './state/figures';
import type { Row } from './state/outline';

interface Drawn {
  picture: Picture;
  geometry: Geometry;
  /** The row's place among all the grid's rows, from 1. */
  rowIndex: number;
}

/** In whole pixels, or a bar would show seams. */
function widthOf({ column }: Geometry, first: number, last = first): number {
  return Math.round((last + 1) * column) - Math.round(first * column);
}

function place(geometry: Geometry, first: number, last: number): CSSProperties {
  return { left: geometry.label + widthOf(geometry, 0, first - 1), width: widthOf(geometry, first, last) };
}

/** A long name loses its middle, since rows that are neighbours differ at the end. */
function RowName({ label }: { label: string }): ReactNode {
  const cut = label.lastIndexOf(' · ');
  if (cut < 0) return <span className="truncate">{label}</span>;
  return (
    <span className="flex min-w-0">
      <span className="truncate">{label.slice(0, cut)}</span>
      <span className="max-w-2/3 shrink-0 overflow-hidden text-ellipsis whitespace-pre">{label.slice(cut)}</span>
    </span>
  );
}

export function cellId(gridId: string, row: number, column: number): string {
  return `${gridId}-${row}-${column}`;
}

export const Head = memo(function Head({ picture, geometry }: Omit<Drawn, 'rowIndex'>): ReactNode {
  const { columns, months, draft, measure, format } = picture;
  return (
    <div role="rowgroup" className="flow-head">
      {months.length > 0 && (
        <div role="row" aria-rowindex={1} className="flow-row h-[22px]">
          <div role="gridcell" className="flow-label" />
          {months
            .map((month) => spanOver(columns, month))
            .map(({ name, first, last }) => (
              <div
                key={first}
                role="columnheader"
                aria-colindex={first + 2}
                aria-colspan={last - first + 1}
                title={name}
                className="flow-span border-l border-edge font-semibold text-ink"
                style={place(geometry, first, last)}
              >
                <span>{name}</span>
              </div>
            ))}
          <div role="gridcell" aria-colindex={columns.length + 2} className="flow-total" />
        </div>
      )}
      <div role="row" aria-rowindex={months.length > 0 ? 2 : 1} className="flow-row h-[36px] border-b">
        <div role="columnheader" aria-colindex={1} className="flow-label pl-4">
          {MEASURE_NAMES[measure]}
          {measure === 'spend' && ` in ${format.currency}`}
        </div>
        {columns.map((column, at) => (
          <div
            key={at}
            role="columnheader"
            aria-colindex={at + 2}
            title={column.name}
            className={clsx('flow-cell flex-col leading-tight', isClosed(draft, column) && 'is-closed')}
            style={{ width: widthOf(geometry, at) }}
          >
            <span className={geometry.figures === 'none' ? 'sr-only' : 'max-w-full truncate font-semibold text-ink'}>
              {column.name}
            </span>
            {geometry.figures !== 'none' && <span className="text-[0.625rem]">{dayOf(picture, column)}</span>}
            {isClosed(draft, column) && <span className="sr-only">closed</span>}
          </div>
        ))}
        <div role="columnheader" aria-colindex={columns.length + 2} className="flow-total">
          Total
        </div>
      </div>
    </div>
  );
});

export const Lane = memo(function Lane({
  picture,
  geometry,
  rowIndex,
  bands,
  first,
}: Drawn & { bands: Band[]; first: boolean }): ReactNode {
  return (
    <div role="row" aria-rowindex={rowIndex} className="flow-row" style={{ height: LANE_HEIGHT }}>
      <div role="rowheader" className="flow-label pl-4 text-muted">
        <span className={first ? undefined : 'sr-only'}>Campaigns</span>
      </div>
      {bands.map(({ campaign, product, ...span }) => (
        <div
          key={campaign}
          role="gridcell"
          aria-colindex={span.first + 2}
          aria-colspan={span.last - span.first + 1}
          title={`${campaign}: ${nameOf(product)}, ${picture.columns[span.first].name} to ${picture.columns[span.last].name}`}
          className="flow-span flow-band"
          style={{
            ...place(geometry, span.first, span.last),
            background: tint(picture.colourOf('product', product), 0.16),
            borderColor: picture.colourOf('product', product),
          }}
        >
          <span>{campaign}</span>
        </div>
      ))}
      <div role="gridcell" aria-colindex={picture.columns.length + 2} className="flow-total" />
    </div>
  );
});

interface BodyCellProps extends Omit<Drawn, 'rowIndex'> {
  id: string;
  row: Row;
  figures: Figures;
  at: number;
  /** How many columns just before it are not drawn. */
  skipped: number;
  selected: boolean;
  isCursor: boolean;
}

const BodyCell = memo(function BodyCell(props: BodyCellProps): ReactNode {
  const { picture, geometry, id, row, figures, at, skipped, selected, isCursor } = props;
  const { text, title, className, bar } = lookOf(picture, row, figures, at, geometry.figures === 'full');
  return (
    <div
      id={id}
      role="gridcell"
      aria-colindex={at + 2}
      aria-selected={selected}
      title={title}
      className={clsx('flow-cell', className, bar && 'is-on', isCursor && 'is-cursor')}
      style={{
        marginLeft: widthOf(geometry, at - skipped, at - 1),
        width: widthOf(geometry, at),
        backgroundColor: bar,
      }}
    >
      {geometry.figures !== 'none' && text}
    </div>
  );
});

interface BodyRowProps extends Drawn {
  gridId: string;
  row: Row;
  index: number;
  /** The columns to draw. */
  first: number;
  last: number;
  /** The selected columns and the cursor's, or -1 where the row has none. */
  left: number;
  right: number;
  cursor: number;
}

export const BodyRow = memo(function BodyRow(props: BodyRowProps): ReactNode {
  const { picture, geometry, rowIndex, gridId, row, index, first, last, left, right, cursor } = props;
  const { draft, columns, measure } = picture;
  const figures = useMemo(() => figuresOf(draft, row.lines, columns, measure), [draft, row, columns, measure]);
  const folds = row.children.length > 0;
  const unit = unitName(picture, row.lines);
  // The cursor's cell is always there, for a screen reader to read.
  const drawn = [...new Set([...through(first, last), cursor])].filter((at) => at >= 0).sort((a, b) => a - b);

  return (
    <div
      role="row"
      aria-rowindex={rowIndex}
      aria-level={row.depth + 1}
      aria-expanded={folds ? row.open : undefined}
      className={clsx('flow-row flow-line', row.depth === 0 && 'is-top', row.open && 'is-open')}
      style={{ top: index * ROW_HEIGHT, height: ROW_HEIGHT }}
    >
      <div
        role="rowheader"
        aria-colindex={1}
        title={row.fullName}
        className={clsx('flow-label', folds && 'cursor-pointer font-semibold', cursor >= 0 && 'text-brand')}
        style={{ paddingLeft: 8 + row.depth * 10 }}
      >
        <ChevronRight
          aria-hidden
          className={clsx('size-3.5 shrink-0', row.open && 'rotate-90', !folds && 'invisible')}
        />
        {folds && <span className="size-2 shrink-0 rounded-xs" style={{ background: colourOfRow(picture, row) }} />}
        <RowName label={row.label} />
        {unit && <span className="ml-auto shrink-0 text-[0.625rem] font-normal text-muted">{unit}</span>}
      </div>
      {drawn.map((at, nth) => (
        <BodyCell
          key={at}
          {...{ picture, geometry, row, figures, at }}
          id={cellId(gridId, index, at)}
          skipped={at - (drawn[nth - 1] ?? -1) - 1}
          selected={at >= left && at <= right}
          isCursor={at === cursor}
        />
      ))}
      <div role="gridcell" aria-colindex={columns.length + 2} className="flow-total">
        {writeSum(picture, figures, figures.total)}
      </div>
    </div>
  );
});

interface FootRowProps extends Drawn {
  foot: Foot;
  /** For the total, which stays in view: how far above the grid's lower edge. */
  bottom: number | undefined;
  /** Its figures wait for fees and credits to be worked out again. */
  provisional: boolean;
}

export const FootRow = memo(function FootRow(props: FootRowProps): ReactNode {
  const { picture, geometry, rowIndex, foot, bottom, provisional } = props;
  return (
    <div
      role="row"
      aria-rowindex={rowIndex}
      aria-busy={provisional}
      className={clsx('flow-row border-t aria-busy:text-muted aria-busy:italic', bottom !== undefined && 'flow-foot')}
      style={{ height: ROW_HEIGHT, bottom }}
    >
      <div role="rowheader" className="flow-label pl-4">
        {foot.label}
        {provisional && <span className="font-normal">(updating)</span>}
      </div>
      {foot.amounts.map((amount, at) => (
        <div
          key={at}
          role="gridcell"
          title={writeSum(picture, foot, amount)}
          className="flow-cell"
          style={{ width: widthOf(geometry, at) }}
        >
          {geometry.figures !== 'none' && amount !== 0 && writeSum(picture, foot, amount, geometry.figures === 'full')}
        </div>
      ))}
      <div role="gridcell" title={foot.addsUp ? undefined : 'The units differ'} className="flow-total">
        {writeSum(picture, foot, foot.total)}
      </div>
    </div>
  );
});
