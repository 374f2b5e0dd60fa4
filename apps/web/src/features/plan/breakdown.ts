import { graphql, type FragmentOf } from '@/lib/graphql';

export const AdjustmentKinds = graphql(`
  fragment AdjustmentKinds on SplitPart {
    adjustmentKinds {
      kind
      spend
      reach
    }
  }
`);

export type AdjustmentKind = FragmentOf<typeof AdjustmentKinds>['adjustmentKinds'][number]['kind'];

export const ADJUSTMENTS: Record<AdjustmentKind, string> = {
  FIXED_COST: 'Fixed costs',
  CARRY_OVER: 'Carried over',
  COMPETITOR: 'Competitors',
  DEAL_CREDIT: 'Deal credits',
  CANCEL_FEE: 'Cancellation fees',
};

/** The kinds that a planner looks for by name, and not under "Other". */
export const NAMED_KINDS: AdjustmentKind[] = ['CANCEL_FEE', 'DEAL_CREDIT'];

export interface Amounts {
  spend: number;
  reach: number;
}

/** What a table calls the part of a total that belongs to no member, and the note that explains it. */
export const UNALLOCATED = {
  label: 'Other',
  note: '"Other" is what belongs to no line, such as fixed costs, cancellation fees, deal credits, carry-over and the effect of competitors.',
};

/** Lines are credited with the reach that they cause. For one product, that is not the reach that it receives. */
export const REACH_EARNED = {
  label: 'Reach earned',
  note: "Reach earned is what a product's advertising brings to all products. The product's own reach is on the Summary.",
};
