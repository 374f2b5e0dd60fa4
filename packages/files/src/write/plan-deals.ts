import type { DealResult } from '@reachplan/model';
import { STYLES } from './look.js';
import { formatsOf, type PlanDocument, titledSheet } from './plan-document.js';
import { extraCredit } from './plan-totals.js';
import type { OutputSheet } from './xlsx/worksheet.js';

const DISCOUNT = '0.0##%';
const APPLIES = { all: 'All spend', above: 'Spend within each tier' };

export function dealsSheet(document: PlanDocument): OutputSheet {
  const { deals } = document.plan;
  const { money, price } = formatsOf(document);
  const sheet = titledSheet('Deals', 'Volume deals', document)
    .line(
      "Spend is with the deal's vendor, before any credit. A credit is paid in the deal's last period.",
      STYLES.remark,
    )
    .table<DealResult>(
      [
        { header: 'Deal', value: ({ deal }) => deal },
        { header: 'Vendor', value: ({ vendor }) => vendor },
        { header: 'From', value: ({ firstPeriod }) => firstPeriod },
        { header: 'To', value: ({ lastPeriod }) => lastPeriod },
        { header: 'Discount is on', value: ({ applies }) => APPLIES[applies] },
        { header: 'Spend', value: ({ spend }) => spend, format: money },
        { header: 'Discount', value: ({ discount }) => discount, format: DISCOUNT },
        { header: 'Credit', value: ({ credit }) => credit, format: money, total: 'sum' },
        { header: 'To the next tier', value: ({ toNextTier }) => toNextTier, format: price },
        { header: 'Extra credit there', value: extraCredit, format: price },
      ],
      deals,
    );
  const tiers = deals.flatMap(({ deal, spend, tiers }) => tiers.map((tier) => ({ ...tier, deal, spend })));
  sheet.heading('Tiers').table<(typeof tiers)[number]>(
    [
      { header: 'Deal', value: ({ deal }) => deal },
      { header: 'Reached', value: ({ fromSpend, spend }) => (fromSpend <= spend ? 'Yes' : 'No') },
      { header: 'From spend', value: ({ fromSpend }) => fromSpend, format: money },
      { header: 'Discount', value: ({ discount }) => discount, format: DISCOUNT },
    ],
    tiers,
  );
  return sheet.finish();
}
