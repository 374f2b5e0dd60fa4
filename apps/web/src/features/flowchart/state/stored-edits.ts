import type { Chart } from './chart';
import { Draft, type Change } from './draft';

export function writeEdits({ edits }: Draft): string | null {
  return edits.size > 0 ? JSON.stringify([...edits].map(([id, cells]) => [id, [...cells]])) : null;
}

function parse(text: string | null): [id: string, period: number, edit: unknown][] {
  try {
    return (JSON.parse(text ?? '[]') as [string, [number, unknown][]][]).flatMap(([id, cells]) =>
      cells.map(([period, edit]): [string, number, unknown] => [id, period, edit]),
    );
  } catch {
    return [];
  }
}

/** `lost` counts the edits that fit no cell, as when a product has been renamed since. */
export function readEdits(chart: Chart, text: string | null): { draft: Draft; lost: number } {
  const lines = new Map(chart.lines.map((line) => [line.id, line]));
  const stored = parse(text);
  const changes = stored.flatMap(([id, period, edit]): Change[] => {
    const line = lines.get(id);
    const isEdit = edit === null || (typeof edit === 'number' && Number.isInteger(edit) && edit >= 0);
    return line && isEdit && chart.periods[period]?.closed === false ? [{ line, period, edit }] : [];
  });
  return { draft: new Draft(chart).with(changes), lost: stored.length - changes.length };
}
