import type { Reading } from './reading.js';

export function hasPots({ source }: Reading): boolean {
  return source.sheets.budgets.groups.size > 0;
}

/** What makes these tables one horizon whose goals belong to campaigns, in words. Null if nothing does. */
export function causeOfOneHorizon(reading: Reading): string | null {
  const { source } = reading;
  return source.once('one horizon', () => {
    const table = (['campaigns', 'flighting', 'deals'] as const).find((name) => source.sheets[name].rows().length > 0);
    return table ?? (hasPots(reading) ? 'a pot' : null);
  });
}

/** Makes planning joint where the tables are one horizon. */
export function settlePlanning(reading: Reading): void {
  const { source } = reading;
  const cause = causeOfOneHorizon(reading);
  if (!cause) return;
  if (source.settingRows.has('planning') && source.settings.planning === 'rolling') {
    const message = `With ${cause}, all periods are planned together, so planning cannot be rolling. Set it to joint, or leave it out.`;
    source.refuseSetting('planning', message);
  }
  source.settings.planning = 'joint';
}
