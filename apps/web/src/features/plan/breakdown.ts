export interface Amounts {
  spend: number;
  reach: number;
}

/** What a table calls the part of a total that belongs to no member, and the note that explains it. */
export const UNALLOCATED = {
  label: 'Other',
  note: '"Other" is what belongs to no line: fixed costs, carry-over and the effect of competitors.',
};

/** Lines are credited with the reach that they cause. For one product, that is not the reach that it receives. */
export const REACH_EARNED = {
  label: 'Reach earned',
  note: "Reach earned is what a product's advertising brings to all products. The product's own reach is on the Summary.",
};
