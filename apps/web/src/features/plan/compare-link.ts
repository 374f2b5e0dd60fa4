import { href } from '@/lib/url';

export const MOST_COMPARED_PLANS = 4;

/** The address that compares these plans, in this order. A plan that is missing or repeated is left out. */
export function compareHref(planIds: readonly (string | undefined)[]): string {
  return href('/compare', { plans: [...new Set(planIds)].filter(Boolean).join(',') });
}
