import type { ResponseCurve } from '../../horizon/curves.js';
import type { Campaign } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { toMoney } from '../../money.js';
import { formatNumber, plural, sentence } from '../../words.js';

const UNITS = { spend: 'in spend', impressions: 'impressions', grps: 'GRPs' };

/** A parameter copied from a model that scales its inputs is near 1, far below what one insertion gives. */
export function warnOfUnscaledCurves({ findings }: Reading, periods: Period[]): void {
  const largest = new Map<ResponseCurve, number>();
  for (const { response, cost } of periods) {
    for (const [curve, { lines, amounts }] of response!.feeds.flatMap((feeds) => [...feeds])) {
      let most = largest.get(curve) ?? 0;
      for (let at = 0; at < lines.length; at++) {
        most = Math.max(most, amounts[at] * (curve.input === 'spend' ? toMoney(cost[lines[at]]) : 1));
      }
      largest.set(curve, most);
    }
  }
  const suspects = [...largest].filter(([{ halfSaturation }, most]) => halfSaturation < most);
  if (suspects.length === 0) return;
  const [[{ where, halfSaturation, input }, most]] = suspects.sort(([a], [b]) => a.row - b.row);
  const others = suspects.length > 1 ? ` The same goes for ${plural(suspects.length - 1, 'other row')}.` : '';
  const message = `Half saturation is ${formatNumber(halfSaturation)}, but one insertion alone is ${formatNumber(most)} ${UNITS[input]}. A mix model's parameters must be converted to the plan's units: Meridian's ec_m and Robyn's gamma cannot be copied as they are.${others}`;
  findings.warn({ ...where, column: 'half_saturation', message });
}

export function reviewResponseCampaigns({ source, findings }: Reading, campaigns: Campaign[], periods: Period[]): void {
  for (const table of campaigns.length === 0 ? (['response_curves', 'demand'] as const) : []) {
    const [first] = source.sheets[table].rows();
    const message = `The ${table} table has no effect, because no campaign has the measure response.`;
    if (first !== undefined) findings.warn({ ...source.sheets[table].where(first), message });
  }
  // A row that was refused may be the very curve that is missed.
  if (findings.problems.some(({ table }) => table === 'response_curves')) return;
  for (const { name, product, where } of campaigns) {
    if (periods.some(({ response }) => response?.feeds[product].size)) continue;
    const message = `${name} counts response, but no row of response_curves covers a line of its product. Add one`;
    source.report({ ...where('measure'), message: sentence(message) });
  }
}
