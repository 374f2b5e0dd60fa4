import type { ReactNode } from 'react';
import { Area, AreaChart, CartesianGrid, ReferenceArea, ReferenceDot, Tooltip, XAxis, YAxis } from 'recharts';
import { AXIS, GRID, TOOLTIP } from '@/charts/theme';
import { BRAND } from '@/lib/colours';
import { useFormat } from '@/lib/session';
import type { PlanWithFigures } from '../plan/plan-data';
import { Difference } from '../variation/change-stat';
import { hasPlan } from '../variation/trial';
import { changeOf, type Point } from './points';
import type { Yardstick } from './yardstick';

const LABEL = { fontSize: 12, fill: 'var(--color-muted)' };

/** Recharts' round ticks keep to a fixed count, which can leave half of the axis empty. */
function roundTicks(least: number, most: number): number[] {
  const rough = (most - least || most || 1) / 8;
  const power = 10 ** Math.floor(Math.log10(rough));
  const step = power * ([1, 2, 5].find((multiple) => multiple * power >= rough) ?? 10);
  const first = Math.floor(least / step);
  return Array.from({ length: Math.max(2, Math.ceil(most / step) - first + 1) }, (_, index) => (first + index) * step);
}

function PointTip({
  point,
  plan,
  yardstick,
}: { point: Point | undefined } & Pick<FrontierChartProps, 'plan' | 'yardstick'>): ReactNode {
  const format = useFormat();
  if (!hasPlan(point)) return null;
  return (
    <div role="status" className="rounded-[10px] border bg-white px-3 py-2 text-[0.8125rem] shadow-float">
      <p className="font-semibold">{point.percentage ? `Budget ${changeOf(point, format)}` : 'This plan'}</p>
      <p>
        Spend {format.compactMoney(point.totalSpend)}{' '}
        <Difference measure="spend" before={plan.totalSpend} after={point.totalSpend} />
      </p>
      <p>
        {yardstick.name} {yardstick.short(yardstick.of(point))}{' '}
        {yardstick.change(yardstick.of(plan) ?? 0, yardstick.of(point) ?? 0)}
      </p>
    </div>
  );
}

interface FrontierChartProps {
  plan: PlanWithFigures;
  points: Point[];
  yardstick: Yardstick;
  /** The largest budget that is too small for any plan. */
  tooLittle: Point | undefined;
}

export function FrontierChart({ plan, points, yardstick, tooLittle }: FrontierChartProps): ReactNode {
  const format = useFormat();
  const solved = points.filter(hasPlan);
  const spends = [plan, ...solved].map(({ totalSpend }) => totalSpend);
  const least = Math.min(...spends, (tooLittle && points[0].totalBudget) ?? Infinity);
  const ticks = roundTicks(least, Math.max(...spends));

  return (
    <>
      <p className="text-xs text-muted">{yardstick.label}</p>
      <AreaChart
        responsive
        data={solved}
        aria-label={`${yardstick.name} against spend`}
        style={{ width: '100%', height: 340 }}
        margin={{ top: 28, right: 24 }}
      >
        <CartesianGrid {...GRID} />
        <XAxis
          {...AXIS}
          type="number"
          dataKey="totalSpend"
          domain={[ticks[0], ticks.at(-1) ?? 0]}
          ticks={ticks}
          height={46}
          tickFormatter={(value: number) => format.compactMoney(value)}
          label={{ ...LABEL, value: 'Spend', position: 'insideBottom' }}
        />
        <YAxis {...AXIS} width={60} domain={[0, 'auto']} tickFormatter={(value: number) => yardstick.short(value)} />
        <Tooltip
          {...TOOLTIP}
          content={({ payload }) => (
            <PointTip plan={plan} yardstick={yardstick} point={payload[0]?.payload as Point | undefined} />
          )}
        />
        {tooLittle?.totalBudget != null && (
          <ReferenceArea
            x2={tooLittle.totalBudget}
            fill="var(--color-wash)"
            fillOpacity={0.8}
            label={{ ...LABEL, value: 'No plan', angle: -90 }}
          />
        )}
        <Area
          dataKey={yardstick.of}
          stroke={BRAND}
          strokeWidth={2.5}
          fill={BRAND}
          fillOpacity={0.07}
          dot={{ r: 2.5, fill: BRAND, fillOpacity: 1, strokeWidth: 0 }}
          isAnimationActive={false}
        />
        <ReferenceDot
          x={plan.totalSpend}
          y={yardstick.of(plan) ?? 0}
          r={7}
          fill="var(--color-ink)"
          stroke="white"
          strokeWidth={2.5}
          ifOverflow="extendDomain"
          label={{
            value: 'This plan',
            position: 'top',
            dx: -22,
            fontSize: 13,
            fontWeight: 600,
            fill: 'var(--color-ink)',
          }}
        />
      </AreaChart>
    </>
  );
}
