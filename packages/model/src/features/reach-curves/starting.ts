import type { Row } from '../../tables/index.js';

/** Round figures to start from, which are no one's research: the reach of 100 GRPs, and the ceiling. */
export const MEDIUM_KINDS = {
  Television: { reach: 0.48, ceiling: 0.9 },
  'Online video': { reach: 0.38, ceiling: 0.7 },
  Radio: { reach: 0.27, ceiling: 0.55 },
  'Online audio': { reach: 0.2, ceiling: 0.35 },
  Press: { reach: 0.28, ceiling: 0.45 },
  Outdoor: { reach: 0.33, ceiling: 0.75 },
  Cinema: { reach: 0.16, ceiling: 0.25 },
  Social: { reach: 0.34, ceiling: 0.65 },
  Display: { reach: 0.22, ceiling: 0.5 },
  Search: { reach: 0.18, ceiling: 0.35 },
  Other: { reach: 0.22, ceiling: 0.45 },
};
export type MediumKind = keyof typeof MEDIUM_KINDS;

/** The first that matches wins, so "Connected TV" is online video and "Digital outdoor" is outdoor. */
const NAMED: [MediumKind, RegExp][] = [
  ['Cinema', /cinema|movie/],
  ['Outdoor', /out ?door|out of home|\bd?ooh\b|poster|billboard|transit/],
  ['Social', /social|facebook|instagram|tiktok|snapchat|pinterest|\bmeta\b/],
  ['Online audio', /podcast|spotify|(digital|online|streaming) (audio|radio)|^audio$/],
  ['Online video', /video|\b[abs]?vod\b|\b(ctv|olv|ott)\b|youtube|streaming|(connected|online) t/],
  ['Television', /\btv\b|televis/],
  ['Radio', /radio|\bfm\b/],
  ['Press', /\bpress|print|news|magazine/],
  ['Search', /search|\b(ppc|sem)\b/],
  ['Display', /display|banner|programmatic|digital|online|\bweb|internet/],
];

export function kindOfMedium(name: string): MediumKind {
  const words = name.toLowerCase().replace(/[^a-z]+/g, ' ');
  return NAMED.find(([, pattern]) => pattern.test(words.trim()))?.[0] ?? 'Other';
}

/** The cells of a row of `reach_curves`, but for what it applies to. */
export function startingCurve(kind: MediumKind): Row {
  return { grps: 100, ...MEDIUM_KINDS[kind], note: `Began as an assumption: ${kind}` };
}

/** The kind whose starting curve this row still is. Changing a figure or the note makes it the planner's own. */
export function assumedKind(row: Row): MediumKind | undefined {
  return (Object.keys(MEDIUM_KINDS) as MediumKind[]).find((kind) =>
    Object.entries(startingCurve(kind)).every(([column, cell]) => row[column] === cell),
  );
}
