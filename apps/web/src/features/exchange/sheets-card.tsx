import type { SheetMapping } from '@reachplan/files/mapping';
import { TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { columnLabel } from '@/features/tables/wording';
import { useFormat } from '@/lib/session';
import { Badge, Button, Card, Notice, Select } from '@/ui';
import { ColumnMapper } from './column-mapper';
import { type OnAnswer, otherProblems } from './findings';
import { entryLike, entryOf, sheetsLike } from './mapping';
import type { Preview, PreviewedSheet } from './preview';
import { SheetRows, useRolesInWords } from './sheet-rows';

interface SheetProps {
  preview: Preview;
  onAnswer: OnAnswer;
  /** Replaces the entries of these sheets. */
  onEntries: (entries: SheetMapping[]) => void;
  onShowRows: (sheet: string, from: number) => void;
}

const LISTED_UP_TO = 3;

function SheetItem(props: SheetProps & { sheet: PreviewedSheet; openAtFirst: boolean }): ReactNode {
  const { preview, sheet, openAtFirst, onAnswer, onEntries, onShowRows } = props;
  const { name } = sheet;
  const format = useFormat();
  const rolesInWords = useRolesInWords();
  const [rowsChoice, setRowsChoice] = useState<boolean>();
  const [columnsOpened, setColumnsOpened] = useState(false);
  const table = TABLE_NAMES.find((each) => each === sheet.table);
  const unknown = sheet.columns.filter((column) => column.unknown).length;
  const misspelt = preview.unknownNames.flatMap(({ similarTo, cells }) => (similarTo ? cells : []));
  const faults = [...otherProblems(preview), ...misspelt].filter((fault) => fault.sheet === name);
  const showsRows = rowsChoice ?? (openAtFirst || unknown > 0);
  const showsColumns = columnsOpened || unknown > 0;
  const alike = sheetsLike(sheet, preview.sheets);

  return (
    <li className="border-t">
      <div className="flex flex-wrap items-center gap-3 px-4 py-3 sm:px-5">
        <div className="min-w-0 flex-1 basis-48">
          <h3 className="flex flex-wrap items-center gap-2 font-medium break-all">
            {name}
            {sheet.hidden && <Badge>Hidden</Badge>}
            {unknown > 0 && <Badge tone="warn">{format.count(unknown, 'column')} to map</Badge>}
          </h3>
          {table && (
            <p className="text-[0.8125rem] text-muted">
              {rolesInWords(sheet)}
              {Object.entries(sheet.fixed).map(([column, value]) => ` ${columnLabel(table, column)}: ${value}.`)}
            </p>
          )}
        </div>
        <Select
          label={`Table in ${name}`}
          hideLabel
          className="w-52"
          value={table ?? ''}
          onChange={({ target }) =>
            onEntries([{ sheet: name, table: TABLE_NAMES.find((each) => each === target.value) ?? null }])
          }
        >
          <option value="">Not imported</option>
          {TABLE_NAMES.map((each) => (
            <option key={each} value={each}>
              {TABLES[each].label}
            </option>
          ))}
        </Select>
        <Button
          aria-expanded={showsRows}
          aria-label={`${showsRows ? 'Hide' : 'Show'} rows of ${name}`}
          onClick={() => setRowsChoice(!showsRows)}
        >
          {showsRows ? 'Hide' : 'Show'} rows
        </Button>
        <Button
          disabled={!table || unknown > 0}
          aria-expanded={showsColumns}
          aria-label={`Columns of ${name}`}
          onClick={() => setColumnsOpened(!columnsOpened)}
        >
          Columns
        </Button>
      </div>
      {alike.length > 0 && (
        <Notice
          className="mx-4 mb-3 sm:mx-5"
          action={
            <Button variant="primary" onClick={() => onEntries(alike.map((other) => entryLike(sheet, other)))}>
              Read {alike.length > 1 ? 'them' : 'it'} the same way
            </Button>
          }
        >
          {alike.map((other) => `“${other.name}”`).join(', ')} {alike.length > 1 ? 'have' : 'has'} the same columns.
        </Notice>
      )}
      {showsRows && (
        <SheetRows
          sheet={sheet}
          faulty={faults.flatMap(({ row }) => row ?? [])}
          onShow={(from) => onShowRows(name, from)}
          onRole={({ number, label }, role) => onAnswer(name, { rows: [{ row: number, role, label }] })}
        />
      )}
      {table && showsColumns && (
        <ColumnMapper
          key={JSON.stringify([table, sheet.headerRow, sheet.columns, sheet.fixed])}
          sheet={sheet}
          table={table}
          onSubmit={(change) => {
            setColumnsOpened(false);
            onEntries([{ ...entryOf(sheet), ...change }]);
            // What the columns lead to is at the top of the page.
            window.scrollTo(0, 0);
          }}
        />
      )}
    </li>
  );
}

/** How each sheet was read. In a long list, only the sheets that need a look are on view at first. */
export function SheetsCard({ actions, ...props }: SheetProps & { actions: ReactNode }): ReactNode {
  const { preview } = props;
  const format = useFormat();
  const [all, setAll] = useState(false);
  const sheets = preview.sheets.filter((sheet) => sheet.rows.length > 0 || sheet.table);
  const mentioned = new Set([...preview.problems, ...preview.warnings].map(({ sheet }) => sheet));
  const needsLook = (sheet: PreviewedSheet): boolean => mentioned.has(sheet.name) || entryOf(sheet).table === null;
  // A sheet that the user has dealt with must not vanish from under their hands.
  const [touched, setTouched] = useState<(string | undefined)[]>([]);
  const shown =
    all || sheets.length <= LISTED_UP_TO
      ? sheets
      : sheets.filter((sheet) => needsLook(sheet) || touched.includes(sheet.name));
  const filled = sheets.filter(({ table, rowCounts }) => table && rowCounts.data > 0);
  const first =
    shown.find(({ table, name }) => table && mentioned.has(name)) ?? shown.find(({ table }) => table) ?? shown[0];
  if (sheets.length === 0) return null;

  return (
    <Card
      flush
      title="What was read"
      description={
        sheets.some(({ table }) => table)
          ? `${format.count(filled.length, 'sheet')} with data. You can change how any row is read.`
          : 'Choose the table that it holds. Prices from a vendor are a rate card.'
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
          <SheetItem
            key={sheet.name}
            preview={preview}
            sheet={sheet}
            onShowRows={props.onShowRows}
            openAtFirst={sheet === first}
            onAnswer={(name, answer) => {
              setTouched([...touched, name]);
              props.onAnswer(name, answer);
            }}
            onEntries={(entries) => {
              setTouched([...touched, ...entries.map((entry) => entry.sheet)]);
              props.onEntries(entries);
            }}
          />
        ))}
      </ul>
    </Card>
  );
}
