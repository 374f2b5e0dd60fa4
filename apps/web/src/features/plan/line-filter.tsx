import type { Dimension } from '@reachplan/model';
import type { Grain } from '@reachplan/model/tables';
import { X } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { useMemo, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { inWords, nameOf } from '@/lib/format';
import { graphql } from '@/lib/graphql';
import { useSeesPrices } from '@/lib/session';
import { href, setParams } from '@/lib/url';
import { Button, Select } from '@/ui';
import { type Showing, widenedFor } from '../calendar/drill';
import { GrainSwitch } from '../calendar/grain-switch';
import { PeriodSelect } from '../calendar/period-select';
import { type LineFilter, useLineScope } from './line-scope';
import { useInFirmOrder } from './member-name';

const DIMENSIONS = ['period', 'product', 'medium', 'segment', 'vehicle', 'slot'] as const satisfies Dimension[];

const PlanMembers = graphql(`
  query PlanMembers($id: ID!) {
    plan(id: $id) {
      id
      product: breakdown(by: [PRODUCT]) {
        name: product
      }
      medium: breakdown(by: [MEDIUM]) {
        name: medium
      }
      segment: breakdown(by: [SEGMENT]) {
        name: segment
      }
    }
  }
`);

const SELECTS = [
  ['product', 'All products'],
  ['medium', 'All media'],
  ['segment', 'All segments'],
] as const;

/** Without prices, a total cannot be narrowed any further than these. */
const COARSE = ['period', 'product', 'medium'] as const;

function useKeys(showing: Showing): readonly Dimension[] {
  return useSeesPrices() || showing === 'whole' ? DIMENSIONS : COARSE;
}

/** The filter that the query string holds, one parameter for each key. */
export function useLineFilter(showing: Showing): LineFilter {
  const keys = useKeys(showing);
  const params = useSearchParams();
  return useMemo(
    () => Object.fromEntries(keys.flatMap((key) => (params.has(key) ? [[key, params.get(key)]] : []))),
    [params, keys],
  );
}

export function linesHref(planId: string, filter: LineFilter, by?: Grain): string {
  return href('/plan', { id: planId, view: 'lines', ...filter, by });
}

function setFilter(key: Dimension, name: string | null): void {
  setParams({ [key]: name, offset: null });
}

interface LineFilterBarProps {
  planId: string;
  showing: Showing;
  children?: ReactNode;
}

const SELECT_WIDTH = 'min-w-36 flex-1 sm:w-36 sm:flex-none';

/** Edits the filter in the query string. `children` are the view's own controls. */
export function LineFilterBar({ planId, showing, children }: LineFilterBarProps): ReactNode {
  const filter = useLineFilter(showing);
  const keys = useKeys(showing);
  const { choice } = useLineScope(planId, filter, showing);
  const inFirmOrder = useInFirmOrder();
  const [{ data }] = useQuery({ query: PlanMembers, variables: { id: planId } });

  return (
    <div role="group" aria-label="Filters" className="flex flex-wrap items-center gap-2 print:hidden">
      <GrainSwitch
        choice={choice}
        onChange={(by) =>
          setParams({ by, period: widenedFor(choice.calendar, by, filter.period, showing), offset: null })
        }
      />
      <PeriodSelect
        choice={choice}
        className={SELECT_WIDTH}
        value={filter.period}
        onChange={(name) => setFilter('period', name ?? null)}
      />
      {SELECTS.filter(([key]) => keys.includes(key)).map(([key, all]) => {
        const chosen = filter[key];
        const names = [
          ...new Set([
            ...inFirmOrder(key, data?.plan[key] ?? [], ({ name }) => name).map(({ name }) => name ?? ''),
            ...(chosen === undefined ? [] : [chosen]),
          ]),
        ];
        return (
          <Select
            key={key}
            hideLabel
            label={inWords(key)}
            className={SELECT_WIDTH}
            value={chosen === undefined ? -1 : names.indexOf(chosen)}
            onChange={(event) => setFilter(key, names[Number(event.target.value)] ?? null)}
          >
            <option value={-1}>{all}</option>
            {names.map((name, index) => (
              <option key={name} value={index}>
                {nameOf(name)}
              </option>
            ))}
          </Select>
        );
      })}
      {(['vehicle', 'slot'] as const).map(
        (key) =>
          filter[key] !== undefined && (
            <Button key={key} icon={X} onClick={() => setFilter(key, null)}>
              <span className="sr-only">Remove the filter </span>
              {inWords(key)}: {nameOf(filter[key])}
            </Button>
          ),
      )}
      {children}
    </div>
  );
}
