import type { Dimension, LineKey } from '@reachplan/model';
import { X } from 'lucide-react';
import { useSearchParams } from 'next/navigation';
import { useMemo, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { inWords, nameOf } from '@/lib/format';
import { graphql } from '@/lib/graphql';
import { href, setParams } from '@/lib/url';
import { Button, Select } from '@/ui';
import { useInFirmOrder } from './member-name';

const DIMENSIONS = ['period', 'product', 'medium', 'segment', 'vehicle', 'slot'] as const satisfies Dimension[];

export type LineFilter = Partial<LineKey>;

const PlanMembers = graphql(`
  query PlanMembers($id: ID!) {
    plan(id: $id) {
      id
      period: breakdown(by: [PERIOD]) {
        name: period
      }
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
  ['period', 'All periods'],
  ['product', 'All products'],
  ['medium', 'All media'],
  ['segment', 'All segments'],
] as const;

/** The filter that the query string holds, one parameter for each key. */
export function useLineFilter(): LineFilter {
  const params = useSearchParams();
  return useMemo(
    () => Object.fromEntries(DIMENSIONS.flatMap((key) => (params.has(key) ? [[key, params.get(key)]] : []))),
    [params],
  );
}

export function linesHref(planId: string, filter: LineFilter): string {
  return href('/plan', { id: planId, view: 'lines', ...filter });
}

function setFilter(key: Dimension, name: string | null): void {
  setParams({ [key]: name, offset: null });
}

/** Edits the filter in the query string. `children` are the view's own controls. */
export function LineFilterBar({ planId, children }: { planId: string; children?: ReactNode }): ReactNode {
  const filter = useLineFilter();
  const inFirmOrder = useInFirmOrder();
  const [{ data }] = useQuery({ query: PlanMembers, variables: { id: planId } });

  return (
    <div role="group" aria-label="Filters" className="flex flex-wrap items-center gap-2 print:hidden">
      {SELECTS.map(([key, all]) => {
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
            className="min-w-36 flex-1 sm:w-36 sm:flex-none"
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
