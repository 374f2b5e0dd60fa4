import { assumedKind, kindOfMedium, startingCurve } from '../features/reach-curves/starting.js';
import type { Row, Tables } from '../tables/index.js';
import { Brief, type BriefEdit } from './brief.js';
import { deliveryEdits } from './delivery.js';
import { peopleEdits } from './people.js';

export { YEAR_POT } from './brief.js';
export { countsPeopleOf, regionsOf } from './people.js';
export { hasSteadyShare, steadyShare, windowOf } from './steady.js';

/** Close enough that no planner could tell, and solved in seconds. */
export const BRIEF_SETTINGS: Row[] = [{ key: 'gap', value: 0.01 }];

/** A starting curve for each medium that has no curve. One that is still assumed goes when its medium does. */
function curveEdits(brief: Brief): BriefEdit[] {
  const table = 'reach_curves';
  const media = [...new Set(brief.rows('rates').map(({ medium }) => String(medium ?? '')))];
  const isIdle = (row: Row): boolean => !!assumedKind(row) && !media.includes(String(row.medium ?? ''));
  const isFor = (row: Row, medium: string): boolean =>
    row.medium == null && assumedKind(row) ? !medium : brief.groups.covers('medium', row.medium, medium);
  const general = brief.rows(table).filter(({ segment, vehicle, product }) => (segment ?? vehicle ?? product) == null);
  const added = media
    .filter((medium) => !general.some((row) => isFor(row, medium) && !isIdle(row)))
    .map((medium): BriefEdit => {
      const { grps, ...values } = startingCurve(kindOfMedium(medium));
      return { table, key: { medium: medium || null, grps }, values };
    });
  const removed = general
    .filter(isIdle)
    .map(({ medium = null, grps }): BriefEdit => ({ table, key: { medium, grps }, values: null }));
  return [...removed, ...added];
}

/** The edits that bring a brief's defaults up to date with what the planner has entered. */
export function briefDefaults(tables: Tables): BriefEdit[] {
  const brief = new Brief(tables);
  return [...peopleEdits(brief), ...curveEdits(brief), ...deliveryEdits(brief)];
}
