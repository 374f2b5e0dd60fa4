import type { ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { setParams, useParam } from '@/lib/url';
import { Delta, Select } from '@/ui';
import { findCampaign, unitOf, writeChange, writeValue, type Campaign } from '../plan/campaign-data';
import { reachLabel, type PlanWithFigures } from '../plan/plan-data';
import { Difference } from '../variation/change-stat';

/** A saved plan, or the same at another budget. */
interface Outcome {
  totalReach: number | null;
  totals: { attainment: number | null } | null;
  campaigns: readonly Campaign[];
}

/** What the page judges a budget by. */
export interface Yardstick {
  /** One word, for titles. */
  name: string;
  label: string;
  of: (outcome: Outcome) => number | null;
  short: (value: number | null) => string;
  exact: (value: number | null) => string;
  change: (before: number, after: number) => ReactNode;
  remark?: string;
}

function isAttainmentOffered({ campaigns, totals }: PlanWithFigures): boolean {
  return campaigns.length > 1 && totals.attainment !== null;
}

function useCampaign(plan: PlanWithFigures): Campaign | undefined {
  const asked = useParam('campaign');
  const chosen = plan.campaigns.find(({ campaign }) => campaign === asked);
  return chosen ?? (isAttainmentOffered(plan) ? undefined : plan.campaigns.at(0));
}

/** Total reach. Campaigns count different things, so with them it is their attainment, or the one that `?campaign=` names. */
export function useYardstick(plan: PlanWithFigures): Yardstick {
  const format = useFormat();
  const campaign = useCampaign(plan);
  if (campaign) {
    const write = (value: number | null): string => writeValue(campaign, value, format);
    return {
      name: 'Result',
      label: `${nameOf(campaign.campaign)}: ${unitOf(campaign)}`,
      of: ({ campaigns }) => findCampaign(campaigns, campaign)?.value ?? null,
      short: write,
      exact: campaign.measure === 'REACH' ? write : (value) => format.number(value, 1),
      change: (before, after) => (
        <Delta value={after - before} format={(size) => writeChange(campaign, size, format)} better="higher" />
      ),
    };
  }
  if (plan.campaigns.length > 0) {
    return {
      name: 'Attainment',
      label: "Attainment of this plan's goals",
      of: ({ totals }) => totals?.attainment ?? null,
      short: format.percent,
      exact: (value) => format.percent(value, 2),
      change: (before, after) => <Delta value={after - before} format={format.points} better="higher" />,
      remark: 'No campaign counts for more than its goal. Choose one campaign to see its own result.',
    };
  }
  return {
    name: 'Reach',
    label: reachLabel(plan),
    of: ({ totalReach }) => totalReach,
    short: format.compact,
    exact: format.number,
    change: (before, after) => <Difference relative measure="reach" before={before} after={after} />,
  };
}

/** It shows nothing where there is no choice. */
export function YardstickChoice({ plan }: { plan: PlanWithFigures }): ReactNode {
  const chosen = useCampaign(plan);
  if (plan.campaigns.length < 2) return null;
  return (
    <Select
      hideLabel
      label="Campaign"
      className="max-w-56"
      value={chosen?.campaign ?? ''}
      onChange={(event) => setParams({ campaign: event.target.value || null })}
    >
      {isAttainmentOffered(plan) && <option value="">All campaigns</option>}
      {plan.campaigns.map(({ campaign }) => (
        <option key={campaign} value={campaign}>
          {nameOf(campaign)}
        </option>
      ))}
    </Select>
  );
}
