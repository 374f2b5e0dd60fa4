import clsx from 'clsx';
import type { ReactNode } from 'react';
import { tint } from '@/lib/colours';
import { Scroller } from '@/ui';
import { sum } from '../plan/figures';
import './flowchart.css';
import { Legend } from './legend';
import { dayOf, lookOf, MEASURE_NAMES, unitName, writeSum, type Foot, type Picture } from './picture';
import { blocksOf, lanesOf, spanOver } from './state/bands';
import { figuresOf, isClosed, type Column, type Figures } from './state/figures';
import type { Row } from './state/outline';

/** A quarter's weeks fit across a landscape page, with figures that can be read. */
const MOST_COLUMNS = 14;
const MOST_ROOMY_COLUMNS = 6;

interface PagesProps {
  picture: Picture;
  rows: Row[];
  feet: Foot[];
}

/** Cells over some of `count` columns, with blank ones between them. */
function spanCells<Span extends Omit<Column, 'name'>>(
  spans: Span[],
  count: number,
  cell: (span: Span, width: number) => ReactNode,
): ReactNode[] {
  const gap = (from: number, to: number): ReactNode => from < to && <td key={`gap ${from}`} colSpan={to - from} />;
  return [
    ...spans.flatMap((span, at) => [
      gap(at > 0 ? spans[at - 1].last + 1 : 0, span.first),
      cell(span, span.last - span.first + 1),
    ]),
    gap((spans.at(-1)?.last ?? -1) + 1, count),
  ];
}

function Block({
  picture,
  rows,
  feet,
  block,
  figures,
}: PagesProps & { block: Column[]; figures: Figures[] }): ReactNode {
  const { columns, draft, measure, format, colourOf } = picture;
  const start = columns.indexOf(block[0]);
  const isWhole = block.length === columns.length;
  const roomy = columns.length <= MOST_ROOMY_COLUMNS;
  const label = isWhole ? 'Media flowchart' : `Media flowchart, ${block[0].name} to ${block[block.length - 1].name}`;
  const months = picture.months.map((month) => spanOver(block, month)).filter(({ first, last }) => first <= last);
  const width = block.length + (isWhole ? 1 : 2);
  const totals = (of: Figures): ReactNode => (
    <>
      {!isWhole && (
        <td className="text-right">
          {writeSum(
            picture,
            of,
            sum(of.amounts.slice(start, start + block.length), (amount) => amount),
          )}
        </td>
      )}
      <td className="text-right">{writeSum(picture, of, of.total)}</td>
    </>
  );

  return (
    <Scroller label={label}>
      <table aria-label={label} className="flow flow-table">
        <colgroup>
          <col className="w-[21%]" />
          <col span={block.length} />
          <col span={width - block.length} className={roomy ? undefined : 'w-[8%]'} />
        </colgroup>
        <thead>
          {months.length > 0 && (
            <tr className="bg-canvas">
              <td />
              {spanCells(months, width, ({ name, first }, span) => (
                <th key={first} scope="colgroup" colSpan={span} className="border-l border-edge text-left">
                  {name}
                </th>
              ))}
            </tr>
          )}
          <tr className="border-b bg-canvas">
            <th scope="col" className="text-left">
              {MEASURE_NAMES[measure]}
              {measure === 'spend' && ` in ${format.currency}`}
            </th>
            {block.map((column) => (
              <th
                key={column.first}
                scope="col"
                className={clsx('break-words', isClosed(draft, column) && 'is-closed')}
              >
                {column.name}
                <span className="block font-normal text-muted">{dayOf(picture, column)}</span>
              </th>
            ))}
            {(isWhole ? ['Total'] : ['Subtotal', 'Whole plan']).map((name) => (
              <th key={name} scope="col" className="text-right">
                {name}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {lanesOf(draft.chart.campaigns, block).map((bands, lane) => (
            <tr key={lane}>
              <th scope="row" className="text-left font-normal text-muted">
                <span className={lane > 0 ? 'sr-only' : undefined}>Campaigns</span>
              </th>
              {spanCells(bands, width, ({ campaign, product }, span) => (
                <td
                  key={campaign}
                  colSpan={span}
                  className="flow-band"
                  style={{
                    background: tint(colourOf('product', product), 0.16),
                    borderLeftColor: colourOf('product', product),
                  }}
                >
                  {campaign}
                </td>
              ))}
            </tr>
          ))}
          {rows.map((row, index) => (
            <tr key={row.id} className={clsx(row.open && 'is-open break-after-avoid')}>
              <th
                scope="row"
                className={clsx('text-left leading-tight break-words', row.children.length === 0 && 'font-normal')}
                style={{ paddingLeft: 2 + row.depth * 8 }}
              >
                {row.label} <span className="font-normal text-muted">{unitName(picture, row.lines)}</span>
              </th>
              {block.map((_, at) => {
                const { text, title, className, bar } = lookOf(picture, row, figures[index], start + at, roomy);
                return (
                  <td key={at} title={title} className={`flow-cell ${className}`} style={{ backgroundColor: bar }}>
                    {text}
                  </td>
                );
              })}
              {totals(figures[index])}
            </tr>
          ))}
        </tbody>
        <tfoot className="print:table-row-group">
          {feet.map((foot) => (
            <tr key={foot.label} className="break-before-avoid border-t last:font-semibold">
              <th scope="row" className="text-left [font-weight:inherit]">
                {foot.label}
              </th>
              {foot.amounts.slice(start, start + block.length).map((amount, at) => (
                <td key={at} title={writeSum(picture, foot, amount)} className="text-center">
                  {amount !== 0 && writeSum(picture, foot, amount, roomy)}
                </td>
              ))}
              {totals(foot)}
            </tr>
          ))}
        </tfoot>
      </table>
    </Scroller>
  );
}

/** Every row and every column, in blocks that are no wider than the paper. */
export function Pages(props: PagesProps): ReactNode {
  const { draft, columns, months, measure } = props.picture;
  const figures = props.rows.map(({ lines }) => figuresOf(draft, lines, columns, measure));
  return (
    <div className="space-y-4">
      <div className="break-after-avoid">
        <Legend editing={draft.edits.size > 0} />
      </div>
      {blocksOf(columns, months, MOST_COLUMNS).map((block, at) => (
        <div key={at} className={clsx(at > 0 && 'break-inside-avoid')}>
          <Block {...props} block={block} figures={figures} />
        </div>
      ))}
    </div>
  );
}
