import { findSpan, GRAINS, spansBy } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { inWords } from '@/lib/format';
import { Select } from '@/ui';
import { nounOf } from './grains';
import type { GrainChoice } from './use-grain';

interface PeriodSelectProps {
  choice: GrainChoice;
  /** The name of a period, month or quarter, whose periods `findSpan` gives. */
  value: string | undefined;
  onChange: (name: string | undefined) => void;
  className?: string;
}

/** Lists the quarters, and then what is finer down to the grain. Within a choice it goes one step further. */
export function PeriodSelect({ choice, value, onChange, className }: PeriodSelectProps): ReactNode {
  const { calendar, offered } = choice;
  const chosen = value === undefined ? undefined : findSpan(calendar, value);
  const within = new Set(chosen?.periods);
  const listed = new Set<string>();
  const lists = (offered ? GRAINS : [choice.grain]).map((grain, at) => {
    const isWhole = !offered || at >= GRAINS.indexOf(choice.grain);
    const isNear = chosen !== undefined && at >= GRAINS.indexOf(chosen.grain) - 1;
    const names = spansBy(calendar, grain)
      .filter(({ name, periods }) => !listed.has(name) && (isWhole || (isNear && within.has(periods[0]))))
      .map(({ name }) => name);
    names.forEach((name) => listed.add(name));
    return {
      grain,
      options: names.map((name) => (
        <option key={name} value={name}>
          {name}
        </option>
      )),
    };
  });

  return (
    <Select
      hideLabel
      label="Period"
      className={className}
      value={chosen?.name ?? value ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      <option value="">All periods</option>
      {value && !chosen && <option value={value}>{value}</option>}
      {offered
        ? lists.toReversed().map(
            ({ grain, options }) =>
              options.length > 0 && (
                <optgroup key={grain} label={`${inWords(nounOf(calendar, grain))}s`}>
                  {options}
                </optgroup>
              ),
          )
        : lists[0].options}
    </Select>
  );
}
