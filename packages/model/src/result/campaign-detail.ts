import { lineSpend } from '../check/figures.js';
import { addUp } from '../check/totals.js';
import { grpsOf } from '../features/grps/check.js';
import { frequenciesOf } from '../features/reach-curves/check.js';
import { channelResponses } from '../features/response-curves/check.js';
import type { ResponseCurve } from '../horizon/curves.js';
import type { Campaign, Figures } from '../horizon/horizon.js';
import { lineKey } from '../horizon/naming.js';
import { toMoney } from '../money.js';
import { valueOf } from '../planning/candidate.js';

/** A curve is drawn at this many even steps, from nothing to this many times the plan's input. */
const [STEPS, FURTHEST] = [30, 3];

/** One period of a campaign's window. Shares reached are null without populations. */
export interface CampaignStep {
  period: string;
  closed: boolean;
  spend: number;
  /** The campaign's value by the end of the period. */
  value: number;
  /** The share exposed at least once by then. */
  reachedOnce: number | null;
}

/** Reach is at the campaign's frequency, or at 1+ if its measure is not reach. */
export interface CampaignMedium {
  medium: string;
  spend: number;
  grps: number | null;
  reachAlone: number | null;
  /** What it adds to the media before it, which each reach more alone. These add up to the campaign's reach. */
  reachAdded: number | null;
  /** What the campaign would lose without it. */
  reachLost: number | null;
}

/** A row of `response_curves`, over a campaign's window. */
export interface CampaignCurve extends Pick<ResponseCurve, 'input'>, Record<keyof ResponseCurve['keys'], string> {
  /** The plan's place on it. The responses add up to the campaign's value. */
  amount: number;
  response: number;
  /** What a tenth more would add. Null where nothing is bought. */
  gainOfATenth: number | null;
  /** With the plan's pattern over the periods, or an even one where it buys nothing. */
  points: { amount: number; response: number }[];
}

export interface CampaignDetail {
  steps: CampaignStep[];
  media: CampaignMedium[];
  /** Empty unless its measure is response. */
  curves: CampaignCurve[];
}

function stepsOf(campaign: Campaign, figures: Figures[]): CampaignStep[] {
  const { window, lines } = campaign;
  return window.map((index) => {
    const { period } = figures[index];
    const soFar = figures.slice(0, index + 1);
    return {
      period: period.name,
      closed: period.actuals !== null,
      spend: toMoney(addUp({ ...lines, parts: lines.parts.filter((part) => part.period === index) }, figures)),
      value: valueOf(campaign, soFar),
      reachedOnce: frequenciesOf(campaign, soFar, 1)?.reachByFrequency[0] ?? null,
    };
  });
}

function mediaOf(campaign: Campaign, figures: Figures[]): CampaignMedium[] {
  const spends = new Map<string, number>();
  const bought = campaign.lines.parts.flatMap(({ period, items }) =>
    items.flatMap((line) => {
      const own = figures[period];
      if (own.insertions[line] === 0 && lineSpend(own, line) === 0) return [];
      const { medium } = lineKey(own.period, line);
      spends.set(medium, (spends.get(medium) ?? 0) + lineSpend(own, line));
      return [{ period, line, medium }];
    }),
  );
  // Reach and GRPs depend on the insertions alone.
  const withOnly = (media: string[]): Figures[] => {
    const some = figures.map((own) => ({ ...own, insertions: new Float64Array(own.insertions.length) }));
    for (const { period, line, medium } of bought) {
      if (media.includes(medium)) some[period].insertions[line] = figures[period].insertions[line];
    }
    return some;
  };
  const reachOf = (media: string[]) =>
    frequenciesOf(campaign, withOnly(media), campaign.frequency ?? 1)?.reachByFrequency.at(-1) ?? null;
  const ranked = Array.from(spends, ([medium, spend]) => ({ medium, spend, reachAlone: reachOf([medium]) })).sort(
    (a, b) => (b.reachAlone ?? 0) - (a.reachAlone ?? 0) || b.spend - a.spend,
  );
  const media = ranked.map(({ medium }) => medium);
  const together = [0, ...media.map((_, last) => reachOf(media.slice(0, last + 1)) ?? 0)];
  return ranked.map(({ medium, spend, reachAlone }, at) => ({
    ...{ medium, spend: toMoney(spend), reachAlone },
    ...(reachAlone === null
      ? { grps: null, reachAdded: null, reachLost: null }
      : {
          grps: grpsOf(campaign, withOnly([medium])),
          reachAdded: together[at + 1] - together[at],
          reachLost: together.at(-1)! - reachOf(media.filter((other) => other !== medium))!,
        }),
  }));
}

function curvesOf(campaign: Campaign, figures: Figures[]): CampaignCurve[] {
  const channels = campaign.measure === 'response' ? channelResponses(campaign, figures) : [];
  const curves = channels.map(({ curve, amount, responseTo }) => {
    const { keys, input, halfSaturation, divisor, decay } = curve;
    const halfWay = halfSaturation * divisor * Math.max(1, campaign.window.length * (1 - decay));
    const step = (FURTHEST * (amount || halfWay)) / STEPS;
    const response = responseTo(amount);
    return {
      ...{ ...keys, input, amount, response },
      gainOfATenth: amount > 0 ? responseTo(1.1 * amount) - response : null,
      points: Array.from({ length: STEPS + 1 }, (_, at) => ({ amount: at * step, response: responseTo(at * step) })),
    };
  });
  return curves.sort((a, b) => b.response - a.response);
}

/** How a campaign's result comes about. `figures` are those of every period. */
export function campaignDetail(campaign: Campaign, figures: Figures[]): CampaignDetail {
  return { steps: stepsOf(campaign, figures), media: mediaOf(campaign, figures), curves: curvesOf(campaign, figures) };
}
