import { cancelFee } from '../check/figures.js';
import type { Figures } from '../horizon/horizon.js';
import { vendorOf } from '../horizon/period.js';

/** In ticks. */
export interface Fee {
  product: number;
  vendor: string;
  amount: number;
}

/** What a period pays for cancelling, now and earlier: one fee for each product and vendor, in the order of the lines. */
export function feesOf(figures: Figures): Fee[] {
  const { bookings, productCount } = figures.period;
  const fees = new Map<string, Fee>();
  for (const [line, { feesPaid }] of [...bookings].sort(([a], [b]) => a - b)) {
    const amount = feesPaid + cancelFee(figures, line);
    if (amount === 0) continue;
    const [product, vendor] = [line % productCount, vendorOf(figures.period, line)];
    const key = `${product} ${vendor}`;
    fees.set(key, { product, vendor, amount: amount + (fees.get(key)?.amount ?? 0) });
  }
  return [...fees.values()];
}
