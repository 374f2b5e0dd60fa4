import { TABLES, type TableName } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { Dialog } from '@/ui';

const KEYS = [
  ['Type, F2', 'Replace a cell, or amend it. Enter and Tab keep it, and Esc gives up.'],
  ['Arrows', 'Move. With Shift they select, and with Ctrl they go to the edge.'],
  ['Ctrl+C, X, V', 'Copy, cut and paste, to and from Excel. Pasting past the end adds rows.'],
  ['Ctrl+D', 'Fill down.'],
  ['Delete', 'Clear the selected cells.'],
  ['Ctrl+Minus', 'Delete the selected rows.'],
  ['Ctrl+Z, Y', 'Undo and redo.'],
  ['Esc, then Tab', 'Leave the grid.'],
];

export function Terms({ title, terms }: { title: string; terms: string[][] }): ReactNode {
  return (
    <section className="mt-4">
      <h3 className="mb-1 font-semibold">{title}</h3>
      <dl className="divide-y">
        {terms.map(([term, meaning]) => (
          <div key={term} className="grid grid-cols-[8.5rem_1fr] gap-3 py-1.5">
            <dt className="font-medium">{term}</dt>
            <dd className="text-soft">{meaning}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}

export function HelpDialog({ table, onClose }: { table: TableName; onClose: () => void }): ReactNode {
  const { label, help, keys, values } = TABLES[table];
  return (
    <Dialog title={label} description={help} size="lg" onClose={onClose}>
      <Terms title="Columns" terms={[...keys, ...values].map((column) => [column.label, column.help])} />
      <Terms title="Keys" terms={KEYS} />
    </Dialog>
  );
}
