import { type Grain, GRAINS } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { inWords } from '@/lib/format';
import { Segmented } from '@/ui';
import { nounOf } from './grains';
import { type GrainChoice, setGrain } from './use-grain';

interface GrainSwitchProps {
  choice: GrainChoice;
  onChange?: (grain: Grain) => void;
}

/** Shows nothing where there is no choice. */
export function GrainSwitch({
  choice: { calendar, offered, grain },
  onChange = setGrain,
}: GrainSwitchProps): ReactNode {
  const options = GRAINS.map((value) => ({ value, label: inWords(nounOf(calendar, value)) }));
  return offered && <Segmented label="Show by" value={grain} onChange={onChange} options={options} />;
}
