import { type Mapping, mappingFaults, type Origin, type Reading, readOrigin, readScenario } from '@reachplan/files';
import { LRUCache } from 'lru-cache';
import { badInput, found, refusal } from '../../platform/errors.js';
import type { TaskTools } from '../../platform/threads/task.js';
import type { Caller } from '../../request/context.js';
import { loadCatalogue } from '../firms/catalogue.js';
import { CURRENT } from '../scenarios/row-store.js';
import type { ImportRequest } from './import-request.js';
import { namesOf } from './new-names.js';
import { IMPORT_LIMITS, type UploadSummary } from './uploads.js';

/** The part of an import's progress that reading the file takes. */
export const READING_SHARE = 0.4;

const MAX_SHOWN_RANGES = 20;

export interface UploadReading extends Reading {
  origin?: Origin;
}

/** A preview is mostly followed by another of the same file, or by its import. Each thread remembers its last. */
const lastReading = new LRUCache<string, UploadReading>({ max: 1, ttl: 120_000, ttlAutopurge: true });

export function forgetReading(): void {
  lastReading.clear();
}

export function checkMapping(mapping: unknown): Mapping {
  const faults = mappingFaults(mapping);
  if (faults.length > 0) throw badInput(faults.map((message) => ({ message })));
  return mapping as Mapping;
}

export async function readUpload(
  { db, report }: Caller & TaskTools,
  upload: UploadSummary,
  { mapping, scenarioId, showRows }: ImportRequest,
): Promise<UploadReading> {
  const knownNames = namesOf(await loadCatalogue(db, upload.firmId));
  let knownGroups: { dimension: string; group: string }[] = [];
  if (scenarioId) {
    knownGroups = await db.$queryRaw`
      SELECT DISTINCT cells->>'dimension' AS dimension, cells->>'group' AS "group" FROM scenario_rows
      WHERE scenario_id = ${scenarioId} AND until_revision = ${CURRENT} AND table_name = 'groups' ORDER BY 1, 2`;
    const [placed] = await db.$queryRaw<{ vehicle: string[] | null; slot: string[] | null }[]>`
      SELECT array_agg(DISTINCT cells->>'vehicle') FILTER (WHERE cells->>'vehicle' IS NOT NULL) AS vehicle,
        array_agg(DISTINCT cells->>'slot') FILTER (WHERE cells->>'slot' IS NOT NULL) AS slot
      FROM scenario_rows WHERE scenario_id = ${scenarioId} AND until_revision = ${CURRENT} AND table_name = 'rates'`;
    Object.assign(knownNames, { vehicle: placed.vehicle ?? [], slot: placed.slot ?? [] });
  }
  const { currency } = found(await db.firm.findUnique({ where: { id: upload.firmId } }), 'firm');
  const options = {
    mapping: checkMapping(mapping ?? {}),
    knownNames,
    knownGroups,
    currency,
    partial: true,
    showRows: showRows?.slice(-MAX_SHOWN_RANGES) ?? [],
    limits: IMPORT_LIMITS,
  };
  const key = JSON.stringify([upload.id, options]);
  const remembered = lastReading.get(key);
  if (remembered) return remembered;

  forgetReading();
  const { bytes } = found(await db.upload.findUnique({ where: { id: upload.id }, select: { bytes: true } }), 'upload');
  const reading: UploadReading = await readScenario(
    { name: upload.filename, bytes },
    {
      ...options,
      onProgress: ({ fraction, message }) => report({ fraction: fraction * READING_SHARE, message }),
    },
  );
  if (reading.problems.some(({ limitExceeded }) => limitExceeded)) throw refusal('LIMIT_EXCEEDED', reading.problems);
  reading.origin = await readOrigin(bytes);
  lastReading.set(key, reading);
  return reading;
}
