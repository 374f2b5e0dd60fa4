// An order is printed in its currency's minor unit, such as cents. Whole numbers of those add up exactly.

export function decimalsOf(currency: string): number {
  return new Intl.NumberFormat('en', { style: 'currency', currency }).resolvedOptions().maximumFractionDigits ?? 2;
}

/** A half goes away from zero, even where binary arithmetic has left it a hair short. */
export function rounded(amount: number, decimals: number): number {
  const scale = 10 ** decimals;
  return (Math.sign(amount) * Math.round(Number((Math.abs(amount) * scale).toPrecision(15)))) / scale || 0;
}

/** The exact sum of amounts that have no more than these decimals. */
export function total<Item>(items: readonly Item[], amountOf: (item: Item) => number, decimals: number): number {
  const scale = 10 ** decimals;
  return items.reduce((sum, item) => sum + Math.round(amountOf(item) * scale), 0) / scale;
}

export function difference(amount: number, less: number, decimals: number): number {
  return total([amount, -less], Number, decimals);
}
