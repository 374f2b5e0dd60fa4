import { inFirmsOf } from '../../access/actor.js';
import { authorise } from '../../access/policy.js';
import type { ImportMapping } from '../../generated/prisma/client.js';
import { json } from '../../platform/database/db.js';
import { found, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { checkMapping } from './read-upload.js';

const MAX_MAPPINGS = 200;
const MAX_CHARACTERS = 100_000;

/** It replaces a mapping of the same name. */
export async function saveMapping(
  { db, actor }: Caller,
  firmId: string,
  input: string,
  given: unknown,
): Promise<ImportMapping> {
  authorise(actor, 'EDIT', firmId);
  const name = checkName(input);
  const mapping = json(checkMapping(given));
  if (JSON.stringify(mapping).length > MAX_CHARACTERS) {
    throw new UserError('LIMIT_EXCEEDED', `A mapping holds at most ${MAX_CHARACTERS.toLocaleString('en')} characters.`);
  }
  if ((await db.importMapping.count({ where: { firmId, name: { not: name } } })) >= MAX_MAPPINGS) {
    throw new UserError('LIMIT_EXCEEDED', `A firm can save at most ${MAX_MAPPINGS} mappings. Delete one first.`);
  }
  return db.importMapping.upsert({
    where: { firmId_name: { firmId, name } },
    create: { firmId, name, mapping },
    update: { mapping },
  });
}

export async function deleteMapping({ db, actor }: Caller, id: string): Promise<ImportMapping> {
  const saved = found(await db.importMapping.findFirst({ where: { id, ...inFirmsOf(actor) } }), 'mapping');
  authorise(actor, 'EDIT', saved.firmId);
  await db.importMapping.deleteMany({ where: { id } });
  return saved;
}
