import { useEffect, useMemo, useState, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Button, FormDialog, Notice } from '@/ui';
import { conflictId, ConflictList } from './conflict-list';
import { useStore } from './hooks';
import type { Sheet } from './state/sheet';
import type { Conflict, Side } from './state/types';

/** Someone typing down a column must not have their next keys land in a dialog. */
const PAUSE_MS = 800;

/** Asks about each new conflict, once the user pauses in their `typing`. One that is put off stays on view. */
export function Conflicts({ sheet, typing }: { sheet: Sheet; typing: boolean }): ReactNode {
  const format = useFormat();
  const { verdicts, filling } = useStore(sheet.state);
  const [putOff, setPutOff] = useState<ReadonlySet<string>>(new Set());
  const [choices, setChoices] = useState<ReadonlyMap<string, Side>>(new Map());
  const conflicts = useMemo(
    () =>
      [...verdicts.values()]
        .flatMap((verdict) => verdict.conflicts)
        .map((conflict) => ({ ...conflict, table: sheet.table }))
        .map((conflict) => ({ ...conflict, id: conflictId(conflict) })),
    [verdicts, sheet],
  );
  const [paused, setPaused] = useState(false);
  const busy = typing || filling !== null;
  useEffect(() => {
    if (busy) return undefined;
    const timer = setTimeout(() => setPaused(true), PAUSE_MS);
    return () => {
      clearTimeout(timer);
      setPaused(false);
    };
  }, [busy]);
  if (conflicts.length === 0) return null;

  const chosen = conflicts.flatMap((conflict): [Conflict, Side][] => {
    const side = choices.get(conflict.id);
    return side ? [[conflict, side]] : [];
  });
  const asking = paused && !busy && conflicts.some(({ id }) => !putOff.has(id));

  return (
    <>
      <Notice
        tone="warn"
        title={`${format.count(conflicts.length, 'conflict')} with someone else's changes`}
        action={
          <Button size="sm" onClick={() => setPutOff(new Set())}>
            Choose
          </Button>
        }
      >
        Your change is kept here, and is saved once you have chosen.
      </Notice>
      {asking && (
        <FormDialog
          title="Someone else changed this too"
          description="Choose what to keep. The history shows who changed what."
          size="lg"
          submitLabel="Keep the chosen values"
          disabled={chosen.length < conflicts.length}
          onSubmit={() => {
            sheet.resolve(chosen);
            setChoices(new Map());
          }}
          onClose={() => setPutOff(new Set(conflicts.map(({ id }) => id)))}
        >
          <ConflictList
            conflicts={conflicts}
            labels={{ THEIRS: 'Theirs', YOURS: 'Yours' }}
            choices={choices}
            onChange={setChoices}
          />
        </FormDialog>
      )}
    </>
  );
}
