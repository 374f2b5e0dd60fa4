import { TABLES, type ColumnDefinition, type Row } from '@reachplan/model/tables';
import { useMemo, useState, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { FormDialog, Notice, Select, Table, TextField } from '@/ui';
import { useStore } from './hooks';
import { refuseRange } from './one-value';
import { previewBulk, type BulkChange, type BulkPreview, type Operation } from './state/bulk';
import { applyBulk } from './state/commands';
import { isUnreadable, readable } from './state/entries';
import type { Grid } from './state/grid';
import { isNumeric } from './state/notation';
import { valuesIn } from './state/view';
import { describeKey } from './wording';

const OPERATIONS: Record<Operation, string> = { percent: 'By percent', add: 'By amount', set: 'To a value' };
const ROUNDINGS = { 0: 'Whole numbers', 2: '2 decimals', none: 'No rounding' };
const PERCENTAGE: ColumnDefinition = { name: 'percentage', label: 'The change', type: 'fraction', help: '' };
const PREVIEWED = 6;

function options(labels: Record<string, string>): ReactNode {
  return Object.entries(labels).map(([value, label]) => (
    <option key={value} value={value}>
      {label}
    </option>
  ));
}

function Preview({ grid, column, preview }: { grid: Grid; column: ColumnDefinition; preview: BulkPreview }): ReactNode {
  const format = useFormat();
  const { notation } = grid.settings;
  const { rows, locked, blank, wider, fault } = preview;
  const error = fault && (notation.rangeFault(column, fault.value) ?? fault.error);
  const added = rows.filter(({ line }) => !line).length;
  const notes = [
    added > 0 &&
      `Rates that hold in every period get a row of their own for this one: ${format.count(added, 'new row')}.`,
    locked > 0 && `Left alone as locked: ${format.count(locked, 'row')}.`,
    blank > 0 && `Left alone as blank: ${format.count(blank, 'row')}.`,
    wider > 0 && `Left alone because a blank key applies them more widely: ${format.count(wider, 'row')}.`,
  ];
  return (
    <>
      <Notice tone={error ? 'bad' : 'info'} title={error ?? `${format.count(rows.length, 'row')} will change.`}>
        {notes.filter(Boolean).join(' ')}
      </Notice>
      {rows.length > 0 && (
        <Table
          label="Preview"
          rows={rows.slice(0, PREVIEWED)}
          columns={[
            {
              header: rows.length > PREVIEWED ? `The first ${PREVIEWED} rows` : 'Row',
              cell: ({ cells }) => describeKey(grid.sheet.table, readable(cells), notation),
            },
            { header: 'Now', numeric: true, cell: ({ from }) => notation.show(column, from) || 'blank' },
            { header: 'After', numeric: true, cell: ({ to }) => <b>{notation.show(column, to)}</b> },
          ]}
        />
      )}
    </>
  );
}

export function numericColumns(grid: Grid): ColumnDefinition[] {
  return TABLES[grid.sheet.table].values.filter(isNumeric);
}

export function BulkDialog({ grid, onClose }: { grid: Grid; onClose: () => void }): ReactNode {
  const { rows, cursor, view } = useStore(grid.state);
  const { notation, catalogue, groups } = grid.settings;
  const { table } = grid.sheet;
  const columns = numericColumns(grid);
  const [column, setColumn] = useState(
    columns.find((candidate) => candidate === grid.columns[cursor.column]) ??
      columns.find(({ type }) => type === 'money') ??
      columns[0],
  );
  const [where, setWhere] = useState<Row>({});
  const [operation, setOperation] = useState<Operation>('percent');
  const [text, setText] = useState('');
  const [picked, setRounding] = useState('currency');
  const rounding = picked === 'currency' && column.type !== 'money' ? 'none' : picked;

  const lines = useMemo(() => rows.filter(({ spare, removed }) => !spare && !removed), [rows]);
  const choices = useMemo(
    () =>
      TABLES[table].keys
        .filter((key) => key.type === 'name' && grid.columns.includes(key))
        .map((key) => {
          const known = catalogue[key.dimension ?? ''];
          const used = [...valuesIn(lines, key.name, known).values()].filter(Boolean).map(String);
          const spans = (key.allowsGroup && groups?.list('period').map(({ name }) => name)) || [];
          return { key, names: key.name === 'period' && known ? [...spans, ...known] : used };
        })
        .filter(({ names }) => names.length > 0),
    [table, grid, lines, catalogue, groups],
  );

  const unbounded = { ...column, min: undefined, max: undefined };
  const amount = notation.read({ percent: PERCENTAGE, add: unbounded, set: column }[operation], text);
  const preview = useMemo(() => {
    if (typeof amount !== 'number') return null;
    const keepsPlaces = rounding === 'currency';
    const decimals = keepsPlaces ? notation.currencyDecimals : rounding === 'none' ? null : Number(rounding);
    const change: BulkChange = { where, column, operation, amount, decimals, keepsPlaces };
    return previewBulk(table, lines, grid.lines, change, groups);
  }, [table, grid, lines, where, column, operation, amount, rounding, notation, groups]);

  function apply(): boolean {
    if (!preview || typeof amount !== 'number') return false;
    const figure = notation.show(operation === 'percent' ? PERCENTAGE : column, amount);
    const how = operation === 'set' ? `set to ${figure}` : `${amount > 0 ? '+' : ''}${figure}`;
    const what = [TABLES[table].label, ...Object.values(where)].join(', ');
    applyBulk(grid, preview, `${what}: ${column.label.toLowerCase()} ${how}`);
    return true;
  }

  const filtered = view.search !== '' || Object.keys(view.filters).length > 0;
  return (
    <FormDialog
      title="Bulk change"
      description={`Change one figure in many rows at once${filtered ? ', among those that your filters show' : ''}.`}
      size="lg"
      submitLabel="Apply"
      disabled={!preview?.rows.length || !!preview.fault}
      onSubmit={apply}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
        {choices.map(({ key, names }) => (
          <Select
            key={key.name}
            label={key.label}
            value={String(where[key.name] ?? '')}
            onChange={({ target: { value } }) => {
              const { [key.name]: _, ...others } = where;
              setWhere(value ? { ...others, [key.name]: value } : others);
            }}
          >
            <option value="">All</option>
            {names.map((name) => (
              <option key={name}>{name}</option>
            ))}
          </Select>
        ))}
      </div>
      <div className="grid grid-cols-2 gap-3 border-t pt-4 sm:grid-cols-4">
        <Select label="Change" value={column.name} onChange={({ target }) => setColumn(columns[target.selectedIndex])}>
          {options(Object.fromEntries(columns.map(({ name, label }) => [name, label])))}
        </Select>
        <Select label="How" value={operation} onChange={({ target }) => setOperation(target.value as Operation)}>
          {options(OPERATIONS)}
        </Select>
        <TextField
          label={operation === 'percent' || column.type === 'fraction' ? 'Amount (%)' : 'Amount'}
          placeholder={operation === 'set' ? '' : '+8 or -5'}
          autoComplete="off"
          value={text}
          error={isUnreadable(amount) && !/^[+-]$/.test(text) && amount.error}
          onPaste={refuseRange}
          onChange={({ target }) => setText(target.value)}
        />
        <Select
          label="Round to"
          value={rounding}
          disabled={operation === 'set' || column.type === 'integer'}
          onChange={({ target }) => setRounding(target.value)}
        >
          {column.type === 'money' && <option value="currency">The currency</option>}
          {options(ROUNDINGS)}
        </Select>
      </div>
      {preview && <Preview grid={grid} column={column} preview={preview} />}
    </FormDialog>
  );
}
