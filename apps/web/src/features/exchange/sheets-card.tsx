import type { SheetMapping } from '@reachplan/files';
import { TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Badge, Button, Card, Select } from '@/ui';
import { ColumnMapper } from './column-mapper';
import type { Preview, Sheet } from './preview';

type OnChange = (sheet: Sheet, change: SheetMapping) => void;

const OPEN_UP_TO = 3;

function SheetRow({ sheet, onChange }: { sheet: Sheet; onChange: OnChange }): ReactNode {
  const format = useFormat();
  const [opened, setOpened] = useState(false);
  const table = TABLE_NAMES.find((name) => name === sheet.table);
  const unknown = sheet.columns.filter((column) => column.unknown).length;
  const rows = sheet.preview.map((cells, at) => ({
    number: at + 1,
    text: cells.filter(Boolean).join(' · ').slice(0, 70),
  }));
  const headerRows = rows.filter(({ text }) => text);

  return (
    <li className="border-t">
      <div className="flex flex-wrap items-end gap-3 px-4 py-3 sm:px-5">
        <h3 className="flex min-h-9 min-w-0 flex-1 basis-48 flex-wrap items-center gap-2 font-medium break-all">
          {sheet.name}
          {unknown > 0 && <Badge tone="warn">{format.count(unknown, 'column')} to map</Badge>}
        </h3>
        <Select
          label={`Table in ${sheet.name}`}
          hideLabel
          className="w-52"
          value={table ?? ''}
          onChange={({ target }) =>
            onChange(sheet, {
              table: TABLE_NAMES.find((name) => name === target.value) ?? null,
              headerRow: undefined,
              columns: [],
              fixed: {},
            })
          }
        >
          <option value="">Not imported</option>
          {TABLE_NAMES.map((name) => (
            <option key={name} value={name}>
              {TABLES[name].label}
            </option>
          ))}
        </Select>
        <Button
          disabled={!table || unknown > 0}
          aria-expanded={opened || unknown > 0}
          aria-label={`Columns of ${sheet.name}`}
          onClick={() => setOpened(!opened)}
        >
          Columns
        </Button>
      </div>
      {table && (opened || unknown > 0) && (
        <>
          <Select
            label="The headers are on"
            className="max-w-xl px-4 pb-4 sm:px-5"
            value={sheet.headerRow ?? ''}
            onChange={({ target }) => onChange(sheet, { headerRow: Number(target.value), columns: [] })}
          >
            {headerRows.map(({ number, text }) => (
              <option key={number} value={number}>
                Row {number}: {text}
              </option>
            ))}
            {!headerRows.some(({ number }) => number === sheet.headerRow) && (
              <option value={sheet.headerRow ?? ''}>Row {sheet.headerRow}</option>
            )}
          </Select>
          <ColumnMapper
            key={JSON.stringify([table, sheet.headerRow, sheet.columns, sheet.fixed])}
            sheet={sheet}
            table={table}
            onSubmit={(change) => {
              setOpened(false);
              onChange(sheet, change);
            }}
          />
        </>
      )}
    </li>
  );
}

/** Which table each sheet holds. In a long list, only the sheets that need a look are on view at first. */
export function SheetsCard({
  preview,
  actions,
  onChange,
}: {
  preview: Preview;
  actions: ReactNode;
  onChange: OnChange;
}): ReactNode {
  const format = useFormat();
  const [all, setAll] = useState(false);
  const sheets = preview.sheets.filter((sheet) => sheet.preview.length > 0 || sheet.table);
  const mentioned = new Set([...preview.problems, ...preview.warnings].map(({ sheet }) => sheet));
  const needsLook = ({ name, table, columns }: Sheet): boolean =>
    table ? columns.some(({ unknown }) => unknown) : mentioned.has(name);
  const shown = all || sheets.length <= OPEN_UP_TO ? sheets : sheets.filter(needsLook);
  const read = sheets.filter(({ table }) => table).length;
  const filled = sheets.filter(({ table, columns }) => table && columns.some(({ examples }) => examples.length > 0));
  if (sheets.length === 0) return null;

  return (
    <Card
      flush
      title="What is in the file"
      description={
        read === 0
          ? 'Choose the table that it holds. Prices from a vendor are a rate card.'
          : `${format.count(filled.length, 'table')} with rows.`
      }
      actions={
        <>
          {shown.length < sheets.length && (
            <Button size="sm" onClick={() => setAll(true)}>
              Show all sheets
            </Button>
          )}
          {actions}
        </>
      }
    >
      <ul>
        {shown.map((sheet) => (
          <SheetRow key={sheet.name} sheet={sheet} onChange={onChange} />
        ))}
      </ul>
    </Card>
  );
}
