import { useState, type ReactNode } from 'react';
import { BRAND } from '@/lib/colours';
import { inWords, nameOf } from '@/lib/format';
import { useColours, useFormat } from '@/lib/session';
import { Card, Delta, TextField } from '@/ui';
import { ratio, sum } from '../plan/figures';
import { MemberName } from '../plan/member-name';
import { NumberInput } from '../variation/number-input';
import { Slider } from './slider';
import { totalBudgetOf, withTotal, type ValuesByName, type WeightSlider } from './slider-values';

interface ControlsProps {
  values: ValuesByName;
  saved: ValuesByName;
  onChange: (values: ValuesByName) => void;
}

const MANY_WEIGHTS = 8;
const LARGEST_WEIGHT = 5;

interface SliderRowProps {
  name: ReactNode;
  note: ReactNode;
  input: ReactNode;
  children: ReactNode;
}

function SliderRow({ name, note, input, children }: SliderRowProps): ReactNode {
  return (
    <div>
      <div className="flex items-start gap-2">
        <span className="min-w-0 flex-1 py-1.5 break-words font-medium">{name}</span>
        <span className="py-1.5 text-[0.8125rem] text-muted tabular-nums">{note}</span>
        {input}
      </div>
      {children}
    </div>
  );
}

interface BudgetSliderProps {
  name: string;
  value: number;
  saved: number;
  /** The middle of the slider where the saved budget is nothing. */
  typical: number;
  onChange: (value: number) => void;
}

/** The slider counts whole percentages of the saved budget, so that it always finds its way back there. */
function BudgetSlider({ name, value, saved, typical, onChange }: BudgetSliderProps): ReactNode {
  const format = useFormat();
  const whole = saved || typical;
  const change = ratio(value - saved, saved);
  return (
    <SliderRow
      name={name}
      note={!!change && <Delta value={change} format={format.percent} />}
      input={
        <NumberInput
          className="w-32"
          label={`Budget of ${name}, typed`}
          like={['budgets', 'budget']}
          value={value}
          onChange={onChange}
        />
      }
    >
      <Slider
        label={`Budget of ${name}`}
        spoken={format.money(value)}
        value={(100 * value) / whole}
        saved={saved && 100}
        max={200}
        step={1}
        colour={BRAND}
        onChange={(percent) => onChange(Math.round(whole * percent) / 100)}
      />
    </SliderRow>
  );
}

export function BudgetControls({ hasPots, values, saved, onChange }: ControlsProps & { hasPots: boolean }): ReactNode {
  const { currency } = useFormat();
  const typical = Math.max(...saved.values()) || 1000;
  const scope = hasPots
    ? `Whole pots, in ${currency}. The caps inside a pot move with it.`
    : `For the open periods, in ${currency}.`;
  return (
    <Card title="Budgets" description={`${scope} The mark is the saved plan.`}>
      <div className="space-y-2">
        {values.size > 1 && (
          <div className="border-b pb-3">
            <BudgetSlider
              name="All periods"
              value={totalBudgetOf(values)}
              saved={totalBudgetOf(saved)}
              typical={typical}
              onChange={(total) => onChange(withTotal(values, saved, total))}
            />
          </div>
        )}
        {[...values].map(([period, budget]) => (
          <BudgetSlider
            key={period}
            name={period}
            value={budget}
            saved={saved.get(period) ?? 0}
            typical={typical}
            onChange={(next) => onChange(new Map(values).set(period, next))}
          />
        ))}
      </div>
    </Card>
  );
}

export function WeightControls({
  typed,
  table,
  values,
  saved,
  onChange,
}: ControlsProps & { typed: ReadonlyMap<string, WeightSlider>; table: 'Goals' | 'Campaigns' }): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const [search, setSearch] = useState('');
  const sliders = [...typed].map(([name, slider]) => ({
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
    sum(sliders, ({ periods, weight }) => (noun === 'campaign' || periods.includes(period) ? weight : 0));

  return (
    <Card
      title={`${inWords(noun)} weights`}
      description={`As in the ${table} table: a weight of 2 counts twice as much as 1.`}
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
      <div className="-mx-2 max-h-[30rem] space-y-2 overflow-y-auto px-2 py-1">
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
              note={`${format.percent(ratio(weight, totalIn(periods[0])), 0)} of all`}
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
