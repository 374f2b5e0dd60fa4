import type { PeriodResult, ProductResult } from '@reachplan/model';
import { FORMATS, STYLES } from './look.js';
import { formatsOf, groupBy, type PlanDocument, ratio, REACH, sum, titledSheet } from './plan-document.js';
import type { ReportColumn } from './report-sheet.js';
import type { OutputSheet } from './xlsx/worksheet.js';

interface Part {
  name: string;
  spend: number;
  reach: number;
}

const MAX_NOTES = 30;

function addUp<Item extends Omit<Part, 'name'>>(
  items: Item[],
  nameOf: (item: Item) => string,
): (Part & { items: Item[] })[] {
  return [...groupBy(items, nameOf)].map(([name, group]) => ({
    name: name || 'All',
    spend: sum(group, ({ spend }) => spend),
    reach: sum(group, ({ reach }) => reach),
    items: group,
  }));
}

export function summarySheet(document: PlanDocument): OutputSheet {
  const { plan } = document;
  const { periods, adjustments, totalSpend, totalReach } = plan;
  const { money, price } = formatsOf(document);
  const net = plan.settings.reach_measure === 'net';
  const reachHeader = net ? 'People reached' : REACH;
  const perThousand = (spend: number, reach: number): number | null => (reach > 0 ? (spend / reach) * 1000 : null);
  const ownBudget = ({ budget, rolledIn }: PeriodResult): number => budget - rolledIn;
  const figures = (header: string): ReportColumn<Part>[] => [
    { header, value: ({ name }) => name },
    { header: 'Spend', value: ({ spend }) => spend, format: money, total: 'sum' },
    { header: 'Share of spend', value: ({ spend }) => ratio(spend, totalSpend), format: FORMATS.percent, total: 'sum' },
    { header: reachHeader, value: ({ reach }) => reach, format: FORMATS.whole, total: 'sum' },
    {
      header: 'Cost per thousand',
      value: ({ spend, reach }) => perThousand(spend, reach),
      format: price,
      total: perThousand(totalSpend, totalReach),
    },
  ];

  const sheet = titledSheet('Summary', 'Media plan', document)
    .gap()
    .facts([
      ['Budget', sum(periods, ownBudget), money],
      ['Spend', totalSpend, money],
      [reachHeader, totalReach, FORMATS.whole],
      ['Cost per thousand', perThousand(totalSpend, totalReach), price],
      ['Insertions', sum(plan.lines, ({ insertions }) => insertions), FORMATS.whole],
    ]);

  sheet.heading('By period').table<Part & PeriodResult>(
    [
      ...figures('Period'),
      { header: 'Budget', value: ownBudget, format: money, total: 'sum' },
      { header: 'Left', value: (period) => ownBudget(period) - period.spend, format: money, total: 'sum' },
    ],
    periods.map((period) => ({ ...period, name: period.period + (period.closed ? ' (actual)' : '') })),
  );

  type Product = Part & { items: ProductResult[] };
  const aimed = ({ items }: Product): ProductResult[] => items.filter(({ goal }) => goal !== null && goal > 0);
  const goalOf = (product: Product): number | null => sum(aimed(product), ({ goal }) => goal ?? 0) || null;
  const firmCosts = addUp(
    adjustments.filter(({ product }) => product === ''),
    () => "The firm's own costs",
  );
  const products = addUp(
    periods.flatMap((period) => period.products),
    ({ product }) => product,
  );
  const unshared = totalSpend - sum(products, ({ spend }) => spend) > 0.005;
  sheet.heading('By product').table<Product>(
    [
      ...figures('Product'),
      { header: 'Goal', value: goalOf, format: FORMATS.whole },
      {
        header: 'Goal reached',
        value: (product) =>
          ratio(
            sum(aimed(product), ({ reach }) => reach),
            goalOf(product),
          ),
        format: FORMATS.percent,
      },
    ],
    [...products, ...(unshared ? firmCosts.map((costs) => ({ ...costs, reach: 0, items: [] })) : [])],
  );

  const kinds = { fixed_cost: 'Fixed costs', carry_over: 'Carried over', competitor: 'Competitors' };
  const beyondLines = addUp(adjustments, ({ kind }) => kinds[kind]).filter(({ spend, reach }) => spend || reach);
  const media = addUp(
    periods.flatMap((period) => period.media),
    ({ medium }) => medium,
  );
  const segments = addUp(
    periods.flatMap((period) => period.segments),
    ({ segment }) => segment,
  );
  sheet.heading('By medium').table(figures('Medium'), [...media, ...beyondLines]);
  sheet.heading('By segment').table(figures('Segment'), [...segments, ...beyondLines]);

  const people = periods.flatMap(({ period, products }) =>
    products.filter(({ netReach }) => netReach !== null).map((product) => ({ ...product, period })),
  );
  if (people.length > 0) {
    sheet.heading('People reached').table<(typeof people)[number]>(
      [
        { header: 'Period', value: ({ period }) => period },
        { header: 'Product', value: ({ product }) => product },
        { header: 'Net reach', value: ({ netReach }) => netReach, format: FORMATS.whole },
        { header: 'Average frequency', value: ({ frequency }) => frequency, format: '0.0' },
      ],
      people,
    );
  }
  if (plan.sensitivity?.length) {
    sheet.heading('At other budgets').table<(typeof plan.sensitivity)[number]>(
      [
        {
          header: 'Change in each period',
          value: ({ change }) =>
            typeof change === 'number' ? change.toLocaleString('en', { signDisplay: 'exceptZero' }) : change,
        },
        { header: 'Budget', value: ({ totalBudget }) => totalBudget, format: money },
        { header: 'Spend', value: (point) => point.totalSpend ?? 'No plan', format: money },
        { header: reachHeader, value: (point) => point.totalReach, format: FORMATS.whole },
      ],
      plan.sensitivity,
    );
  }

  const notes = plan.warnings.slice(0, MAX_NOTES).map(({ message }) => message);
  if (plan.status === 'feasible') notes.unshift('Time ran out before this plan was proven to be the best.');
  if (!net)
    notes.push(
      "Reach counts exposures of each product's potential customers, weighted by how well the medium suits. It can exceed the population.",
    );
  if (notes.length > 0) sheet.heading('Notes');
  for (const note of notes) sheet.line(note, STYLES.remark);
  return sheet.finish();
}
