import { MAX_NAME_LENGTH, nameKey } from '@reachplan/model/tables';
import { Plus } from 'lucide-react';
import { useMemo, useState, type ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { useAction } from '@/lib/graphql';
import { useColours, useSession } from '@/lib/session';
import { toast } from '@/lib/toast';
import { Button, Card, FormDialog, formText, Swatch, TextArea, TextField } from '@/ui';
import { KINDS, mutationsOf, useAddItems, type Kind } from '../catalogue/catalogue';
import { fromClipboard } from '../tables/state/clipboard';
import { OrderedList, type Item } from './ordered-list';

function RenameDialog({ kind, item, onClose }: { kind: Kind; item: Item; onClose: () => void }): ReactNode {
  const [rename, { error }] = useAction(mutationsOf(kind).rename, { quiet: true });
  return (
    <FormDialog
      title={`Rename ${kind}`}
      description="Every scenario and plan follows the new name."
      submitLabel="Rename"
      onSubmit={(form) => rename({ id: item.id, name: formText(form, 'name') })}
      onClose={onClose}
    >
      <TextField
        label="Name"
        name="name"
        defaultValue={item.name}
        maxLength={MAX_NAME_LENGTH}
        required
        autoComplete="off"
        error={error && errorMessage(error)}
      />
    </FormDialog>
  );
}

/** Takes one name, or a row or column of them from a spreadsheet. Names that the firm has are passed over. */
function AddNames({ kind, known }: { kind: Kind; known: readonly Item[] }): ReactNode {
  const addItems = useAddItems();
  const [text, setText] = useState('');
  const [busy, setBusy] = useState(false);
  const { list } = KINDS[kind];

  async function add(): Promise<void> {
    const seen = new Set(['', ...known.map(({ name }) => nameKey(name))]);
    const names = fromClipboard(text)
      .flat()
      .filter((name) => !seen.has(nameKey(name)) && seen.add(nameKey(name)));
    if (names.length === 0) return text.trim() ? toast.error(`That is among the ${list} already.`) : undefined;
    setText('');
    setBusy(true);
    const added = await addItems(names.map((name) => ({ kind, name })));
    setText((typedSince) => [...names.slice(added), typedSince].filter(Boolean).join('\n'));
    setBusy(false);
  }

  return (
    <div className="flex items-start gap-2 px-4 py-3 sm:px-5">
      <TextArea
        label={`New ${list}`}
        hideLabel
        className="flex-1 *:resize-none"
        rows={Math.min(6, text.split('\n').length)}
        placeholder="A name, or a pasted list"
        value={text}
        onChange={({ target }) => setText(target.value)}
        onKeyDown={(event) => {
          if (event.key !== 'Enter' || event.shiftKey || event.nativeEvent.isComposing) return;
          event.preventDefault();
          void add();
        }}
      />
      <Button icon={Plus} aria-label={`Add ${list}`} busy={busy} onClick={() => void add()}>
        Add
      </Button>
    </div>
  );
}

export function CatalogueCard({ kind }: { kind: Kind }): ReactNode {
  const { firm } = useSession();
  const colourOf = useColours();
  const [renaming, setRenaming] = useState<Item | null>(null);
  const { reorder, remove } = useMemo(() => mutationsOf(kind), [kind]);
  const { list, title, help } = KINDS[kind];

  return (
    <Card title={title} description={help} flush>
      <OrderedList
        label={title}
        items={firm[list]}
        reorder={reorder}
        remove={remove}
        editVerb="Rename"
        onEdit={setRenaming}
      >
        {({ name }) =>
          kind === 'period' ? <p className="truncate">{name}</p> : <Swatch colour={colourOf(kind, name)}>{name}</Swatch>
        }
      </OrderedList>
      {firm.canSetUp && <AddNames kind={kind} known={firm[list]} />}
      {renaming && <RenameDialog kind={kind} item={renaming} onClose={() => setRenaming(null)} />}
    </Card>
  );
}
