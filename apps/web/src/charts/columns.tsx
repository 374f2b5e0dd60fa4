import type { ReactNode } from 'react';
import { Bar, BarChart, CartesianGrid, Tooltip, XAxis, YAxis } from 'recharts';
import { Legend, type LegendItem } from './legend';
import { AXIS, GRID, TOOLTIP } from './theme';

export interface Series extends LegendItem {
  /** One for each category. */
  values: (number | null)[];
}

interface ColumnsProps {
  /** Names the chart for screen readers. */
  label: string;
  categories: string[];
  series: Series[];
  format: (value: number) => string;
  /** Piles the series up, instead of standing them side by side. */
  stacked?: boolean;
}

/** Upright bars, for figures over time. Not in this folder's index, so that only pages that use it load Recharts. */
export function Columns({ label, categories, series, format, stacked }: ColumnsProps): ReactNode {
  const data = categories.map((name, index) => ({ name, index }));
  const isCrowded = categories.length > 16;
  return (
    <>
      <BarChart
        responsive
        data={data}
        aria-label={label}
        style={{ width: '100%', height: 220 }}
        margin={{ top: 8 }}
        barGap={isCrowded ? 0 : 3}
      >
        <CartesianGrid {...GRID} />
        <XAxis {...AXIS} dataKey="name" minTickGap={isCrowded ? 16 : undefined} />
        <YAxis {...AXIS} width={68} tickFormatter={(value: number) => format(value)} />
        <Tooltip {...TOOLTIP} itemSorter={() => 0} formatter={(value) => format(Number(value))} />
        {series.map(({ label: name, colour, values }, position) => (
          <Bar
            key={position}
            name={name}
            dataKey={({ index }: { index: number }) => values[index]}
            stackId={stacked ? 'total' : undefined}
            fill={colour}
            maxBarSize={stacked ? 64 : 36}
            radius={stacked ? 0 : [3, 3, 0, 0]}
            isAnimationActive={false}
          />
        ))}
      </BarChart>
      <Legend items={series} />
    </>
  );
}
