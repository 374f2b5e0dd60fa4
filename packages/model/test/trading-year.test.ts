import { beforeAll, describe, expect, it } from 'vitest';
import { evaluate } from '../src/index.js';
import { messages, sum } from './support/scenarios.js';
import { planOf, smallYear } from './support/small-year.js';
import { baselineOf } from './support/year.js';

/** Targets in place of computed goals, so that plans of different tables can be compared. */
const withTargets = ({ campaigns }) => campaigns.forEach((campaign) => (campaign.target ??= 2e7));
const yearWith = (change = () => {}, options = {}) =>
  smallYear((rows, tables) => {
    withTargets(rows);
    change(rows, tables);
  }, options);
const keyOf = ({ period, segment, medium, vehicle, slot, product }) => ({
  period,
  segment,
  medium,
  vehicle,
  slot,
  product,
});
const feesOf = ({ adjustments }) =>
  sum(
    adjustments.filter(({ kind }) => kind === 'cancel_fee'),
    ({ spend }) => spend,
  );

let approved;
beforeAll(async () => void (approved = await planOf(yearWith())));

describe('a year with deals', () => {
  it('spends its credits, and is proven to within 1%', async () => {
    const result = await planOf(yearWith(undefined, { deals: true }));
    expect(result.status).toBe('optimal');
    expect(result.totalSpend).toBeLessThanOrEqual(4e6);
    expect(sum(result.lines, ({ spend }) => spend)).toBeGreaterThan(4.1e6);
    expect(result.objective).toBeLessThan(approved.objective);
  });

  it('goes out of its way for a tier that pays, and not for one that does not', async () => {
    const radio = sum(
      approved.lines.filter(({ medium }) => medium === 'Radio'),
      ({ spend }) => spend,
    );
    const withDeal = (times, discount) =>
      yearWith((_, tables) => {
        tables.deals = { rows: [{ deal: 'Echo', vendor: 'Echo', from_spend: Math.round(times * radio), discount }] };
      });
    expect((await planOf(withDeal(2, 0.45))).deals[0]).toMatchObject({ discount: 0.45 });
    const declined = await planOf(withDeal(6, 0.05));
    expect(declined.deals[0].credit).toBe(0);
    expect(declined.status).toBe('optimal');
  });

  it('keeps a quarter within its cap before the credit of the year', async () => {
    const tight = ({ budgets }) => (budgets.at(-1).budget = 500_000);
    const { lines, pots } = await planOf(yearWith(tight, { deals: true }));
    const lastQuarter = pots.find(({ pot }) => pot === 'Q4');
    const bought = sum(
      lines.filter(({ period }) => lastQuarter.periods.includes(period)),
      ({ spend }) => spend,
    );
    expect(bought).toBeCloseTo(lastQuarter.spend, 2);
    expect(bought).toBeLessThanOrEqual(500_000);
  });
});

describe('a year that is planned again', () => {
  /** The first quarter has run as approved, and the second is on order at this multiple of today's prices. */
  function underWay(pot, prices = 1) {
    return yearWith(({ periods, budgets }, tables) => {
      const upTo = (last) => approved.lines.filter(({ period }) => period <= last);
      for (const period of periods.slice(0, 13)) period.closed = true;
      budgets[0].budget = pot;
      tables.actuals = { rows: upTo('W13').map((line) => ({ ...keyOf(line), insertions: line.insertions })) };
      const booked = upTo('W26').filter(({ period }) => period > 'W13');
      tables.bookings = {
        rows: booked.map(({ insertions, spend, ...line }) => ({
          ...{ ...keyOf(line), insertions, price: (prices * spend) / insertions },
          cancel_fee: line.period <= 'W16' ? null : 0.1,
        })),
      };
    });
  }

  it('never cancels a dear booking to buy the line again', async () => {
    const result = await planOf(underWay(4e6, 1.5));
    expect(result.status).toBe('optimal');
    expect(feesOf(result)).toBeGreaterThan(0);
    expect(result.totalSpend).toBeGreaterThan(0.995 * 4e6);
  });

  it('changes nothing if the baseline is still good', async () => {
    const result = await planOf({ ...underWay(4e6), baseline: baselineOf(approved) });
    expect(result).toMatchObject({ status: 'optimal', moneyMoved: 0, changes: [] });
    expect(result.freePlan.moneyMoved).toBeGreaterThan(0);
  });

  it('moves little more than a cut takes', async () => {
    const tables = { ...underWay(3.4e6), baseline: baselineOf(approved) };
    const result = await planOf(tables);
    const cut = approved.totalSpend - 3.4e6 + feesOf(result);
    expect(result.status).toBe('optimal');
    expect(result.moneyMoved).toBeGreaterThanOrEqual(cut - 1);
    expect(result.moneyMoved).toBeLessThan(1.02 * cut);
    expect(result.freePlan.moneyMoved).toBeGreaterThan(1.2 * result.moneyMoved);
    expect((result.objective - result.freePlan.objective) / (1 - result.objective)).toBeLessThanOrEqual(0.01);
    const typed = await evaluate(tables, result.lines, { signal: AbortSignal.abort() });
    expect(typed.typed.moneyMoved).toBe(result.moneyMoved);
  });

  it('spends only as much of a rise as it must to stay close to the best', async () => {
    const tables = { ...underWay(5.4e6), baseline: baselineOf(approved) };
    const result = await planOf(tables, { settings: { gap: 0.003 } });
    expect(result.freePlan.gain).toBeGreaterThan(0.009);
    expect(result.freePlan.gain).toBeLessThanOrEqual(0.01 + 1e-9);
    expect(result.moneyMoved).toBeLessThan(0.8 * 1.4e6);
  });

  it('says so if it is stopped before the least change is found', async () => {
    const stop = new AbortController();
    const onProgress = ({ message }) => message.startsWith('Changing') && stop.abort();
    const tables = { ...underWay(3.4e6), baseline: baselineOf(approved) };
    const result = await planOf(tables, { signal: stop.signal, onProgress });
    expect(result).toMatchObject({ status: 'feasible', cutShort: true });
    expect(messages(result.warnings)).toContain('may move much more money than it needs to');
  });
});
