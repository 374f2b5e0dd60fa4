import { ArrowDown, ArrowUp, Pencil, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import type { DocumentInput } from 'urql';
import { useAction } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { Button, FormDialog } from '@/ui';
import { Refusal } from './refusal';

export interface Item {
  id: string;
  name: string;
}

interface DeleteProps {
  item: Item;
  remove: DocumentInput<unknown, { id: string }>;
  onClose: () => void;
}

function DeleteDialog({ item, remove, onClose }: DeleteProps): ReactNode {
  const [run, { error }] = useAction(remove, { quiet: true, success: `Deleted "${item.name}"` });
  return (
    <FormDialog
      title={`Delete "${item.name}"?`}
      description="Only what is not in use can be deleted."
      submitLabel="Delete"
      danger
      onSubmit={() => run({ id: item.id })}
      onClose={onClose}
    >
      <Refusal error={error} onLeave={onClose} />
    </FormDialog>
  );
}

interface OrderedListProps<Each> {
  label: string;
  items: readonly Each[];
  reorder: DocumentInput<unknown, { firmId: string; ids: string[] }>;
  remove: DeleteProps['remove'];
  editVerb: string;
  onEdit: (item: Each) => void;
  children: (item: Each) => ReactNode;
}

/** The firm's own order of something, with buttons to move, change and delete each. */
export function OrderedList<Each extends Item>(props: OrderedListProps<Each>): ReactNode {
  const { label, items, editVerb, onEdit, children } = props;
  const { id: firmId, canSetUp } = useSession().firm;
  const [reorder] = useAction(props.reorder);
  const [deleting, setDeleting] = useState<Each | null>(null);
  // A move shows at once, so that several quick clicks each take a step.
  const [moved, setMoved] = useState<{ from: string; ids: string[] } | null>(null);
  const savedOrder = items.map(({ id }) => id).join();
  if (moved && moved.from !== savedOrder) setMoved(null);
  const shown = moved?.ids.flatMap((id) => items.find((item) => item.id === id) ?? []) ?? items;

  async function move(index: number, step: number): Promise<void> {
    const ids = shown.map(({ id }) => id);
    if (!ids[index + step]) return;
    [ids[index], ids[index + step]] = [ids[index + step], ids[index]];
    setMoved({ from: savedOrder, ids });
    if (!(await reorder({ firmId, ids }))) setMoved(null);
  }

  const look = { size: 'sm', variant: 'ghost', className: 'aria-disabled:opacity-30' } as const;
  return (
    <>
      <ol
        aria-label={label}
        tabIndex={0}
        className="max-h-96 divide-y overflow-y-auto border-y -outline-offset-2 empty:hidden"
      >
        {shown.map((item, index) => (
          <li key={item.id} className="flex min-h-10 items-center py-1 pr-2 pl-4 hover:bg-canvas/70 sm:pl-5">
            <div className="min-w-0 flex-1">{children(item)}</div>
            {canSetUp && (
              <>
                <Button
                  {...look}
                  icon={ArrowUp}
                  aria-label={`Move ${item.name} up`}
                  aria-disabled={index === 0}
                  onClick={() => void move(index, -1)}
                />
                <Button
                  {...look}
                  icon={ArrowDown}
                  aria-label={`Move ${item.name} down`}
                  aria-disabled={index === shown.length - 1}
                  onClick={() => void move(index, 1)}
                />
                <Button {...look} icon={Pencil} aria-label={`${editVerb} ${item.name}`} onClick={() => onEdit(item)} />
                <Button {...look} icon={Trash2} aria-label={`Delete ${item.name}`} onClick={() => setDeleting(item)} />
              </>
            )}
          </li>
        ))}
      </ol>
      {deleting && <DeleteDialog item={deleting} remove={props.remove} onClose={() => setDeleting(null)} />}
    </>
  );
}
