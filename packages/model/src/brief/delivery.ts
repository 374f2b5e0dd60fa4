import { nameKey, type Row } from '../tables/index.js';
import type { Brief, BriefEdit } from './brief.js';
import { keepRows } from './kept-rows.js';
import { hasSteadyShare, steadyShare } from './steady.js';

type Campaign = Brief['campaigns'][number];

const LINE_SHARE_OF_POT = 0.002;
/** The least line leaves room for this many in a week of the poorest campaign. */
const LINES_A_WEEK = 6;
const UNSTEADY = {
  bursts: 'Not spread over every week, because all of its media run in bursts.',
  money: 'Not spread over every week, because the money does not stretch to a buy in each.',
};

/** A round amount, in proportion to the pot. */
function leastLine(brief: Brief): number {
  const weekly = brief.campaigns.map((campaign) => brief.weeklyMoney(campaign) / LINES_A_WEEK);
  // What is always on must buy a line in every week, whether or not a campaign is running.
  const alwaysOn = brief.rows('flighting').filter(({ max_gap }) => max_gap === 0).length;
  const forced = alwaysOn * brief.rows('periods').length * brief.rows('products').length;
  const amount = Math.min(brief.pot * LINE_SHARE_OF_POT, brief.pot / (forced * LINES_A_WEEK || 1), ...weekly);
  const unit = 10 ** Math.floor(Math.log10(amount));
  return amount < 1 ? 0 : unit * Math.floor(amount / unit);
}

/** A least share that some week cannot get would leave the campaign with nothing at all, so it gives way. */
function steadiness(brief: Brief, campaign: Campaign): Row {
  const { row, weeks } = campaign;
  const covers = (filter: Row, dimension: string, name: unknown): boolean =>
    name == null || brief.groups.covers(dimension, filter[dimension], String(name));
  const flights = brief
    .rows('flighting')
    .filter((flight) => covers(flight, 'product', row.product) && weeks.some((week) => covers(flight, 'period', week)));
  const offers = brief
    .rows('rates')
    .filter((rate) => covers(row, 'medium', rate.medium))
    .map((rate) => {
      const own = flights.filter(
        (flight) =>
          ['medium', 'vehicle', 'slot'].every((dimension) => covers(flight, dimension, rate[dimension] ?? '')) &&
          (flight.vendor == null || nameKey(String(flight.vendor)) === nameKey(String(rate.vendor ?? rate.vehicle))),
      );
      const floors = own.map(({ measure, min_on }) => ((measure ?? 'spend') === 'spend' ? Number(min_on ?? 0) : 0));
      return {
        price: Math.max(Number(rate.unit_rate ?? 0), ...floors),
        pauses: own.some(({ max_run }) => Number(max_run ?? Infinity) < weeks.length),
      };
    });
  const constant = offers.filter(({ pauses }) => !pauses);
  if (weeks.length < 2 || offers.length === 0) return { min_period_share: steadyShare(weeks.length) };
  if (constant.length === 0) return { note: UNSTEADY.bursts };
  if (constant.every(({ price }) => price > brief.weeklyMoney(campaign))) return { note: UNSTEADY.money };
  return { min_period_share: steadyShare(weeks.length, constant.length < offers.length ? 'bursts' : 'plain') };
}

function steadyEdits(brief: Brief): BriefEdit[] {
  return brief.campaigns.flatMap((campaign): BriefEdit[] => {
    const { row, weeks } = campaign;
    const excused = Object.values(UNSTEADY).includes(String(row.note));
    if (weeks.length === 0 || !(hasSteadyShare(row, weeks.length) || (excused && row.min_period_share == null)))
      return [];
    const { min_period_share = null, note = null } = steadiness(brief, campaign);
    const values: Row = { min_period_share, ...((excused || row.note == null) && { note }) };
    const differs = Object.entries(values).some(([column, cell]) => (row[column] ?? null) !== cell);
    return differs ? [{ table: 'campaigns', key: { campaign: row.campaign }, values }] : [];
  });
}

/** Steady delivery and no tiny lines. */
export function deliveryEdits(brief: Brief): BriefEdit[] {
  const least = leastLine(brief);
  return [...keepRows(brief, 'bounds', 'min_spend_if_bought', least > 0 ? [[{}, least]] : []), ...steadyEdits(brief)];
}
