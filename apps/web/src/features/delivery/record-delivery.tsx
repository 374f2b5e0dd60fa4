import { spanNamer } from '@reachplan/model/tables';
import { Gauge } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { toast } from '@/lib/toast';
import { Button, type ButtonLook, Dialog, FormDialog, formText, QueryView, Select, TextField } from '@/ui';
import { periodsNamed } from '../calendar/grains';
import { PeriodOptions } from '../calendar/period-options';
import { ProblemList } from '../problems/problem-list';
import { finishSaving } from '../tables/open-table';
import { DeliveryQuery, type Figures } from './delivery-data';

const Record = graphql(`
  mutation RecordDelivery($id: ID!, $first: String!, $last: String!, $medium: String, $vendor: String, $share: Float!) {
    recordDelivery(
      scenarioId: $id
      firstPeriod: $first
      lastPeriod: $last
      medium: $medium
      vendor: $vendor
      share: $share
    ) {
      lineCount
      outOfScopeCount
    }
  }
`);

const TITLE = 'Record delivery';

interface RecordProps {
  scenarioId: string;
  /** The first period, month or quarter to offer. The default is the start of the last closed month. */
  from?: string;
}

interface NameChoiceProps {
  label: string;
  names: string[];
  value: string | null;
  onChange: (name: string | null) => void;
}

/** A name may be blank, so the options are numbered. */
function NameChoice({ label, names, value, onChange }: NameChoiceProps): ReactNode {
  const options = [...new Set(names)].sort();
  return (
    <Select
      label={label}
      value={value === null ? -1 : options.indexOf(value)}
      onChange={({ target }) => onChange(options[Number(target.value)] ?? null)}
    >
      <option value={-1}>Every {label.toLowerCase()}</option>
      {options.map((name, index) => (
        <option key={name} value={index}>
          {nameOf(name)}
        </option>
      ))}
    </Select>
  );
}

function RecordForm(props: RecordProps & { figures: Figures; onClose: () => void }): ReactNode {
  const { scenarioId: id, from, figures, onClose } = props;
  const format = useFormat();
  const [record] = useAction(Record);
  const [{ medium, vendor }, setChosen] = useState<{ medium: string | null; vendor: string | null }>({
    medium: null,
    vendor: null,
  });
  const closed = figures.periods.filter((period) => period.closed);
  const last = closed.at(-1);
  const among = closed.map(({ period }) => period);
  const monthOf = spanNamer(figures.calendar.months);
  const periodChoice = (label: string, name: string, chosen?: string): ReactNode => (
    <Select label={label} name={name} defaultValue={chosen}>
      <PeriodOptions
        calendar={figures.calendar}
        among={among}
        labelOf={(span) => (monthOf(span.name) === span.name ? span.name : `${span.name} (${monthOf(span.name)})`)}
      />
    </Select>
  );
  const periodsAt = (form: FormData, end: string): string[] =>
    periodsNamed(figures.calendar, formText(form, end), among);

  async function submit(form: FormData): Promise<boolean> {
    if (!(await finishSaving(id))) return false;
    const share = Number(formText(form, 'share')) / 100;
    const done = await record({
      id,
      first: periodsAt(form, 'first').at(0) ?? '',
      last: periodsAt(form, 'last').at(-1) ?? '',
      medium,
      vendor,
      share,
    });
    if (!done) return false;
    const { lineCount, outOfScopeCount } = done.recordDelivery;
    const left =
      outOfScopeCount > 0 ? ` It left out ${format.number(outOfScopeCount)} that your teams do not cover.` : '';
    toast.success(`Recorded the delivery of ${format.count(lineCount, 'line')}.${left}`);
    return true;
  }

  return (
    <FormDialog
      title={TITLE}
      description="Say how much of the audience came. It replaces what is recorded for these lines, but not their cost."
      submitLabel="Record"
      onSubmit={submit}
      onClose={onClose}
    >
      <div className="grid grid-cols-2 gap-4">
        <NameChoice
          label="Medium"
          names={figures.supplies.map((supply) => supply.medium)}
          value={medium}
          onChange={(name) => setChosen({ medium: name, vendor: null })}
        />
        <NameChoice
          label="Vendor"
          names={figures.supplies.flatMap((supply) =>
            (medium ?? supply.medium) === supply.medium ? [supply.vendor] : [],
          )}
          value={vendor}
          onChange={(name) => setChosen({ medium, vendor: name })}
        />
        {periodChoice('From', 'first', from ?? closed.find(({ month }) => month === last?.month)?.period)}
        {periodChoice('To', 'last', last?.period)}
      </div>
      <TextField
        required
        label="Delivered (%)"
        name="share"
        type="number"
        min={0}
        max={500}
        step="any"
        hint="Of the rate card's audience for the insertions that ran. 100 is all of it."
      />
    </FormDialog>
  );
}

function RecordDialog(props: RecordProps & { onClose: () => void }): ReactNode {
  const query = useLiveQuery({
    query: DeliveryQuery,
    variables: { id: props.scenarioId },
    requestPolicy: 'network-only',
  });
  const figures = query[0].data?.delivery.figures;
  if (figures) return <RecordForm {...props} figures={figures} />;
  return (
    <Dialog title={TITLE} onClose={props.onClose}>
      <QueryView query={query}>
        {({ delivery }) => <ProblemList problems={delivery.problems} scenarioId={props.scenarioId} />}
      </QueryView>
    </Dialog>
  );
}

export function RecordDeliveryButton({ size, ...props }: RecordProps & Pick<ButtonLook, 'size'>): ReactNode {
  const [open, setOpen] = useState(false);
  return (
    <>
      <Button size={size} icon={Gauge} onClick={() => setOpen(true)}>
        {TITLE}
      </Button>
      {open && <RecordDialog {...props} onClose={() => setOpen(false)} />}
    </>
  );
}
