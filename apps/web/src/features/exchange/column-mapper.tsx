import type { ColumnMapping, SheetMapping } from '@reachplan/files';
import { columnsOf, type Dimension, type TableName, TABLES } from '@reachplan/model/tables';
import { useId, useState, type ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { Badge, Button, Select, Table, TextField } from '@/ui';
import type { Sheet } from './preview';

const IGNORE = '-';
const SCALES = [
  [1, 'As written'],
  [1000, 'In thousands'],
  [100_000, 'In lakhs'],
  [1_000_000, 'In millions'],
  [0.01, 'In percent'],
] as const;

/** `column` is "" until the user has chosen. */
type Choice = Omit<ColumnMapping, 'column'> & { column: string; examples: string[]; suggested: boolean };

function firstChoices({ columns }: Sheet): Choice[] {
  return columns.map(({ header, examples, unknown, suggestion, scale, ...own }) => {
    const { column, period } = suggestion ?? own;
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
  sheet: Sheet;
  table: TableName;
  onSubmit: (change: SheetMapping) => void;
}

/** Says what each of a sheet's columns means. Suggestions count only once the user submits them. */
export function ColumnMapper({ sheet, table, onSubmit }: MapperProps): ReactNode {
  const { firm } = useSession();
  const lists = useId();
  const [choices, setChoices] = useState(() => firstChoices(sheet));
  const [fixed, setFixed] = useState(sheet.fixed as Record<string, string>);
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
      fixed: Object.fromEntries(
        unfilled.filter(({ name }) => fixed[name]?.trim()).map(({ name }) => [name, fixed[name]]),
      ),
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
                  onChange={({ target }) =>
                    update(choice, { scale: target.value === '1' ? undefined : Number(target.value) })
                  }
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
              {unfilled.map(({ name, label, dimension }) => (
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
