import { TABLES, type Cell, type Row, type TableName } from '@reachplan/model/tables';
import { useId, useState, type ReactNode } from 'react';
import { Button, Pager } from '@/ui';
import { useNotation } from './hooks';
import type { Side } from './state/types';
import { columnLabel, describeKey, describeValues, showCell } from './wording';

export interface ShownConflict {
  table: TableName;
  key: Row;
  column: string | null;
  base: Cell;
  theirRow: Row | null;
  yourRow: Row | null;
  explanation?: string | null;
}

const PAGE = 20;

/** A choice holds only for the values that it was made on. If either changes again, the user is asked again. */
export function conflictId({ table, key, column, theirRow, yourRow }: ShownConflict): string {
  return JSON.stringify([table, key, column, column ? [theirRow?.[column], yourRow?.[column]] : [theirRow, yourRow]]);
}

interface ConflictListProps {
  conflicts: readonly ShownConflict[];
  labels: Record<Side, string>;
  /** By `conflictId`. */
  choices: ReadonlyMap<string, Side>;
  onChange: (choices: ReadonlyMap<string, Side>) => void;
}

/** Both values of each conflict, for the user to pick one. */
export function ConflictList({ conflicts, labels, choices, onChange }: ConflictListProps): ReactNode {
  const notation = useNotation();
  const group = useId();
  const [wanted, setOffset] = useState(0);
  const offset = wanted < conflicts.length ? wanted : 0;
  const sides = ['THEIRS', 'YOURS'] as const;
  const choose = (chosen: readonly ShownConflict[], side: Side): void =>
    onChange(new Map([...choices, ...chosen.map((conflict) => [conflictId(conflict), side] as const)]));

  function valueOf({ table, column, theirRow, yourRow }: ShownConflict, side: Side): string {
    const row = side === 'THEIRS' ? theirRow : yourRow;
    if (!row) return 'Row deleted';
    return column ? showCell(table, row, column, notation) : describeValues(table, row, notation) || 'Row kept';
  }

  return (
    <div className="space-y-4">
      {conflicts.length > 1 && (
        <div className="flex flex-wrap gap-2">
          {sides.map((side) => (
            <Button key={side} size="sm" onClick={() => choose(conflicts, side)}>
              All: {labels[side]}
            </Button>
          ))}
        </div>
      )}
      {conflicts.slice(offset, offset + PAGE).map((conflict, index) => {
        const { table, key, column, base, explanation } = conflict;
        return (
          <fieldset key={index} className="min-w-0">
            <legend className="mb-1.5">
              <span className="font-medium">
                {describeKey(table, key, notation)}
                {column && `: ${columnLabel(table, column)}`}
              </span>{' '}
              <span className="block text-[0.8125rem] text-muted">
                {TABLES[table].label}
                {explanation
                  ? `. ${explanation}`
                  : column && `, was ${showCell(table, { ...key, [column]: base }, column, notation)}`}
              </span>
            </legend>
            <div className="grid grid-cols-2 gap-2">
              {sides.map((side) => (
                <label
                  key={side}
                  className="flex min-w-0 cursor-pointer items-center gap-3 rounded-lg border border-edge px-3 py-2 has-checked:border-brand has-checked:bg-brand-wash"
                >
                  <input
                    type="radio"
                    name={`${group}-${index}`}
                    className="size-4 shrink-0"
                    checked={choices.get(conflictId(conflict)) === side}
                    onChange={() => choose([conflict], side)}
                  />
                  <span className="min-w-0 break-words">
                    <span className="block text-xs text-muted">{labels[side]}</span>{' '}
                    <span className="font-semibold tabular-nums">{valueOf(conflict, side)}</span>
                  </span>
                </label>
              ))}
            </div>
          </fieldset>
        );
      })}
      <Pager offset={offset} pageSize={PAGE} total={conflicts.length} onChange={setOffset} />
    </div>
  );
}
