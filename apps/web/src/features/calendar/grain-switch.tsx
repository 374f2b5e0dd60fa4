import { GRAINS } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { inWords } from '@/lib/format';
import { Segmented } from '@/ui';
import { nounOf } from './grains';
import { type GrainChoice, setGrain } from './use-grain';

/** Shows nothing where there is no choice. */
export function GrainSwitch({ choice: { calendar, offered, grain } }: { choice: GrainChoice }): ReactNode {
  const options = GRAINS.map((value) => ({ value, label: inWords(nounOf(calendar, value)) }));
  return offered && <Segmented label="Show by" value={grain} onChange={setGrain} options={options} />;
}
