import type { Buy, LineKey } from '@reachplan/model';
import { nameKey } from '@reachplan/model/tables';
import { useEffect, useState } from 'react';
import { setParams } from '@/lib/url';
import { buyOf } from '../variation/saved-plan';

const KEYS = ['period', 'segment', 'medium', 'vehicle', 'slot', 'product'] as const;

/** Servers refuse much longer addresses. */
const LONGEST_IN_ADDRESS = 4000;

export function lineId(line: LineKey): string {
  return JSON.stringify(KEYS.map((key) => nameKey(line[key])));
}

function byLine(buys: readonly Buy[]): Map<string, Buy> {
  return new Map(buys.map((buy) => [lineId(buy), buyOf(buy)]));
}

function write(buys: readonly Buy[]): string {
  return JSON.stringify(buys.map((buy) => [...KEYS.map((key) => buy[key]), buy.insertions]));
}

function read(text: string | null): Buy[] | undefined {
  try {
    return (JSON.parse(text ?? '') as unknown[][]).map((cells) => {
      const [period, segment, medium, vehicle, slot, product] = KEYS.map((_, index) => String(cells[index]));
      return { period, segment, medium, vehicle, slot, product, insertions: Number(cells[KEYS.length]) || 0 };
    });
  } catch {
    return undefined;
  }
}

export interface Pins {
  list: Buy[];
  of: (line: LineKey) => Buy | undefined;
  pin: (buys: readonly Buy[]) => void;
  unpin: (lines: readonly LineKey[]) => void;
}

/**
 * The pinned lines, which start as the plan's own. The browser's tab keeps them while other pages are visited, and the
 * address holds them too where they fit, so that it can be sent to someone.
 */
export function usePins(planId: string, own: readonly Buy[]): Pins {
  const key = `pins ${planId}`;
  const [pins, setPins] = useState(() =>
    byLine(read(new URLSearchParams(location.search).get('pins')) ?? read(sessionStorage.getItem(key)) ?? own),
  );
  const list = [...pins.values()];
  const text = write(list) === write(own) ? null : write(list);

  useEffect(() => {
    if (text) sessionStorage.setItem(key, text);
    else sessionStorage.removeItem(key);
    setParams({ pins: text && encodeURIComponent(text).length <= LONGEST_IN_ADDRESS ? text : null });
  }, [key, text]);

  return {
    list,
    of: (line) => pins.get(lineId(line)),
    pin: (buys) => setPins((now) => new Map([...now, ...byLine(buys)])),
    unpin(lines) {
      const ids = new Set(lines.map(lineId));
      setPins((now) => new Map([...now].filter(([id]) => !ids.has(id))));
    },
  };
}
