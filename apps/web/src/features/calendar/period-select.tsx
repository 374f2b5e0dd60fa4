import { findSpan, type Grain, GRAINS, type Span } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { Select } from '@/ui';
import { PeriodOptions } from './period-options';
import type { GrainChoice } from './use-grain';

interface PeriodSelectProps {
  choice: GrainChoice;
  /** The name of a period, month or quarter, whose periods `findSpan` gives. */
  value: string | undefined;
  onChange: (name: string | undefined) => void;
  /** See `PeriodOptions`. */
  among?: readonly string[];
  label?: string;
  className?: string;
  /** The options that come first, in place of "All periods". */
  first?: ReactNode;
}

/** Lists the quarters, and then what is finer down to the grain. Around the chosen one it goes a step further. */
export function PeriodSelect(props: PeriodSelectProps): ReactNode {
  const { choice, value, onChange, among, label = 'Period', className, first } = props;
  const { calendar } = choice;
  const chosen = value === undefined ? undefined : findSpan(calendar, value);
  const isOffered = chosen?.periods.some((period) => among?.includes(period) ?? true);
  // A week's neighbours stay on offer beside it.
  const around =
    calendar.months.find(({ periods }) => chosen?.grain === 'week' && periods.includes(chosen.name)) ?? chosen;

  function isListed({ periods }: Span, grain: Grain): boolean {
    const level = GRAINS.indexOf(grain);
    if (level >= GRAINS.indexOf(choice.grain)) return true;
    return !!chosen && level >= GRAINS.indexOf(chosen.grain) - 1 && !!around?.periods.includes(periods[0]);
  }

  return (
    <Select
      hideLabel
      label={label}
      className={className}
      value={chosen?.name ?? value ?? ''}
      onChange={({ target }) => onChange(target.value || undefined)}
    >
      {first ?? <option value="">All periods</option>}
      {value && !isOffered && first === undefined && <option>{chosen?.name ?? value}</option>}
      <PeriodOptions calendar={calendar} among={among} isListed={isListed} />
    </Select>
  );
}
