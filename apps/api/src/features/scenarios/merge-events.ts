import type { MergeEvent, Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';

/** The copy's merges that have been taken back, and not made again. */
async function readUndone(db: Tx, { id, parentId }: Scenario): Promise<MergeEvent[]> {
  const events = await db.mergeEvent.findMany({
    where: { scenarioId: parentId ?? '', copyId: id },
    orderBy: { id: 'asc' },
  });
  return [...new Map(events.map((event) => [event.mergeRevision, event])).values()].filter(({ undone }) => undone);
}

/** The copy's own revision up to which its parent has its changes. */
export async function mergeBaseOf(db: Tx, copy: Scenario): Promise<number> {
  return Math.min(copy.mergedRevision, ...(await readUndone(db, copy)).map(({ baseRevision }) => baseRevision));
}

async function reverse(tx: Tx, events: MergeEvent[], revision: number): Promise<void> {
  if (events.length === 0) return;
  await tx.mergeEvent.createMany({
    data: events.map(({ id, undone, ...event }) => ({ ...event, revision, undone: !undone })),
  });
}

interface Merge {
  copy: Scenario;
  baseRevision: number;
  before: Scenario;
  after: Scenario;
  /** False if some changes were left for someone else. They stay pending. */
  complete: boolean;
}

export async function recordMerge(tx: Tx, { copy, baseRevision, before, after, complete }: Merge): Promise<void> {
  const { id: scenarioId, revision } = after;
  if (complete) {
    await reverse(tx, await readUndone(tx, copy), revision);
    await tx.scenario.update({ where: { id: copy.id }, data: { mergedRevision: copy.revision } });
  }
  if (revision === before.revision) return;
  await tx.mergeEvent.create({
    data: { scenarioId, revision, mergeRevision: revision, copyId: copy.id, baseRevision, undone: false },
  });
}

/** Puts the merges that these revisions made or took back as they were before them. `scenario` is the outcome. */
export async function revertMerges(tx: Tx, scenario: Scenario, first: number, last: number): Promise<void> {
  const events = await tx.mergeEvent.findMany({
    where: { scenarioId: scenario.id, revision: { gte: first, lte: last } },
    orderBy: { id: 'desc' },
  });
  const earliest = new Map(events.map((event) => [event.mergeRevision, event]));
  await reverse(tx, [...earliest.values()], scenario.revision);
}
