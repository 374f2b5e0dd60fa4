/** A cap on spend, and what its closed periods have taken of it. */
export interface UsedCap {
  amount: number;
  spent: number;
}

/**
 * What a cap gains or loses when the pot around it is set to `amount`. Closed periods cannot spend differently, so what
 * is left of the cap changes in proportion to what is left of the pot.
 */
export function changeOfInnerCap(cap: UsedCap, pot: UsedCap, amount: number): number {
  const [capLeft, potLeft] = [Math.max(0, cap.amount - cap.spent), pot.amount - pot.spent];
  if (potLeft <= 0) return pot.spent > 0 ? Math.max(0, amount - pot.amount) : 0;
  return (capLeft / potLeft) * Math.max(-potLeft, amount - pot.amount);
}
