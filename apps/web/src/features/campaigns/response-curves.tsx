import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import { useColours, useFormat } from '@/lib/session';
import { writeValue } from '../plan/campaign-data';
import type { Campaign, Detail } from './campaign-detail';

type Curve = Detail['curves'][number];

const [WIDTH, HEIGHT, EDGE] = [200, 56, 5];

const nameOfCurve = ({ medium, vehicle, segment }: Curve): string =>
  [medium, vehicle, segment].filter(Boolean).join(' · ') || 'All media';

function CurvePicture({ curve, label }: { curve: Curve; label: string }): ReactNode {
  const colour = useColours()('medium', curve.medium);
  const last = curve.points.at(-1) ?? curve;
  const x = ({ amount }: Curve['points'][number]) => EDGE + ((WIDTH - 2 * EDGE) * amount) / (last.amount || 1);
  const y = ({ response }: Curve['points'][number]) =>
    HEIGHT - EDGE - ((HEIGHT - 2 * EDGE) * response) / (last.response || 1);
  return (
    <svg role="img" aria-label={label} viewBox={`0 0 ${WIDTH} ${HEIGHT}`} className="h-14 max-w-full">
      <path d={`M${EDGE} ${EDGE}V${HEIGHT - EDGE}H${WIDTH - EDGE}`} fill="none" stroke="var(--color-line)" />
      <polyline
        points={curve.points.map((point) => `${x(point)},${y(point)}`).join(' ')}
        fill="none"
        stroke={colour}
        strokeWidth={2}
      />
      <circle cx={x(curve)} cy={y(curve)} r={4.5} fill="var(--color-ink)" stroke="white" strokeWidth={1.5} />
    </svg>
  );
}

export function ResponseCurves({ campaign, curves }: { campaign: Campaign; curves: Detail['curves'] }): ReactNode {
  const format = useFormat();
  const write = (value: number | null) => writeValue(campaign, value, format);
  const writeInput = ({ input }: Curve, amount: number) =>
    input === 'spend' ? format.money(amount) : `${format.compact(amount)} ${input === 'grps' ? 'GRPs' : input}`;
  const describe = (curve: Curve) => {
    const last = curve.points.at(-1) ?? curve;
    return `It rises to ${write(last.response)} at ${writeInput(curve, last.amount)}`;
  };

  return (
    <ChartCard
      fold
      stack={3}
      title="Response curves"
      description="The dot is this plan. Each curve has its own scale, and runs to three times what is bought, in the same periods."
      rows={curves}
      columns={[
        { header: 'Channel', value: nameOfCurve, footer: 'All' },
        {
          header: 'Curve',
          ownLine: true,
          value: describe,
          cell: (curve) => <CurvePicture curve={curve} label={describe(curve)} />,
        },
        {
          header: 'Bought',
          numeric: true,
          value: ({ amount }) => amount,
          cell: (curve) => writeInput(curve, curve.amount),
        },
        { header: 'Response', value: ({ response }) => response, format: write, footer: write(campaign.value) },
        { header: '10% more adds', value: ({ gainOfATenth }) => gainOfATenth, format: write },
      ]}
    />
  );
}
