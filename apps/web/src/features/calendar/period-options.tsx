import { type Grain, GRAINS, type PeriodCalendar, type Span, spansBy } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { inWords } from '@/lib/format';
import { hasGrains, nounOf } from './grains';

interface PeriodOptionsProps {
  calendar: PeriodCalendar;
  /** The periods that can be chosen. A month or quarter is offered if it has any of them, and then holds only those. */
  among?: readonly string[];
  isListed?: (span: Span, grain: Grain) => boolean;
  labelOf?: (span: Span, grain: Grain) => string;
}

/** A select's quarters, months and periods, or only the periods where they are few. Each value is a name. */
export function PeriodOptions(props: PeriodOptionsProps): ReactNode {
  const { calendar, among = calendar.periods, isListed = () => true, labelOf = ({ name }) => name } = props;
  const option = (span: Span, grain: Grain): ReactNode => (
    <option key={span.name} value={span.name}>
      {labelOf(span, grain)}
    </option>
  );
  if (!hasGrains(calendar)) return among.map((name) => option({ name, periods: [name] }, 'week'));

  // A last quarter of one month has that month's name.
  const named = new Set<string>();
  return GRAINS.map((grain) => {
    const spans = spansBy(calendar, grain)
      .map(({ name, periods }) => ({ name, periods: periods.filter((period) => among.includes(period)) }))
      .filter((span) => span.periods.length > 0 && !named.has(span.name) && isListed(span, grain));
    spans.forEach(({ name }) => named.add(name));
    return (
      spans.length > 0 && (
        <optgroup key={grain} label={`${inWords(nounOf(calendar, grain))}s`}>
          {spans.map((span) => option(span, grain))}
        </optgroup>
      )
    );
  }).reverse();
}
