import clsx from 'clsx';
import { Check } from 'lucide-react';
import type { ReactNode } from 'react';

export const STEPS = {
  year: { label: 'Year', title: 'The year and its pot', help: 'One pot of money, which all the weeks share.' },
  products: { label: 'Products', title: 'Products and their people', help: 'Reach is a share of these people.' },
  rates: {
    label: 'Rate card',
    title: 'What you can buy',
    help: 'One row for each placement. A spot needs an audience or a rating. For points or thousands, set Basis to CPP or CPM. You can paste a vendor’s card as it is.',
  },
  campaigns: {
    label: 'Campaigns',
    title: 'What each product should achieve',
    help: 'Leave the reach blank to get the best that the pot can buy. With a target, the plan spends only what that takes.',
  },
  bursts: {
    label: 'Bursts',
    title: 'Bursts, if you want them',
    help: 'Without these, any medium may run in any week. Television usually works better in bursts.',
  },
  solve: { label: 'Solve', title: 'Check and solve', help: 'You can change any of this later, and solve again.' },
};
export type Step = keyof typeof STEPS;
export const STEP_NAMES = Object.keys(STEPS) as Step[];

interface StepListProps {
  current: Step;
  done?: Partial<Record<Step, boolean>>;
  /** Without it, no step can be chosen. */
  onChoose?: (step: Step) => void;
}

export function StepList({ current, done, onChoose }: StepListProps): ReactNode {
  return (
    <nav aria-label="Steps">
      <ol className="flex flex-wrap gap-x-3 gap-y-1">
        {STEP_NAMES.map((step, index) => (
          <li key={step}>
            <button
              type="button"
              disabled={!onChoose}
              aria-current={step === current ? 'step' : undefined}
              onClick={() => onChoose?.(step)}
              className="flex items-center gap-2 rounded-lg px-2 py-1.5 font-medium text-soft enabled:hover:bg-wash aria-[current]:text-ink"
            >
              <span
                className={clsx(
                  'grid size-6 place-items-center rounded-full text-xs font-semibold',
                  step === current ? 'bg-brand text-white' : done?.[step] ? 'bg-good-wash text-good' : 'bg-line',
                )}
              >
                {done?.[step] && step !== current ? (
                  <Check role="img" aria-label="Done" className="size-3.5" />
                ) : (
                  index + 1
                )}
              </span>
              {STEPS[step].label}
            </button>
          </li>
        ))}
      </ol>
    </nav>
  );
}
