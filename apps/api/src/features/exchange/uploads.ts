import { type Limits, type NamedFile, zipFiles } from '@reachplan/files';
import { type Actor, inFirmsOf } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { AppliedImport, Upload } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, notFound, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';

export const IMPORT_LIMITS = {
  bytes: 100 * 2 ** 20,
  rows: LIMITS.rowsPerScenario,
  cells: 30_000_000,
} satisfies Partial<Limits>;

/** An upload only waits for its import, so old ones make way for new ones. */
const KEPT = { perMember: 10, milliseconds: 24 * 3600_000 };

export type UploadSummary = Pick<Upload, 'id' | 'firmId' | 'filename'>;
const SUMMARY = { id: true, firmId: true, filename: true } as const;

export interface Form {
  contentType: string;
  body: Uint8Array<ArrayBuffer>;
}

/** Several files, as from a folder, become one zip. */
async function fileIn({ contentType, body }: Form): Promise<NamedFile> {
  const form = await new Response(body, { headers: { 'content-type': contentType } }).formData().catch(() => undefined);
  const files: NamedFile[] = [];
  for (const part of form?.getAll('file') ?? []) {
    if (typeof part !== 'string') files.push({ name: part.name, bytes: new Uint8Array(await part.arrayBuffer()) });
  }
  if (files.length === 0) throw badInput('Send one or more files as multipart/form-data, in the field "file".');
  if (files.length === 1) return files[0];
  const entries = files.map(({ name, bytes }, at) => [`${at}/${name.slice(-200)}`, bytes] as const);
  return { name: `${files.length} files`, bytes: await zipFiles(Object.fromEntries(entries)) };
}

export async function storeUpload(
  { db, actor }: Caller,
  { firmId, ...form }: Form & { firmId: string },
): Promise<UploadSummary> {
  const { id: memberId } = authorise(actor, 'EDIT', firmId);
  const { name, bytes } = await fileIn(form);
  const data = {
    firmId,
    memberId,
    filename: checkName(name.slice(-200), "The file's name"),
    bytes: bytes as Upload['bytes'],
  };
  const upload = await db.upload.create({ data, select: SUMMARY });
  const surplus = await db.upload.findMany({
    where: { memberId },
    orderBy: { id: 'desc' },
    skip: KEPT.perMember,
    select: SUMMARY,
  });
  await db.upload.deleteMany({
    where: {
      OR: [
        { id: { in: surplus.map(({ id }) => id) } },
        { createdAt: { lt: new Date(Date.now() - KEPT.milliseconds) } },
      ],
    },
  });
  return upload;
}

/** What became of an upload, for someone whose import got no reply. Null if it has not been imported. */
export function findAppliedImport(db: Tx, actor: Actor, uploadId: string): Promise<AppliedImport | null> {
  return db.appliedImport.findFirst({ where: { uploadId, member: { userId: actor.userId, ...inFirmsOf(actor) } } });
}

async function uploadGone(db: Tx, actor: Actor, id: string): Promise<UserError> {
  const applied = await findAppliedImport(db, actor, id);
  if (!applied) return notFound('upload');
  const { scenarioId, revision } = applied;
  const outcome = revision ? `as revision ${revision}` : 'and changed nothing';
  return new UserError('NOT_FOUND', `That file has already been imported, ${outcome}.`, { scenarioId, revision });
}

/** An upload is its uploader's alone. */
export async function findUpload(db: Tx, actor: Actor, id: string): Promise<UploadSummary> {
  const where = { id, ...inFirmsOf(actor), member: { userId: actor.userId } };
  const upload = await db.upload.findFirst({ where, select: SUMMARY });
  if (!upload) throw await uploadGone(db, actor, id);
  authorise(actor, 'EDIT', upload.firmId);
  return upload;
}

/** The first step of an import. A second import of the same upload waits here, and then finds that it has gone in. */
export async function takeUpload(tx: Tx, actor: Actor, id: string): Promise<void> {
  if ((await tx.upload.deleteMany({ where: { id } })).count === 0) throw await uploadGone(tx, actor, id);
}
