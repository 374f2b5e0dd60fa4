import { nameKey, toTicks } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import { LINE_KEYS } from '../plans/read-plan.js';
import type { Position } from './position.js';
import { addDays, type Step, termsOf } from './steps.js';
import { calledBy } from './vendors.js';

export interface Objections {
  refusals: string[];
  /** These stop a booking unless the vendors have agreed. */
  late: string[];
  warnings: string[];
}

interface Objection {
  applies(step: Step, position: Position): boolean;
  /** `lines` is such as "3 lines, such as W01, TV, One". `first` is that line's step. */
  say(vendor: string, lines: string, first: Step): string;
}

const cancels = ({ from, to }: Step): boolean => to.insertions < from.insertions;
const adds = ({ from, to }: Step): boolean => to.insertions > from.insertions;
const isNew = ({ from }: Step): boolean => from.insertions === 0;
const isPast = ({ from }: Step, day: string | null): boolean => !!day && !!from.cancelUntil && day > from.cancelUntil;
const plannedFees = ({ line }: Step): number => toTicks(line.quote?.fees ?? 0);
const REPLAN = 'Plan again from a scenario that has these bookings, and book that plan.';

const firm: Objection = {
  applies: (step, { quotation }) => cancels(step) && (step.from.cancelFee === null || isPast(step, quotation.asOf)),
  say: (vendor, lines) =>
    `The plan was made without knowing of firm bookings with ${vendor}, and would cancel insertions on ${lines}. ${REPLAN}`,
};

const uncountedFee: Objection = {
  applies: (step, position) =>
    !firm.applies(step, position) && step.fee > 0 && toTicks(step.to.feesPaid) > plannedFees(step),
  say: (vendor, lines) =>
    `The plan was made without knowing of bookings with ${vendor}, and does not count the fee for cancelling insertions on ${lines}. ${REPLAN}`,
};

/** Whether the plan could not be booked on this line at all. */
export function isRefused(step: Step, position: Position): boolean {
  return firm.applies(step, position) || uncountedFee.applies(step, position);
}

const deadline: Objection = {
  applies: (step, position) => cancels(step) && isPast(step, position.today) && !isRefused(step, position),
  say: (vendor, lines, { from }) =>
    `The plan cancels insertions with ${vendor} after their deadline, on ${lines}, which could be cancelled until ${from.cancelUntil}.`,
};

const WARNINGS: Objection[] = [
  {
    applies: (step, position) =>
      !isRefused(step, position) &&
      toTicks(step.after.spend) + toTicks(step.to.feesPaid) !==
        toTicks(step.line.quote?.spend ?? 0) + plannedFees(step),
    say: (vendor, lines) =>
      `The bookings with ${vendor} are not those that the plan was made with, so the cost differs from the plan's on ${lines}.`,
  },
  {
    applies: (step) =>
      isNew(step) && step.to.cancelFee !== null && step.vendor.cancelDays !== null && step.after.start === null,
    say: (vendor, lines) =>
      `A period with no start date has no cancellation deadline, so the notice that ${vendor} needs is not recorded on ${lines}.`,
  },
  {
    applies(step) {
      const { cancelFee, cancelUntil } = termsOf(step.vendor, step.after.start);
      return adds(step) && (cancelFee !== step.to.cancelFee || cancelUntil !== step.to.cancelUntil);
    },
    say: (vendor, lines) =>
      `Insertions that join a booking take its cancellation terms, and not those that the Vendors table now gives for ${vendor}, on ${lines}.`,
  },
  {
    applies: (step, { today }) => {
      const [{ start }, { leadDays }] = [step.after, step.vendor];
      return adds(step) && start !== null && leadDays !== null && start < addDays(today, leadDays);
    },
    say: (vendor, lines) => `It is too late to give ${vendor} the notice that it needs for ${lines}.`,
  },
  {
    applies: ({ line, from }) => !line.ordered && from.insertions > 0,
    say: (vendor, lines) =>
      `The order to ${vendor} takes over what was booked without it, at the same price and terms, on ${lines}.`,
  },
  {
    applies: ({ line: { quote }, vendor }) => quote !== null && nameKey(quote.vendor) !== nameKey(vendor.name),
    say: (vendor, lines) =>
      `The rate card now gives another vendor for ${lines}. What was ordered from ${vendor} stays on its order, and so do these changes.`,
  },
];

function describe(steps: Step[]): string {
  const names = LINE_KEYS.map((name) => steps[0].line.key[name]).filter(Boolean);
  const count = steps.length === 1 ? '1 line' : `${steps.length.toLocaleString('en')} lines, such as`;
  return `${count} (${names.join(', ')})`;
}

function warnOfFirmTerms(steps: Step[]): string[] {
  const vendors = new Set(
    steps.flatMap((step) => (isNew(step) && step.to.cancelFee === null ? calledBy(step.vendor) : [])),
  );
  if (vendors.size === 0) return [];
  const names = new Intl.ListFormat('en-GB').format([...vendors].sort());
  return [
    `The Vendors table gives no cancellation fee for ${names}, so these bookings will be firm: no later plan can cut them. If they can be cancelled, first enter the fee there, or 0% if there is none.`,
  ];
}

/** One sentence for each vendor and kind, however many lines it has. */
export function objectionsTo(steps: Step[], position: Position): Objections {
  const byVendor = groupBy(steps, ({ vendor }) => vendor);
  const raise = (objections: Objection[]): string[] =>
    objections.flatMap(({ applies, say }) =>
      position.vendors.flatMap((vendor) => {
        const own = (byVendor.get(vendor) ?? []).filter((step) => applies(step, position));
        return own.length > 0 ? say(calledBy(vendor), describe(own), own[0]) : [];
      }),
    );
  return {
    refusals: raise([firm, uncountedFee]),
    late: raise([deadline]),
    warnings: [...warnOfFirmTerms(steps), ...raise(WARNINGS)],
  };
}
