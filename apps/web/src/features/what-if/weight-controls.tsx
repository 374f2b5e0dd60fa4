import { useState, type ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { useColours, useFormat } from '@/lib/session';
import { Card, TextField } from '@/ui';
import { findCampaign, unitOf, writeValue, type Campaign } from '../plan/campaign-data';
import { ratio, sum } from '../plan/figures';
import { MemberName } from '../plan/member-name';
import { NumberInput } from '../variation/number-input';
import type { SavedPlan } from '../variation/saved-plan';
import type { ValuesByName } from './budgets';
import { Slider, SliderRow } from './slider';
import { weightSliders } from './slider-values';

const MANY_WEIGHTS = 8;
const LARGEST_WEIGHT = 5;

interface WeightControlsProps {
  plan: SavedPlan;
  /** The campaigns in the what-if on show. */
  results: readonly Campaign[] | undefined;
  values: ValuesByName;
  saved: ValuesByName;
  onChange: (values: ValuesByName) => void;
}

export function WeightControls({ plan, results, values, saved, onChange }: WeightControlsProps): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const [search, setSearch] = useState('');
  const sliders = [...weightSliders(plan)].map(([name, slider]) => ({
    ...slider,
    name,
    weight: values.get(name) ?? slider.weight,
  }));
  const noun = sliders[0].campaign === undefined ? 'product' : 'campaign';
  const shown = sliders.filter(({ product, campaign = product }) =>
    campaign.toLowerCase().includes(search.trim().toLowerCase()),
  );
  // Weights may be typed as 2, as 0.2 or as 20, so the sliders take their scale from the largest.
  const largest = Math.max(...saved.values()) || 1;
  const unit = 10 ** Math.floor(Math.log10(largest));
  const max = unit * Math.max(LARGEST_WEIGHT, Math.ceil((2 * largest) / unit));
  const totalIn = (period: string): number =>
    sum(sliders, ({ periods, weight }) => (periods.includes(period) ? weight : 0));
  const table = plan.campaigns.some(({ implicit }) => !implicit) ? 'Campaigns' : 'Goals';

  /** "Reach 1+: 80.0% → 76.2%, target 80.0%". */
  function outcomeOf(name: string): string {
    const before = plan.campaigns.find(({ campaign }) => campaign === name)!;
    const after = (results && findCampaign(results, before)) ?? before;
    const figures = [...new Set([before, after].map(({ value }) => writeValue(before, value, format)))];
    const hasTarget = before.goal !== null && !before.goalComputed;
    return `${unitOf(before)}: ${figures.join(' → ')}${hasTarget ? `, target ${writeValue(before, before.goal, format)}` : ''}`;
  }

  return (
    <Card
      title={noun === 'campaign' ? 'How much each campaign matters' : 'Product weights'}
      description={
        noun === 'campaign'
          ? `Slide right to favour a campaign when money is short. None gets more than its target needs. As in the ${table} table, a weight of 2 counts twice as much as 1.`
          : `As in the ${table} table: a weight of 2 counts twice as much as 1.`
      }
    >
      {values.size > MANY_WEIGHTS && (
        <TextField
          hideLabel
          label={`Find a ${noun}`}
          placeholder={`Find a ${noun}`}
          type="search"
          className="mb-2"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      <div className="-mx-2 max-h-[44rem] space-y-2 overflow-y-auto px-2 py-1">
        {shown.map(({ name, campaign, product, periods, varies, weight }) => {
          const label = `Weight of ${nameOf(name)}`;
          const set = (next: number): void => onChange(new Map(values).set(name, next));
          return (
            <SliderRow
              key={name}
              name={
                <>
                  {campaign ? campaign : <MemberName dimension="product" name={product} />}
                  {varies && <span className="block text-xs font-normal text-muted">In {periods.join(', ')}</span>}
                </>
              }
              note={campaign === undefined && `${format.percent(ratio(weight, totalIn(periods[0])), 0)} of all`}
              detail={campaign !== undefined && outcomeOf(campaign)}
              input={
                <NumberInput
                  className="w-20"
                  label={`${label}, typed`}
                  like={['goals', 'weight']}
                  value={weight}
                  onChange={set}
                />
              }
            >
              <Slider
                label={label}
                spoken={format.number(weight, 2)}
                value={weight}
                saved={saved.get(name) ?? 0}
                max={max}
                step={unit / 10}
                colour={colourOf('product', product)}
                onChange={set}
              />
            </SliderRow>
          );
        })}
        {shown.length === 0 && <p className="text-muted">No {noun} has that in its name.</p>}
      </div>
    </Card>
  );
}
