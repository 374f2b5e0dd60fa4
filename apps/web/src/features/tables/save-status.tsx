import { Check, CircleAlert, CloudOff, LoaderCircle, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormat, useSession } from '@/lib/session';
import { Badge, Button, Notice } from '@/ui';
import { isKind, useAddItems } from '../catalogue/catalogue';
import { useStore } from './hooks';
import type { OpenTable } from './open-table';
import { fold } from './state/entries';
import type { Sheet } from './state/sheet';
import type { LineId } from './state/types';

export function SaveStatus({ open, typing }: { open: OpenTable; typing: boolean }): ReactNode {
  const { drafts, verdicts, filling } = useStore(open.sheet.state);
  const { saving, failure } = useStore(open.saver.state);
  const kept = useStore(open.kept);

  function badge(): ReactNode {
    if (failure && drafts.size > 0) {
      return (
        <Badge tone="warn" icon={CloudOff} title={failure}>
          {kept ? 'Kept on this device. Trying again…' : 'Keep this page open. Trying again…'}
        </Badge>
      );
    }
    if (failure)
      return (
        <Badge tone="warn" icon={CloudOff} title={failure}>
          Not up to date
        </Badge>
      );
    if (saving) return <Badge icon={LoaderCircle}>Saving…</Badge>;
    if ([...verdicts.keys()].some((line) => line !== filling))
      return (
        <Badge tone="bad" icon={CircleAlert}>
          Not saved
        </Badge>
      );
    if (typing || drafts.size > 0) return <Badge icon={Pencil}>Editing</Badge>;
    return (
      <Badge tone="good" icon={Check}>
        Saved
      </Badge>
    );
  }

  return (
    <div role="status" aria-label="Saving">
      {badge()}
    </div>
  );
}

const MOST_NAMED = 3;

interface UnsavedNoticeProps {
  sheet: Sheet;
  onGoTo?: (line: LineId, column: string) => void;
}

/** Says why changes are not saved, and offers the ways out. Conflicts have a notice of their own. */
export function UnsavedNotice({ sheet, onGoTo }: UnsavedNoticeProps): ReactNode {
  const format = useFormat();
  const { canSetUp } = useSession().firm;
  const addItems = useAddItems();
  const { verdicts, drafts, filling } = useStore(sheet.state);
  const faulty = [...verdicts].filter(([line, { conflicts }]) => line !== filling && conflicts.length === 0);
  if (faulty.length === 0) return null;

  const [line, { errors }] = faulty[0];
  const [[column, message]] = Object.entries(errors);
  const stuck = sheet.stuck().filter(([other]) => other !== filling);
  const sound = stuck.filter(([other]) => !verdicts.has(other)).length;
  // A new period also needs a place in a planning cycle, which is a matter for the set-up page.
  const addable = faulty.flatMap(([, { unknown }]) =>
    unknown.flatMap(({ dimension: kind, name }) => (isKind(kind) && kind !== 'period' ? [{ kind, name }] : [])),
  );
  const unknown = [...new Map(addable.map((item) => [`${item.kind} ${fold(item.name)}`, item])).values()];
  const names =
    unknown.length > MOST_NAMED ? `${unknown.length} names` : unknown.map(({ name }) => `"${name}"`).join(', ');

  return (
    <Notice tone="bad" title={`${format.count(stuck.length, 'row is', 'rows are')} not saved`}>
      <p>
        {message}
        {faulty.length > 1 && ` ${format.count(faulty.length - 1, 'more row needs', 'more rows need')} attention.`}
      </p>
      <div className="mt-2 flex flex-wrap gap-2">
        {onGoTo && (
          <Button size="sm" onClick={() => onGoTo(line, column)}>
            Go to the cell
          </Button>
        )}
        {canSetUp && unknown.length > 0 && (
          <Button size="sm" className="max-w-full" onClick={() => void addItems(unknown)}>
            <span className="truncate">Add {names} to the firm</span>
          </Button>
        )}
        {faulty.some(([, { twin }]) => twin !== undefined) && (
          <Button size="sm" onClick={() => sheet.updateTwins()}>
            Update the existing rows
          </Button>
        )}
        {faulty.some(([other]) => drafts.get(other)?.refusal) && (
          <Button size="sm" onClick={() => sheet.tryAgain()}>
            Try again
          </Button>
        )}
        {sound > 0 && (
          <Button size="sm" onClick={() => sheet.saveTheRest()}>
            Save the other {format.count(sound, 'row')}
          </Button>
        )}
        <Button size="sm" onClick={() => sheet.discardStuck()}>
          Discard
        </Button>
      </div>
    </Notice>
  );
}
