import { sum } from '@reachplan/files';
import type { Line, PlanFigures } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import { percent, textTable, whole } from './terminal.js';

const BARS = '▁▂▃▄▅▆▇█';
const OFF = '·';
/** With more rows than this, the products of a medium share one. */
const MOST_ROWS = 40;
/** With more periods than this, a mark stands for several. */
const MOST_MARKS = 60;

/** Each medium's spend over the horizon, with a mark for each period that shows its bursts and gaps. */
export function timelineTable({ lines, periods, totalSpend }: PlanFigures): string {
  const each = Math.ceil(periods.length / MOST_MARKS);
  const marks = new Map(periods.map(({ period }, index) => [period, Math.floor(index / each)]));
  const byProduct = groupBy(lines, ({ medium, product }) => JSON.stringify([medium, product]));
  const isSplit = byProduct.size <= MOST_ROWS;
  const barsOf = (own: Line[]): string => {
    const spends = new Array<number | null>(Math.ceil(periods.length / each)).fill(null);
    for (const { period, spend } of own) spends[marks.get(period)!] = (spends[marks.get(period)!] ?? 0) + spend;
    const most = Math.max(...spends.map(Number));
    return spends
      .map((spend) => (spend === null ? OFF : BARS[spend && Math.ceil((spend / most) * BARS.length) - 1]))
      .join('');
  };
  const collator = new Intl.Collator('en', { numeric: true });
  const rows = Array.from((isSplit ? byProduct : groupBy(lines, ({ medium }) => medium)).values(), (own) => {
    const spend = sum(own, ({ spend }) => spend);
    return [own[0].medium, isSplit ? own[0].product : '', barsOf(own), whole(spend), percent(spend, totalSpend)];
  }).sort((a, b) => collator.compare(a[0], b[0]) || collator.compare(a[1], b[1]));
  const span = periods.length > 1 ? `${periods[0].period} to ${periods.at(-1)!.period}` : periods[0].period;
  const where = new Set(lines.map(({ segment }) => segment)).size > 1 ? ', over all segments' : '';
  const title = `By medium${where}, with a mark for ${each > 1 ? `every ${each} periods` : 'each period'} (${OFF} is off)`;
  return textTable(title, 3, ['Medium', 'Product', span, 'Spend', 'Share'], rows);
}
