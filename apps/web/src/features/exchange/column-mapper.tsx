import type { ColumnMapping, SheetMapping } from '@reachplan/files';
import { columnsOf, type Dimension, type TableName, TABLES } from '@reachplan/model/tables';
import { useId, useState, type ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { Badge, Button, Select, Table, TextField } from '@/ui';
import { entryOf } from './mapping';
import type { PreviewedSheet } from './preview';

const IGNORE = '-';
const SCALES = [
  [1, 'As written'],
  [1000, 'In thousands'],
  [100_000, 'In lakhs'],
  [1_000_000, 'In millions'],
  [10_000_000, 'In crores'],
  [1_000_000_000, 'In billions'],
  [0.01, 'In percent'],
] as const;

/** `column` is "" until the user has chosen. */
type Choice = Omit<ColumnMapping, 'column'> & { column: string; examples: string[]; suggested: boolean };

function firstChoices({ columns }: PreviewedSheet): Choice[] {
  return columns.map(({ header, examples, unknown, suggestion, ...own }) => {
    const { column, period, scale } = suggestion ?? own;
    return {
      header,
      examples,
      suggested: !!suggestion,
      column: column ?? (unknown ? '' : IGNORE),
      period: period ?? undefined,
      scale: scale ?? undefined,
    };
  });
}

interface MapperProps {
  sheet: PreviewedSheet;
  table: TableName;
  onSubmit: (change: SheetMapping) => void;
}

/** Says what each of a sheet's columns means. Suggestions count only once the user submits them. */
export function ColumnMapper({ sheet, table, onSubmit }: MapperProps): ReactNode {
  const { firm } = useSession();
  const lists = useId();
  const [choices, setChoices] = useState(() => firstChoices(sheet));
  const entry = entryOf(sheet);
  const [fixed, setFixed] = useState(entry.fixed ?? {});
  const [sources, setSources] = useState({ sheetNameAs: entry.sheetNameAs, headingsAs: entry.headingsAs });
  const names: Partial<Record<Dimension, { name: string }[]>> = {
    period: firm.periods,
    segment: firm.segments,
    medium: firm.media,
    product: firm.products,
  };
  const { keys, values } = TABLES[table];
  const hasPeriods = keys.some(({ name }) => name === 'period');
  const isFigure = ({ column }: Choice): boolean =>
    values.some(({ name, type }) => name === column && ['integer', 'number', 'money', 'fraction'].includes(type));
  const unfilled = keys.filter(
    ({ name, type }) =>
      type === 'name' && !choices.some(({ column, period }) => column === name || (name === 'period' && period)),
  );
  const isUnfilled = (column?: string): boolean => unfilled.some(({ name }) => name === column);
  const sheetNameAs = isUnfilled(sources.sheetNameAs) ? sources.sheetNameAs : undefined;
  const headingsAs = isUnfilled(sources.headingsAs) ? sources.headingsAs : undefined;
  const typed = unfilled.filter(({ name }) => name !== sheetNameAs && name !== headingsAs);
  const sourceSelect = (source: keyof typeof sources, label: string, taken?: string): ReactNode => (
    <Select
      label={label}
      className="w-56"
      value={{ sheetNameAs, headingsAs }[source] ?? ''}
      onChange={({ target }) => setSources({ ...sources, [source]: target.value || undefined })}
    >
      <option value="">Nothing</option>
      {unfilled.map((column) => (
        <option key={column.name} value={column.name} disabled={column.name === taken}>
          The {column.label.toLowerCase()}
        </option>
      ))}
    </Select>
  );
  const update = ({ header }: Choice, change: Partial<Choice>): void =>
    setChoices((all) =>
      all.map((choice) => (choice.header === header ? { ...choice, ...change, suggested: false } : choice)),
    );

  function submit(): void {
    onSubmit({
      columns: choices.map(({ header, column, period, scale }) => ({
        header,
        column: column === IGNORE ? null : column,
        period,
        scale,
      })),
      fixed: Object.fromEntries(typed.filter(({ name }) => fixed[name]?.trim()).map(({ name }) => [name, fixed[name]])),
      sheetNameAs,
      headingsAs,
      // The periods on view already have the year that was chosen.
      year: typeof entry.year === 'number' ? 'keep' : entry.year,
    });
  }

  return (
    <form
      onSubmit={(event) => {
        event.preventDefault();
        submit();
      }}
    >
      <Table
        label={`Columns of ${sheet.name}`}
        rows={choices}
        rowKey={({ header }) => header}
        columns={[
          {
            header: 'In the file',
            cell: ({ header, suggested }) => (
              <span className="flex flex-wrap items-center gap-x-2 font-medium">
                {header} {suggested && <Badge tone="info">Suggested</Badge>}
              </span>
            ),
          },
          {
            header: 'For example',
            secondary: true,
            cell: ({ examples }) => <span className="text-muted">{examples.join(' · ')}</span>,
          },
          {
            header: 'Means',
            cell: (choice) => (
              <Select
                label={`${choice.header} means`}
                hideLabel
                required
                className="min-w-40"
                value={choice.column}
                onChange={({ target: { value: column } }) =>
                  update(
                    choice,
                    isFigure({ ...choice, column }) ? { column } : { column, period: undefined, scale: undefined },
                  )
                }
              >
                <option value="" disabled>
                  Choose…
                </option>
                {columnsOf(table).map(({ name, label }) => (
                  <option key={name} value={name}>
                    {label}
                  </option>
                ))}
                <option value={IGNORE}>Ignore this column</option>
              </Select>
            ),
          },
          hasPeriods && {
            header: 'For one period only',
            cell: (choice) =>
              isFigure(choice) && (
                <TextField
                  label={`Period of ${choice.header}`}
                  hideLabel
                  className="min-w-28"
                  placeholder="Every period"
                  list={`${lists}period`}
                  value={choice.period ?? ''}
                  onChange={({ target }) => update(choice, { period: target.value || undefined })}
                />
              ),
          },
          {
            header: 'Figures are',
            cell: (choice) =>
              isFigure(choice) && (
                <Select
                  label={`Scale of ${choice.header}`}
                  hideLabel
                  className="min-w-36"
                  value={choice.scale ?? 1}
                  onChange={({ target }) => update(choice, { scale: Number(target.value) })}
                >
                  {SCALES.map(([scale, label]) => (
                    <option key={scale} value={scale}>
                      {label}
                    </option>
                  ))}
                </Select>
              ),
          },
        ]}
      />
      <div className="space-y-4 border-t p-4 sm:px-5">
        {unfilled.length > 0 && (
          <fieldset>
            <legend className="mb-2 text-muted">If the whole sheet is about one of these, name it.</legend>
            <div className="flex flex-wrap gap-3">
              {typed.map(({ name, label, dimension }) => (
                <TextField
                  key={name}
                  label={label}
                  className="w-40"
                  list={dimension && names[dimension] && `${lists}${dimension}`}
                  value={fixed[name] ?? ''}
                  onChange={({ target }) => setFixed({ ...fixed, [name]: target.value })}
                />
              ))}
            </div>
            <div className="mt-3 flex flex-wrap gap-3">
              {sourceSelect('sheetNameAs', "The sheet's name gives", headingsAs)}
              {sheet.rowCounts.heading > 0 && sourceSelect('headingsAs', 'The headings give', sheetNameAs)}
            </div>
          </fieldset>
        )}
        <div className="flex flex-wrap gap-2">
          <Button type="submit" variant="primary">
            Use these columns
          </Button>
          {choices.some(({ column }) => !column) && (
            <Button
              onClick={() => setChoices(choices.map((choice) => ({ ...choice, column: choice.column || IGNORE })))}
            >
              Ignore the rest
            </Button>
          )}
        </div>
      </div>
      {Object.entries(names).map(([dimension, items]) => (
        <datalist key={dimension} id={`${lists}${dimension}`}>
          {items.map(({ name }) => (
            <option key={name} value={name} />
          ))}
        </datalist>
      ))}
    </form>
  );
}
