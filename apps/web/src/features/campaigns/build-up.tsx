import type { PeriodCalendar } from '@reachplan/model/tables';
import { useMemo, type ReactNode } from 'react';
import { Area, AreaChart, CartesianGrid, ReferenceArea, ReferenceLine, Tooltip, XAxis, YAxis } from 'recharts';
import { ChartCard } from '@/charts';
import { AXIS, GRID, TOOLTIP } from '@/charts/theme';
import { inWords } from '@/lib/format';
import { useColours, useFormat } from '@/lib/session';
import { GrainSwitch } from '../calendar/grain-switch';
import { calendarWithin, hasGrains, nounOf } from '../calendar/grains';
import { useGrain } from '../calendar/use-grain';
import { unitOf, writeValue } from '../plan/campaign-data';
import { sum } from '../plan/figures';
import type { Campaign, Detail } from './campaign-detail';

const LABEL = { fontSize: 12, fill: 'var(--color-muted)' };

interface BuildUpProps {
  campaign: Campaign;
  steps: Detail['steps'];
  calendar: PeriodCalendar;
}

/** A campaign's result as it builds over its window, against its goal. */
export function BuildUp({ campaign, steps: everyStep, calendar }: BuildUpProps): ReactNode {
  const own = useMemo(
    () =>
      calendarWithin(
        calendar,
        everyStep.map(({ period }) => period),
      ),
    [calendar, everyStep],
  );
  const choice = useGrain(own);
  const noun = nounOf(hasGrains(own) ? own : calendar, choice.grain);
  // A result so far is never a sum: a month's is that of its last week.
  const steps = choice.spans.map(({ name, periods }) => {
    const within = everyStep.filter(({ period }) => periods.includes(period));
    return { ...within[within.length - 1], period: name, spend: Number(sum(within, ({ spend }) => spend).toFixed(4)) };
  });
  const format = useFormat();
  const colour = useColours()('product', campaign.product);
  const unit = unitOf(campaign);
  const write = (value: number | null) => writeValue(campaign, value, format);
  const lastClosed = steps.findLast(({ closed }) => closed);

  return (
    <ChartCard
      fold
      title={`${unit} as it builds`}
      description={`By the end of each ${noun}.`}
      actions={<GrainSwitch choice={choice} />}
      rows={steps}
      columns={[
        { header: inWords(noun), value: ({ period }) => period },
        { header: 'Spend', value: ({ spend }) => spend, format: format.money },
        { header: `${unit} so far`, value: ({ value }) => value, format: write },
        unit !== 'Reach 1+' &&
          steps.some(({ reachedOnce }) => reachedOnce !== null) && {
            header: 'Reach 1+ so far',
            value: ({ reachedOnce }) => reachedOnce,
            format: format.percent,
          },
      ]}
    >
      <AreaChart
        responsive
        data={steps}
        aria-label={`${unit} by the end of each ${noun}`}
        style={{ width: '100%', height: 254 }}
        margin={{ top: 20, right: 20 }}
      >
        <CartesianGrid {...GRID} />
        <XAxis {...AXIS} dataKey="period" minTickGap={16} />
        <YAxis {...AXIS} width={60} domain={[0, campaign.measure === 'REACH' ? 1 : 'auto']} tickFormatter={write} />
        <Tooltip {...TOOLTIP} formatter={(value) => write(Number(value))} />
        {lastClosed && (
          <ReferenceArea
            x1={steps[0].period}
            x2={lastClosed.period}
            fill="var(--color-wash)"
            label={{ ...LABEL, value: 'Closed', position: 'insideBottom' }}
          />
        )}
        <Area
          name={unit}
          dataKey="value"
          stroke={colour}
          strokeWidth={2.5}
          fill={colour}
          fillOpacity={0.08}
          dot={steps.length <= 16 && { r: 3, fill: colour, fillOpacity: 1, strokeWidth: 0 }}
          isAnimationActive={false}
        />
        {campaign.goal !== null && (
          <ReferenceLine
            y={campaign.goal}
            stroke="var(--color-ink)"
            strokeDasharray="4 4"
            ifOverflow="extendDomain"
            label={{
              ...LABEL,
              value: `${campaign.goalComputed ? 'Best possible' : 'Target'} ${write(campaign.goal)}`,
              position: 'insideBottomLeft',
            }}
          />
        )}
      </AreaChart>
    </ChartCard>
  );
}
