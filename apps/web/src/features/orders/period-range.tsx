import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Button, Select } from '@/ui';
import { dayRangeWriter, periodRange } from './day-range';
import { moveEnd, periodsIn, type Range, type SpanChoices } from './spans';

interface Props {
  choices: SpanChoices;
  periods: { period: string; start: string | null; end: string | null }[];
  range: Range;
  onChange: (range: Range) => void;
}

/** Chooses a run of periods by its ends, each of which may be a group such as a month. */
export function PeriodRange({ choices, periods, range, onChange }: Props): ReactNode {
  const format = useFormat();
  const days = dayRangeWriter(format.locale);
  const byName = new Map(periods.map((period) => [period.period, period]));
  const datesOf = (first: string, last: string): string =>
    days(byName.get(first)?.start ?? null, byName.get(last)?.end ?? null);
  const chosen = periodsIn(choices, range);
  const [first, last] = [chosen[0], chosen[chosen.length - 1]];
  const periodOptions = choices.periods.map(({ name }) => (
    <option key={name} value={name}>
      {[name, datesOf(name, name)].filter(Boolean).join(', ')}
    </option>
  ));

  return (
    <div>
      <div className="flex flex-wrap items-end gap-3">
        {(['from', 'to'] as const).map((end) => (
          <Select
            key={end}
            label={end === 'from' ? 'From' : 'To'}
            className="w-60 max-sm:flex-1"
            value={range[end]}
            onChange={({ target }) => onChange(moveEnd(choices, range, end, target.value))}
          >
            {choices.groups.length === 0 ? (
              periodOptions
            ) : (
              <>
                <optgroup label="Groups of periods">
                  {choices.groups.map(({ name }) => (
                    <option key={name} value={name}>
                      {name}
                    </option>
                  ))}
                </optgroup>
                <optgroup label="Periods">{periodOptions}</optgroup>
              </>
            )}
          </Select>
        ))}
        <div role="group" aria-label="Shortcuts" className="flex flex-wrap gap-1.5 empty:hidden max-sm:w-full">
          {choices.shortcuts.map(({ name }) => (
            <Button key={name} onClick={() => onChange({ from: name, to: name })}>
              {name}
            </Button>
          ))}
        </div>
      </div>
      <p aria-live="polite" className="mt-2 text-[0.8125rem] text-muted">
        {chosen.length === 0
          ? 'Choose the periods again: one of them has been closed.'
          : [format.count(chosen.length, 'period'), periodRange(first, last), datesOf(first, last)]
              .filter(Boolean)
              .join(' · ')}
      </p>
    </div>
  );
}
