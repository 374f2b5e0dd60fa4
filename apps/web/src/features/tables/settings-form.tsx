import { SETTINGS, type Cell } from '@reachplan/model/tables';
import { useEffect, useState, type ReactNode } from 'react';
import { useMay } from '@/lib/session';
import { Card, ErrorState, Loading, Notice, Select, Stack, TextField } from '@/ui';
import { Conflicts } from './conflicts';
import { useCatalogue, useCheck, useNotation, useOpenTable, useStore, type Outline } from './hooks';
import { createMarks } from './marks';
import { refuseRange } from './one-value';
import { whyReadOnly } from './read-only';
import { SaveStatus, UnsavedNotice } from './save-status';
import type { Sheet } from './state/sheet';
import type { Entry, Line } from './state/types';
import { UNFINISHED } from './wording';

type Setting = (typeof SETTINGS)[number];

const SECTIONS: Record<string, Setting['name'][]> = {
  'What to aim for': ['objective', 'reach_measure', 'retention_mode'],
  'How money is spent': ['budget_mode', 'planning', 'roll_unspent'],
  'Bookings and re-planning': ['as_of', 'stay_within'],
  'How hard to search': ['gap', 'time_limit', 'solver'],
};

const CHOICES: Partial<Record<string, string>> = {
  goals: 'Come close to every goal',
  balanced: 'Leave no product behind',
  priority: 'Meet goals in order of priority',
  max_reach: 'Get the most reach',
  min_cost: 'Meet the targets at the least cost',
  exposures: 'Weighted exposures',
  net: 'People reached',
  uplift: "This period's audience",
  lagged: "The previous period's audience",
  carry_over: 'The reach bought before',
  cap: 'A cap, never passed',
  goal: 'A goal, which may be passed',
  rolling: 'Rolling: one period after another',
  joint: 'Joint: all periods together',
  auto: 'Automatic',
  highs: 'HiGHS only',
};

interface FieldProps {
  sheet: Sheet;
  setting: Setting;
  line: Line | undefined;
  error: string | undefined;
  disabled: boolean;
}

function SettingField({ sheet, setting, line, error, disabled }: FieldProps): ReactNode {
  const notation = useNotation();
  /** With the row as it was when typing began, so that a change made meanwhile is a conflict. */
  const [typed, setTyped] = useState<{ text: string; seen: Line | undefined } | null>(null);
  const value = line?.cells.value;
  const field = { label: setting.label, hint: setting.help, error, disabled };

  function set(entry: Entry, seen: Line | undefined): void {
    const id = line?.id ?? sheet.newLine();
    const before = seen?.cells ?? (line ? { key: setting.name, value: null } : null);
    const after = { ...before, key: setting.name, value: entry };
    sheet.change([{ line: id, before, after }], `Changed the setting "${setting.label}"`);
  }

  useEffect(() => {
    if (!typed) return undefined;
    const keep = (): void => set({ text: typed.text, error: UNFINISHED }, typed.seen);
    window.addEventListener('pagehide', keep);
    return () => window.removeEventListener('pagehide', keep);
  });

  const listed: readonly Cell[] | undefined = setting.type === 'boolean' ? [false, true] : setting.choices;
  if (listed) {
    // Left blank, planning is rolling or joint as the other tables require, so neither can stand for it.
    const hasBlank = setting.name === 'planning';
    const choices = hasBlank ? [null, ...listed] : listed;
    return (
      <Select
        {...field}
        value={String(value ?? (hasBlank ? null : setting.default))}
        onChange={({ target }) => set(choices[target.selectedIndex], line)}
      >
        {choices.map((choice) => (
          <option key={String(choice)} value={String(choice)}>
            {choice === null ? 'As the tables require' : (CHOICES[String(choice)] ?? notation.show(setting, choice))}
          </option>
        ))}
      </Select>
    );
  }

  const isDate = setting.type === 'date';
  function commit(): void {
    if (typed) set(notation.read(setting, typed.text), typed.seen);
    setTyped(null);
  }
  return (
    <TextField
      {...field}
      label={isDate ? setting.label : `${setting.label} (${setting.type === 'fraction' ? '%' : 'seconds'})`}
      inputMode={isDate ? 'text' : 'decimal'}
      placeholder={isDate ? 'YYYY-MM-DD' : notation.write(setting, setting.default)}
      value={typed?.text ?? notation.write(setting, value)}
      onChange={({ target }) => setTyped({ text: target.value, seen: typed ? typed.seen : line })}
      onKeyDown={({ key }) => key === 'Enter' && commit()}
      onPaste={refuseRange}
      onBlur={commit}
    />
  );
}

/** The `settings` table as a form. It saves as the grid does. */
export function SettingsForm({ outline }: { outline: Outline }): ReactNode {
  const open = useOpenTable(outline.id, 'settings', useCatalogue(outline));
  const { revision, lines } = useStore(open.sheet.state);
  const { failure } = useStore(open.saver.state);
  const readOnly = whyReadOnly(outline, 'settings', useMay()('EDIT'));
  const markOf = createMarks('settings', useCheck(outline.id), null);
  if (revision === null) return failure ? <ErrorState message={failure} /> : <Loading />;

  return (
    <Stack>
      {readOnly ? <Notice tone="neutral">{readOnly}</Notice> : <SaveStatus open={open} typing={false} />}
      <Conflicts sheet={open.sheet} typing={false} />
      <UnsavedNotice sheet={open.sheet} />
      {Object.entries(SECTIONS).map(([title, names]) => (
        <Card key={title} title={title}>
          <div className="grid gap-5 xl:grid-cols-3">
            {SETTINGS.filter(({ name }) => names.includes(name)).map((setting) => {
              const line = lines.find(({ cells }) => cells.key === setting.name);
              const error = line && (markOf(line, 'value') ?? markOf(line))?.message;
              return (
                <SettingField
                  key={setting.name}
                  {...{ sheet: open.sheet, setting, line, error }}
                  disabled={!!readOnly}
                />
              );
            })}
          </div>
        </Card>
      ))}
    </Stack>
  );
}
