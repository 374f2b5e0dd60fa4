import { scenarioZip } from '@reachplan/files';
import { year } from '../../../packages/model/test/support/year.js';
import { apiAs, open } from './index';
import { newMember } from './editing';

export const COMMISSION = 0.04;
export const DISCOUNT = 0.2;
export const TAX = 0.19;

// The calendar repeats after 28 years. No deadline of that year has passed, whenever the test runs.
const later = (day: string) => day.replace(/^\d{4}/, (digits) => String(Number(digits) + 28));

const terms = (vendor: string) => ({
  vendor,
  cancel_fee: 0.25,
  cancel_days: 7,
  tax: TAX,
  address: `${vendor} House\n1 Mast Road`,
  terms: 'Payment is due 30 days after each month ends.',
});

/**
 * 52 weeks with deals, halves, discount and commission. Folio has no terms. With rates in whole tens, every net price and
 * fee is a whole number of cents, so a test can work out commission exactly from what the orders print.
 */
export function yearOfOrders() {
  const tables = year({ size: { products: 1, regions: 2 }, deals: true });
  const periods = tables.periods.rows.map((row) => ({ ...row, start: later(row.start), end: later(row.end) }));
  const halves = periods.map(({ period }, at) => ({
    dimension: 'period',
    group: at < 26 ? 'H1' : 'H2',
    member: period,
  }));
  const [pot, ...quarters] = tables.budgets.rows;
  return {
    ...tables,
    periods: { rows: periods },
    groups: { rows: [...tables.groups.rows, ...halves] },
    rates: { rows: tables.rates.rows.map((row) => ({ ...row, unit_rate: 10 * Math.round(row.unit_rate / 10) })) },
    budgets: { rows: [pot, ...quarters.map((row) => ({ ...row, budget: Math.round(0.28 * pot.budget) }))] },
    terms: { rows: [{ discount: DISCOUNT, commission: COMMISSION }] },
    vendors: { rows: ['Aurora', 'Boreal', 'Cirrus', 'Delta', 'Echo', 'Gable'].map(terms) },
  };
}

/** A firm in euros with these tables as its one scenario. `page` is its planner's. */
export async function importYear(tables) {
  const admin = await apiAs('admin');
  const firmId = (await admin('mutation { createFirm(name: "Harbour Foods", currency: "EUR") { id } }')).createFirm.id;
  const planner = await newMember(admin, firmId, 'Planner', {});
  const approver = await newMember(admin, firmId, 'Approver');
  const page = await open(planner, '/');
  const file = { name: 'year.zip', mimeType: 'application/zip', buffer: Buffer.from(await scenarioZip(tables)) };
  const uploaded = await page.request.post(`/files/firms/${firmId}/uploads`, {
    multipart: { file },
    headers: { origin: new URL(page.url()).origin },
  });
  const api = await apiAs(planner);
  const { applyImport } = await api('mutation ($input: ImportInput!) { applyImport(input: $input) { id } }', {
    input: { uploadId: (await uploaded.json()).id, newScenario: { name: 'Base', cycleName: '2055' }, addNames: true },
  });
  return { api, page, approver, scenarioId: applyImport.id as string };
}
