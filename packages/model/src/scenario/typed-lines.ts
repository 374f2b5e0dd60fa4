import { describeHold } from '../features/bounds/wording.js';
import type { Scenario } from '../horizon/horizon.js';
import { describeKey, describeLine, describePeriods } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import { ACTUALS_TABLE } from '../horizon/tables.js';
import type { Buy } from '../options.js';
import { checkCell, didYouMean, nameKey, type Problem } from '../tables/index.js';
import { AXES } from '../tables/lookup.js';
import { formatNumber } from '../words.js';

const INSERTIONS = ACTUALS_TABLE.values[0];

/** For each period, the insertions of the lines that were listed. */
export type Listed = Map<number, number>[];

interface Read {
  listed: Listed;
  /** Where each buy is, unless it has a problem. */
  found: ({ period: number; line: number } | undefined)[];
  problems: Problem[];
}

/** Finds each line that a person typed. A problem's `row` counts the lines from 1. */
export function readBuys({ periods }: Scenario, buys: Buy[], table: string): Read {
  const { dimensions } = periods[0];
  const listed: Listed = periods.map(() => new Map<number, number>());
  const placements: Map<string, number>[] = [];
  const found: Read['found'] = [];
  const problems: Problem[] = [];
  buys.forEach((buy, index) => {
    const refuse = (column: string, message: string) => void problems.push({ table, row: index + 1, column, message });
    const ids = AXES.map((axis) => {
      const name = String(buy?.[axis] ?? '');
      const id = dimensions[axis].idOf(name);
      if (id !== undefined) return id;
      const hint = problems.length < 100 ? didYouMean(name, dimensions[axis].names) : '';
      return refuse(axis, name ? `There is no ${axis} "${name}".${hint}` : `The ${axis} is missing.`);
    });
    const { value, error } = checkCell(INSERTIONS, buy?.insertions);
    if (typeof value !== 'number') return refuse('insertions', error ?? 'Insertions is missing.');
    if (ids.includes(undefined)) return;
    const period = periods[ids[0]!];
    if (!period) return refuse('period', `There is no period "${buy.period}".`);
    placements[period.index] ??= new Map(
      period.placements.map(({ place }, placement) => [place.ids.join(), placement]),
    );
    const placement = placements[period.index].get(ids.slice(1, -1).join());
    if (placement === undefined) return refuse('vehicle', `The rates have no placement for ${describeKey(buy)}.`);
    const line = placement * period.productCount + ids.at(-1)!;
    if (listed[period.index].has(line)) return refuse('insertions', `This line is listed twice: ${describeKey(buy)}.`);
    listed[period.index].set(line, value);
    found[index] = { period: period.index, line };
  });
  return { listed, found, problems };
}

/** Finds a saved plan's lines in the open periods. Those of closed ones come from the actuals. */
export function readPlanned(scenario: Scenario, buys: Buy[], table: string): Omit<Read, 'found'> {
  const closed = new Set(scenario.periods.flatMap(({ name, actuals }) => (actuals ? nameKey(name) : [])));
  const planned = buys.filter(({ period }) => !closed.has(nameKey(period)));
  const { listed, problems } = readBuys(scenario, planned, table);
  return { listed, problems: problems.slice(0, 100) };
}

/** The listed lines that would change a closed period. */
export function changesToThePast({ periods }: Scenario, listed: Listed): Problem[] {
  return periods.flatMap((period) =>
    [...listed[period.index]].flatMap(([line, insertions]) => {
      const actual = period.actuals?.insertions[line] ?? insertions;
      const message = `${describePeriods([period])} is closed, so ${describeLine(period, line)} stays at its actual ${formatNumber(actual)}, not ${formatNumber(insertions)}.`;
      return actual === insertions ? [] : [{ table: 'actuals', column: 'insertions', message }];
    }),
  );
}

function pinsAgainstHolds(period: Period, pins: Map<number, number>): Problem[] {
  return [...pins].flatMap(([line, insertions]) =>
    (['min', 'max'] as const).flatMap((side) => {
      const hold = period.bounds.holds[side].get(line);
      if (!hold || (side === 'min' ? insertions >= hold.insertions : insertions <= hold.insertions)) return [];
      const message = `${describeLine(period, line)} is pinned at ${formatNumber(insertions)}, but ${describeHold(side, hold)}.`;
      return [{ ...hold.where, message }];
    }),
  );
}

/** The pins that would change a closed period, buy for a product that is not on sale, or ask what a vendor will not do. */
function checkPins(scenario: Scenario, pins: Listed): Problem[] {
  const offSale = scenario.periods.flatMap((period) =>
    [...pins[period.index]]
      .filter(([line, insertions]) => insertions > 0 && !period.actuals && !period.onSale[line % period.productCount])
      .map(([line]) => ({
        table: 'products',
        message: `${describeLine(period, line)} is pinned, but the product is not on sale then.`,
      })),
  );
  const held = scenario.periods.flatMap((period) => pinsAgainstHolds(period, pins[period.index]));
  return changesToThePast(scenario, pins).concat(offSale, held);
}

export function pinPeriod(period: Period, pins: Map<number, number>): Period {
  if (pins.size === 0 || period.actuals) return period;
  const { sheet, holds, ...ranges } = period.bounds;
  const bounds = { ...structuredClone(ranges), sheet, holds };
  for (const [line, insertions] of pins) {
    bounds.min[line] = bounds.max[line] = insertions;
    bounds.minIfBought[line] = 0;
    for (const rows of Object.values(bounds.rows)) rows[line] = -1;
  }
  return { ...period, bounds };
}

/** The scenario with these lines held at their insertions, in place of their bounds. */
function withPins(scenario: Scenario, pins: Listed): Scenario {
  return { ...scenario, periods: scenario.periods.map((period) => pinPeriod(period, pins[period.index])) };
}

/** The scenario with these pins, which is the same one if there are none, or else what is wrong with them. */
export function applyPins(scenario: Scenario, pins: Buy[] = []): { pinned: Scenario; problems: Problem[] } {
  if (pins.length === 0) return { pinned: scenario, problems: [] };
  const { listed, problems } = readBuys(scenario, pins, 'pins');
  return { pinned: withPins(scenario, listed), problems: problems.concat(checkPins(scenario, listed)) };
}
