import type { ReachCurve } from '../../horizon/curves.js';
import type { Campaign } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { formatName, listOf } from '../../words.js';
import { requirePopulations } from '../populations/review.js';
import { targetAboveCeiling } from './ceiling.js';

/** Matches every line to its curve, and warns where one medium is split among several. */
export function reviewChannels({ source, dimensions, findings }: Reading, period: Period): void {
  const { audiences, productCount, reachCurves } = period;
  const warned = source.once('media with several curves', () => new Set<number>());
  const media = new Map<number, { medium: number; curves: Set<ReachCurve> }>();
  for (const delivery of audiences.deliveries) {
    if (delivery.placement < 0 || !delivery.hasAudience) continue;
    const medium = delivery.place.ids[1];
    for (let product = 0; product < productCount; product++) {
      const curve = reachCurves!.whereSeen(delivery, product);
      if (!curve) continue;
      const key = (delivery.segment * dimensions.medium.size + medium) * productCount + product;
      if (!media.has(key)) media.set(key, { medium, curves: new Set() });
      media.get(key)!.curves.add(curve);
    }
  }
  for (const { medium, curves } of media.values()) {
    const name = formatName('medium', dimensions.medium.names[medium]);
    if (curves.size < 2 || !name || warned.has(medium)) continue;
    warned.add(medium);
    const rows = [...curves].map(({ where }) => where).sort((a, b) => a.row! - b.row!);
    const message = `${name} has several reach curves, in rows ${listOf(rows.map(({ row }) => String(row)))}. They count as independent, which overstates reach where the same people see them. If they do, give ${name} one curve.`;
    findings.warn({ ...rows[1], column: 'vehicle', message });
  }
}

export function reviewReachCampaigns(today: Reading, campaigns: Campaign[], periods: Period[]): void {
  const { source, findings } = today;
  requirePopulations(today, campaigns, periods);
  for (const campaign of campaigns) for (const warning of targetAboveCeiling(campaign, periods)) findings.warn(warning);
  const [first] = source.sheets.reach_curves.rows();
  if (first === undefined || campaigns.length > 0 || periods.some(({ populations }) => populations)) return;
  const message =
    'The reach_curves table has no effect without the populations table, since reach is a share of people.';
  findings.warn({ ...source.sheets.reach_curves.where(first), message });
}
