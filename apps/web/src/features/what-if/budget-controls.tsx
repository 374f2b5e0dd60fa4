import type { ReactNode } from 'react';
import { BRAND } from '@/lib/colours';
import { useFormat } from '@/lib/session';
import { Card, Delta } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import type { GrainChoice } from '../calendar/use-grain';
import { ratio } from '../plan/figures';
import { NumberInput } from '../variation/number-input';
import type { SavedPlan } from '../variation/saved-plan';
import {
  looseSpans,
  openPots,
  savedBudgets,
  totalBudgetOf,
  withBudgets,
  withTotal,
  type ValuesByName,
} from './budgets';
import { Slider, SliderRow } from './slider';

interface BudgetSliderProps {
  name: string;
  value: number;
  saved: number;
  /** The middle of the slider where the saved budget is nothing. */
  typical: number;
  detail?: ReactNode;
  onChange: (value: number) => void;
}

/** The slider counts whole percentages of the saved budget, so that it always finds its way back there. */
function BudgetSlider({ name, value, saved, typical, detail, onChange }: BudgetSliderProps): ReactNode {
  const format = useFormat();
  const whole = saved || typical;
  const change = ratio(value - saved, saved);
  return (
    <SliderRow
      name={name}
      detail={detail}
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

interface BudgetControlsProps {
  plan: SavedPlan;
  choice: GrainChoice;
  values: ValuesByName;
  onChange: (values: ValuesByName) => void;
}

export function BudgetControls({ plan, choice, values, onChange }: BudgetControlsProps): ReactNode {
  const format = useFormat();
  const [saved, pots] = [savedBudgets(plan), openPots(plan)];
  const spans = looseSpans(
    plan,
    choice.calendar,
    choice.offered ? (choice.grain === 'quarter' ? 'quarters' : 'months') : null,
  );
  const outer = pots.filter(({ within }) => !within);
  const inPots = outer.flatMap(({ periods }) => periods);
  // Pots that overlap do not add up.
  const hasTotal = outer.length + spans.length > 1 && new Set(inPots).size === inPots.length;
  const typical = Math.max(...saved.values()) || 1000;

  function slider(name: string, members: readonly string[], detail?: ReactNode): ReactNode {
    const [now, before] = [values, saved].map((all) => new Map(members.map((member) => [member, all.get(member)!])));
    return (
      <BudgetSlider
        {...{ name, typical, detail }}
        value={totalBudgetOf(now)}
        saved={totalBudgetOf(before)}
        onChange={(total) => onChange(withBudgets(pots, values, withTotal(now, before, total)))}
      />
    );
  }

  const description = [
    `${pots.length > 0 ? 'Whole pots' : 'For the open periods'}, in ${format.currency}.`,
    pots.length > outer.length && 'A pot moves with the one around it, until you move it yourself.',
    pots.length === 0 && plan.campaigns.length > 0 && 'The campaigns may spend the total in any period.',
    'The mark is the saved plan.',
  ];
  return (
    <Card title="Budgets" description={description.filter(Boolean).join(' ')}>
      <div className="space-y-2">
        {spans.length > 0 && <GrainSwitch choice={choice} />}
        {hasTotal && (
          <div className="border-b pb-3">
            {slider('All periods', [...outer.map(({ name }) => name), ...spans.flatMap(({ periods }) => periods)])}
          </div>
        )}
        {pots.map(({ name, spent, depth }) => (
          <div key={name} style={{ marginLeft: 12 * depth }}>
            {slider(name, [name], spent > 0 && `${format.money(spent)} of it is already spent.`)}
          </div>
        ))}
        {spans.map(({ name, periods }) => (
          <div key={name}>{slider(name, periods)}</div>
        ))}
      </div>
    </Card>
  );
}
