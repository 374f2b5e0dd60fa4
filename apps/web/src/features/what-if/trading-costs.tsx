import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Notice } from '@/ui';
import type { AdjustmentKind } from '../plan/breakdown';
import { sum } from '../plan/figures';
import type { Trial } from '../variation/trial';

type Adjusted = Pick<Trial, 'adjustments'>;

/** What a what-if pays in fees and gives up in credits, which the charts show only as "Other". */
export function TradingCosts({ plan, trial }: { plan: Adjusted; trial: Adjusted }): ReactNode {
  const format = useFormat();
  const spendOn = ({ adjustments = [] }: Adjusted, wanted: AdjustmentKind): number =>
    sum(adjustments, ({ kind, spend }) => (kind === wanted ? spend : 0));
  const fees = spendOn(trial, 'CANCEL_FEE');
  const lost = spendOn(trial, 'DEAL_CREDIT') - spendOn(plan, 'DEAL_CREDIT');
  const sentences = [
    fees > 0 && `Its spend includes ${format.money(fees)} of fees for cancelling what is booked.`,
    lost >= 0.005 && `It earns ${format.money(lost)} less in deal credits.`,
  ].filter(Boolean);
  return sentences.length > 0 && <Notice tone="warn">{sentences.join(' ')}</Notice>;
}
