import { nameKey } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import type { Membership } from '../../access/actor.js';
import { authorise, Scope, scopeOf } from '../../access/policy.js';
import type { Order, Scenario } from '../../generated/prisma/client.js';
import { advisoryLock, json, type Tx } from '../../platform/database/db.js';
import { badInput, refusal, UserError } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { lockSetUpShared } from '../firms/set-up.js';
import { findPlan, isStale, type PlanRecord } from '../plans/find-plan.js';
import { commitChanges, updateScenario } from '../scenarios/commit-changes.js';
import { findScenarioForUpdate } from '../scenarios/find-scenario.js';
import { rowCalledFor } from '../scenarios/ordered-rows.js';
import { checkRow, describeRow, rowIdOf } from '../scenarios/rows.js';
import { type BookingRequest, type Choice, choose, coveredBy, requirePlanOfRecord } from './choose.js';
import { findAlignments } from './differences.js';
import { writeOrder } from './document.js';
import { type OrderedLine, replaceOrderedLines } from './ordered-lines.js';
import { type Position, readPosition } from './position.js';
import type { IssuedRevision } from './read-order.js';
import type { Step } from './steps.js';
import { calledBy, type Vendor } from './vendors.js';

export interface BookPlanRequest extends BookingRequest {
  acceptLate?: boolean;
}

export interface BookingResult {
  issued: IssuedRevision[];
  orders: Order[];
  scenario: Scenario;
}

interface Booking {
  tx: Tx;
  member: Membership;
  plan: PlanRecord;
  position: Position;
}

async function requireAllowed({ tx, member, position }: Booking, choice: Choice, acceptLate = false): Promise<void> {
  const isCovered = coveredBy(await scopeOf(tx, member), position);
  const outside = choice.steps.find((step) => !isCovered(step));
  if (outside) {
    const line = describeRow('bookings', { ...outside.line.key });
    throw new UserError('FORBIDDEN', `You cannot book ${calledBy(outside.vendor)}: none of your teams covers ${line}.`);
  }
  const late = choice.late.map((why) => `${why} Plan again as of today, or confirm that the vendor has agreed.`);
  const problems = [...choice.refusals, ...(acceptLate ? [] : late)].map((message) => ({ message }));
  if (problems.length > 0) throw refusal('CONFLICT', problems);
}

/** A number that a typed booking has is passed over, since that booking is on some other order. */
async function openOrder({ tx, position: { scenario, rows } }: Booking): Promise<Order> {
  const { firmId, cycleId } = scenario;
  await advisoryLock(tx, `orders of ${firmId}`);
  const { _max } = await tx.order.aggregate({ where: { firmId }, _max: { sequence: true } });
  const typed = new Set(rows.map(({ row }) => nameKey(String(row.order ?? ''))));
  for (let sequence = (_max.sequence ?? 0) + 1; ; sequence++) {
    const number = `PO-${String(sequence).padStart(4, '0')}`;
    if (!typed.has(nameKey(number))) return tx.order.create({ data: { firmId, cycleId, sequence, number } });
  }
}

async function issue(booking: Booking, order: Order, vendor: Vendor, steps: Step[]): Promise<IssuedRevision> {
  const { tx, member, plan, position } = booking;
  const { lines, changes, ...head } = writeOrder(position, vendor, steps, {
    number: order.number,
    issuedAt: new Date().toISOString(),
    issuedBy: member.name,
  });
  const links = { orderId: order.id, planId: plan.id };
  const document = { head: json(head), lines: json(lines), changes: json(changes) };
  const { id } = await tx.orderRevision.create({
    data: { ...links, ...document, revision: head.revision, issuedById: member.id },
    select: { id: true },
  });
  return { ...head, ...links, id };
}

function orderedAfter({ plan, position: { catalogue } }: Booking, order: Order, step: Step): OrderedLine {
  const { line, to, after } = step;
  const { row, problems } = checkRow(catalogue, 'bookings', {
    ...line.key,
    insertions: to.insertions,
    price: to.price,
    cancel_fee: to.cancelFee,
    cancel_until: to.cancelUntil,
    order: order.number,
    fees_paid: to.feesPaid || null,
  });
  if (problems.length > 0) {
    const place = describeRow('bookings', row);
    throw badInput(`${place} no longer fits the scenario, so solve and approve it again. ${problems[0].message}`);
  }
  const rowId = rowIdOf(catalogue, 'bookings', row);
  const identity = (line.ordered ?? line.stored)?.identity ?? rowId;
  return { rowId, identity, row, orderId: order.id, planId: plan.id, amounts: after };
}

