import type { Mapping } from '@reachplan/files';
import { Bookmark, Trash2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useAction, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat, useSession } from '@/lib/session';
import { Button, Card, FormDialog, formText, Menu, Table, TextField } from '@/ui';

const SavedLayouts = graphql(`
  query SavedLayouts($firmId: ID!) {
    firm(id: $firmId) {
      id
      importMappings {
        id
        name
        mapping
        updatedAt
      }
    }
  }
`);

const SaveLayout = graphql(`
  mutation SaveLayout($firmId: ID!, $name: String!, $mapping: Mapping!) {
    saveImportMapping(firmId: $firmId, name: $name, mapping: $mapping) {
      id
    }
  }
`);

const DeleteLayout = graphql(`
  mutation DeleteLayout($id: ID!) {
    deleteImportMapping(id: $id) {
      id
    }
  }
`);

export type SavedLayout = ResultOf<typeof SavedLayouts>['firm']['importMappings'][number];

export function useSavedLayouts(): SavedLayout[] {
  const [{ data }] = useLiveQuery({ query: SavedLayouts, variables: { firmId: useSession().firm.id } });
  return data?.firm.importMappings ?? [];
}

interface LayoutActionsProps {
  saved: SavedLayout[];
  /** What the user has mapped, if anything. */
  mapping?: Mapping;
  name: string;
  onUse: (layout: SavedLayout) => void;
}

export function LayoutActions({ saved, mapping, name, onUse }: LayoutActionsProps): ReactNode {
  const { firm } = useSession();
  const [saving, setSaving] = useState(false);
  const [save] = useAction(SaveLayout, { success: 'The layout is saved for next time.' });
  return (
    <>
      <Menu
        label="Use a saved layout"
        size="sm"
        items={saved.map((layout) => ({ label: layout.name, onSelect: () => onUse(layout) }))}
      />
      {mapping && (
        <Button size="sm" icon={Bookmark} onClick={() => setSaving(true)}>
          Save this layout
        </Button>
      )}
      {saving && mapping && (
        <FormDialog
          title="Save this layout"
          description="The next file with these columns then needs no mapping. Everyone in the firm can use it."
          submitLabel="Save"
          onClose={() => setSaving(false)}
          onSubmit={(form) => save({ firmId: firm.id, name: formText(form, 'name'), mapping })}
        >
          <TextField
            label="Name"
            name="name"
            required
            maxLength={200}
            defaultValue={name}
            hint="It replaces a layout of the same name."
          />
        </FormDialog>
      )}
    </>
  );
}

export function SavedLayoutsCard(): ReactNode {
  const format = useFormat();
  const saved = useSavedLayouts();
  const [doomed, setDoomed] = useState<SavedLayout>();
  const [remove] = useAction(DeleteLayout);
  if (saved.length === 0) return null;
  return (
    <Card flush title="Saved layouts" description="A file that matches one of these is recognised.">
      <Table
        label="Saved layouts"
        rows={saved}
        rowKey={({ id }) => id}
        columns={[
          { header: 'Name', cell: ({ name }) => name },
          { header: 'Saved', cell: ({ updatedAt }) => format.date(updatedAt) },
          {
            header: 'Delete',
            hideHeader: true,
            cell: (layout) => (
              <Button
                variant="ghost"
                size="sm"
                icon={Trash2}
                aria-label={`Delete ${layout.name}`}
                onClick={() => setDoomed(layout)}
              />
            ),
          },
        ]}
      />
      {doomed && (
        <FormDialog
          danger
          title={`Delete the layout "${doomed.name}"?`}
          description="What was imported with it stays."
          submitLabel="Delete"
          onClose={() => setDoomed(undefined)}
          onSubmit={() => remove({ id: doomed.id })}
        />
      )}
    </Card>
  );
}
