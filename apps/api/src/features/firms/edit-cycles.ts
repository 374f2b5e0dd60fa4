import { nameKey } from '@reachplan/model';
import { type Actor, inFirmsOf } from '../../access/actor.js';
import type { Cycle } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, found, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from './catalogue.js';
import { beginSetUp, checkOrder, lockSetUpExclusive } from './set-up.js';
import { listNames, requireNoUses, scenariosAsUses, type ScenariosUsing, type Use } from './uses.js';

export async function findCycle(db: Tx, actor: Actor, id: string): Promise<Cycle> {
  return found(await db.cycle.findFirst({ where: { id, ...inFirmsOf(actor) } }), 'planning cycle');
}

function cyclesOf(tx: Tx, firmId: string): Promise<Cycle[]> {
  return tx.cycle.findMany({ where: { firmId }, orderBy: { position: 'asc' } });
}

function checkCycleName(input: string, others: Cycle[]): string {
  const name = checkName(input);
  if (others.some((other) => nameKey(other.name) === nameKey(name))) {
    throw new UserError('CONFLICT', `There is already a planning cycle called "${name}".`);
  }
  return name;
}

async function checkPeriods(tx: Tx, cycle: Cycle, periodIds: string[]): Promise<number[]> {
  const periods = (await loadCatalogue(tx, cycle.firmId)).list('period');
  const wanted = [...new Set(periodIds)].map(
    (id) =>
      found(
        periods.find((period) => String(period.id) === id),
        'period',
      ).id,
  );
  if (wanted.length === 0) throw badInput('A planning cycle needs at least one period.');
  return wanted;
}

async function requireDroppedUnused(
  tx: Tx,
  cycle: Cycle,
  wanted: number[],
  scenariosUsing: ScenariosUsing,
): Promise<void> {
  const dropped = await tx.cyclePeriod.findMany({
    where: { cycleId: cycle.id, periodId: { notIn: wanted } },
    include: { period: true },
  });
  const used: { name: string }[] = [];
  const uses = new Map<string, Use>();
  for (const { period } of dropped) {
    const users = await scenariosUsing(tx, period, cycle.id);
    if (users.length > 0) used.push(period);
    for (const use of users) {
      const tables = new Set([...(uses.get(use.id)?.tables ?? []), ...(use.tables ?? [])]);
      uses.set(use.id, { ...use, tables: [...tables] });
    }
  }
  const lead = `${listNames(used)} must stay in the cycle while ${used.length > 1 ? 'they are' : 'it is'} used by`;
  requireNoUses(lead, [...uses.values()]);
}

async function setPeriods(tx: Tx, cycle: Cycle, wanted: number[]): Promise<void> {
  await tx.cyclePeriod.deleteMany({ where: { cycleId: cycle.id } });
  await tx.cyclePeriod.createMany({ data: wanted.map((periodId) => ({ cycleId: cycle.id, periodId })) });
}

export async function addCycle(
  tx: Tx,
  actor: Actor,
  firmId: string,
  name: string,
  periodIds: string[],
): Promise<Cycle> {
  await beginSetUp(tx, actor, firmId);
  const others = await cyclesOf(tx, firmId);
  const position = (others.at(-1)?.position ?? -1) + 1;
  const cycle = await tx.cycle.create({ data: { firmId, name: checkCycleName(name, others), position } });
  await setPeriods(tx, cycle, await checkPeriods(tx, cycle, periodIds));
  return cycle;
}

export function updateCycle(
  { db, actor }: Caller,
  id: string,
  change: { name?: string | null; periodIds?: string[] | null },
  scenariosUsing: ScenariosUsing,
): Promise<Cycle> {
  return db.$transaction(async (tx) => {
    const cycle = await findCycle(tx, actor, id);
    await lockSetUpExclusive(tx, cycle.firmId);
    await beginSetUp(tx, actor, cycle.firmId);
    if (change.periodIds) {
      const wanted = await checkPeriods(tx, cycle, change.periodIds);
      await requireDroppedUnused(tx, cycle, wanted, scenariosUsing);
      await setPeriods(tx, cycle, wanted);
    }
    const others = (await cyclesOf(tx, cycle.firmId)).filter((other) => other.id !== id);
    return tx.cycle.update({ where: { id }, data: { name: checkCycleName(change.name ?? cycle.name, others) } });
  });
}

export function reorderCycles({ db, actor }: Caller, firmId: string, ids: string[]): Promise<Cycle[]> {
  return db.$transaction(async (tx) => {
    await beginSetUp(tx, actor, firmId);
    checkOrder(ids, await cyclesOf(tx, firmId));
    for (const [position, id] of ids.entries()) await tx.cycle.update({ where: { id }, data: { position } });
    return cyclesOf(tx, firmId);
  });
}

export function deleteCycle({ db, actor }: Caller, id: string): Promise<Cycle> {
  return db.$transaction(async (tx) => {
    const cycle = await findCycle(tx, actor, id);
    await lockSetUpExclusive(tx, cycle.firmId);
    await beginSetUp(tx, actor, cycle.firmId);
    requireNoUses(`"${cycle.name}" cannot be deleted while it holds`, await scenariosAsUses(tx, { cycleId: id }));
    return tx.cycle.delete({ where: { id } });
  });
}