/** Stores the lines as they are now ordered, and gives the plan's scenario the same bookings. */
async function storeLines(booking: Booking, choice: Choice, orders: Order[], booked: OrderedLine[]): Promise<Scenario> {
  const { tx, member, plan, position } = booking;
  const { scenario, catalogue } = position;
  // A typed booking that was cancelled for nothing is remembered, since copies that still have it are out of line.
  const kept = booked.filter((line) => rowCalledFor(line) || line.amounts.replaces !== null);
  const replaced = new Set(choice.steps.flatMap(({ line }) => line.ordered ?? []));
  await replaceOrderedLines(tx, catalogue, scenario.cycleId, [...replaced], kept);

  const others = position.ordered.filter((line) => !replaced.has(line));
  const alignments = findAlignments(catalogue, orders, [...others, ...booked], position.rows);
  const { vendors, periods } = scopeOfBooking(choice.steps);
  // A lock holds inputs still for a review. What has been ordered is a fact, and every later plan must know it.
  const updated = await commitChanges(
    { tx, member, scenario, catalogue, scope: Scope.EVERYTHING },
    alignments.map(({ change }) => change),
    'EDIT',
    `Booked ${periods} with ${vendors} from "${plan.name}"`,
  );
  const staysFresh = !isStale(plan, scenario) && alignments.every(({ line }) => line?.planId === plan.id);
  return updateScenario(tx, updated, staysFresh ? { bookedPlanId: plan.id, bookedRevision: updated.revision } : {});
}

function scopeOfBooking(steps: Step[]): { vendors: string; periods: string } {
  const vendors = [...new Set(steps.map(({ vendor }) => calledBy(vendor)))].sort();
  const ends = new Set([steps[0], steps[steps.length - 1]].map(({ line }) => line.key.period));
  return {
    vendors: vendors.length > 3 ? `${vendors.length} vendors` : vendors.join(', '),
    periods: [...ends].join(' to ') || 'the plan',
  };
}

async function announce({ tx, member, plan, position }: Booking, issued: IssuedRevision[], late: string[]) {
  const { id: scenarioId, firmId, cycleId, name } = position.scenario;
  await audit(tx, member, 'PLAN_BOOKED', {
    planId: plan.id,
    plan: plan.name,
    scenarioId,
    scenario: name,
    note: late.map((why) => `${why} The vendor was said to have agreed.`).join(' '),
    orders: issued.map(({ orderId, number, revision, vendor }) => ({ orderId, number, revision, vendor })),
  });
  await publish(tx, { firmId, kind: 'review', id: plan.id, scenarioId });
  // The cycle's other scenarios are out of line now.
  for (const { id } of await tx.scenario.findMany({ where: { cycleId, archivedAt: null, id: { not: scenarioId } } }))
    await publish(tx, { firmId, kind: 'scenario', id, scenarioId: id });
}

/** Books the plan of record, and issues a revision to each vendor whose order changes. Asking again changes nothing more. */
export function bookPlan({ db, actor }: Caller, request: BookPlanRequest): Promise<BookingResult> {
  return db.$transaction(async (tx) => {
    const plan = await findPlan(tx, actor, request.planId);
    const member = authorise(actor, 'BOOK', plan.firmId);
    if (request.vendors?.length === 0 || request.periods?.length === 0)
      throw badInput('Choose at least one vendor and one period.');
    await lockSetUpShared(tx, plan.firmId);
    const scenario = await findScenarioForUpdate(tx, actor, plan.scenarioId);
    // A cycle's bookings take turns with each other and with its approvals.
    await advisoryLock(tx, scenario.cycleId);
    await requirePlanOfRecord(tx, plan, scenario);
    const position = await readPosition(tx, plan.id, scenario);
    const booking = { tx, member, plan, position };
    const choice = choose(position, request);
    await requireAllowed(booking, choice, request.acceptLate);

    const stepsOf = groupBy(choice.steps, ({ vendor }) => vendor);
    const [orders, issued, booked]: [Order[], IssuedRevision[], OrderedLine[][]] = [[], [], []];
    for (const vendor of choice.vendors) {
      const steps = stepsOf.get(vendor);
      const order = vendor.order ?? (steps && (await openOrder(booking)));
      if (order) orders.push(order);
      if (!order || !steps) continue;
      booked.push(steps.map((step) => orderedAfter(booking, order, step)));
      issued.push(await issue(booking, order, vendor, steps));
    }
    if (issued.length === 0) return { issued, orders, scenario };
    const updated = await storeLines(booking, choice, [...position.orders, ...orders], booked.flat());
    await announce(booking, issued, choice.late);
    return { issued, orders, scenario: updated };
  });
}
