import type { Buy } from '@reachplan/model';
import { useState, type ReactNode } from 'react';
import { nameOf, type Format } from '@/lib/format';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Field, FormDialog, formText, Select, TextField } from '@/ui';
import { placementOf } from '../plan/lines';
import { RequestFailure } from '../variation/no-plan';
import type { SavedPlan } from '../variation/saved-plan';
import { useLatestAnswer } from '@/lib/use-latest-answer';

const PlacementsQuery = graphql(`
  query Placements($planId: ID!, $period: String!, $search: String!) {
    placements(planId: $planId, period: $period, search: $search, first: 100) {
      totalCount
      items {
        segment
        medium
        vehicle
        slot
        audience
        rating
        basis
        unitRate
      }
    }
  }
`);

type Placement = ResultOf<typeof PlacementsQuery>['placements']['items'][number];

function termsOf({ basis, unitRate, rating, audience }: Placement, format: Format): string {
  if (basis === 'cpm') return `${format.money(unitRate)} for an insertion of 1,000 impressions`;
  if (basis === 'cpp') return `${format.money(unitRate)} for an insertion of one point`;
  const size = rating === null ? `audience ${format.number(audience)}` : `rating ${format.number(rating, 2)}`;
  return `${format.money(unitRate)} a unit, ${size}`;
}

interface AddLineDialogProps {
  plan: SavedPlan;
  onAdd: (buy: Buy) => void;
  onClose: () => void;
}

export function AddLineDialog({ plan, onAdd, onClose }: AddLineDialogProps): ReactNode {
  const format = useFormat();
  const open = plan.periods.filter(({ closed }) => !closed);
  const [{ period, products }, setPeriod] = useState(open[0]);
  const [search, setSearch] = useState('');
  const answer = useLatestAnswer(PlacementsQuery, { planId: plan.id, period, search });
  const { items = [], totalCount = 0 } = answer.data?.placements ?? {};

  function add(form: FormData): boolean {
    const placement = items[Number(formText(form, 'placement'))];
    onAdd({ ...placement, period, product: formText(form, 'product'), insertions: Number(form.get('insertions')) });
    return true;
  }

  function hint(): string {
    if (!answer.data) return 'Reading the rate card…';
    if (totalCount > items.length)
      return `The first ${items.length} of ${format.number(totalCount)}. Search for others.`;
    return totalCount > 0 ? format.count(totalCount, 'placement') : 'Nothing on the rate card matches.';
  }

  return (
    <FormDialog
      size="lg"
      title="Add a line"
      description="Buy anything on the rate card. The line is pinned at the insertions that you give."
      submitLabel="Add the line"
      disabled={answer.pending || items.length === 0}
      onSubmit={add}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-3 sm:grid-cols-3">
        <Select label="Period" value={period} onChange={(event) => setPeriod(open[event.target.selectedIndex])}>
          {open.map((figures) => (
            <option key={figures.period}>{figures.period}</option>
          ))}
        </Select>
        <Select label="Product" name="product">
          {products.map(({ product }) => (
            <option key={product} value={product}>
              {nameOf(product)}
            </option>
          ))}
        </Select>
        <TextField required label="Insertions" name="insertions" type="number" min={0} step={1} defaultValue={1} />
      </div>
      <TextField
        label="Search the rate card"
        type="search"
        placeholder="Segment, medium, vehicle or slot"
        value={search}
        onChange={(event) => setSearch(event.target.value)}
      />
      <RequestFailure answer={answer} />
      <Field label="Placement" hint={hint()}>
        {(control) => (
          <select required name="placement" size={7} className="control p-1" {...control}>
            {items.map((placement, index) => {
              const name = placementOf({ ...placement, period: '' });
              return (
                <option key={name} value={index} className="rounded px-2 py-1.5">
                  {name} ({termsOf(placement, format)})
                </option>
              );
            })}
          </select>
        )}
      </Field>
    </FormDialog>
  );
}
