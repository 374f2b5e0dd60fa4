import { assumedKind, columnsOf, MEDIUM_KINDS, startingCurve, TABLES, type MediumKind } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { Badge } from '@/ui';
import { BlankField } from '../tables/sentences/blank-field';
import { pick, readable } from '../tables/state/entries';
import type { Line } from '../tables/state/types';
import { Hitches, KeyedBlank, type KeyedTable } from './keyed-table';

const KEYS = TABLES.reach_curves.keys.map(({ name }) => name);
const KINDS = Object.keys(MEDIUM_KINDS).map((kind) => [kind, kind] as const);
const KIND = { ...columnsOf('reach_curves')[0], name: 'kind' };

function Curve({ curves, line }: { curves: KeyedTable; line: Line }): ReactNode {
  const row = readable(line.cells);
  const at = pick(row, KEYS);
  const kind = assumedKind(row);
  const name = [row.medium, row.vehicle, row.segment, row.product].filter(Boolean).join(', ') || 'Other media';
  return (
    <li className="leading-9">
      <span className="font-semibold">{name}</span>: {row.grps} GRPs reach{' '}
      <KeyedBlank table={curves} at={at} column="reach" label={`Reach of ${name}`} /> of people, and it never passes{' '}
      <KeyedBlank table={curves} at={at} column="ceiling" label={`Ceiling of ${name}`} empty="100%" />.{' '}
      {kind && (
        <>
          <Badge tone="warn">Assumption</Badge> <span className="text-muted">for</span>{' '}
          <BlankField
            column={KIND}
            label={`Kind of ${name}`}
            cells={{ kind }}
            choices={KINDS}
            onChange={(chosen) => curves.write(at, startingCurve(chosen as MediumKind))}
          />
        </>
      )}
    </li>
  );
}

/** The reach curves, with the kind of medium behind each that is still an assumption. */
export function Curves({ curves }: { curves: KeyedTable }): ReactNode {
  if (curves.lines.length === 0) return null;
  return (
    <section aria-label="Reach curves">
      <h3 className="font-semibold">How reach builds</h3>
      <p className="text-muted">
        Each medium starts from an assumption for its kind. Correct the kind, or type your own research over it.
      </p>
      <ul>
        {curves.lines.map((line) => (
          <Curve key={line.id} curves={curves} line={line} />
        ))}
      </ul>
      <Hitches tables={[curves]} />
    </section>
  );
}
