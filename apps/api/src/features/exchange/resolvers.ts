import type { Progress } from '@reachplan/model';
import {
  Arg,
  Args,
  Ctx,
  FieldResolver,
  ID,
  Mutation,
  Query,
  Resolver,
  Root,
  type SubscribeResolverData,
  Subscription,
} from 'type-graphql';
import type { AppliedImport, Firm, ImportMapping, Scenario } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import { type FirmEvent, publish } from '../../platform/events.js';
import type { Context } from '../../request/context.js';
import { watch } from '../../request/watch.js';
import { FirmType } from '../firms/types.js';
import { ScenarioType } from '../scenarios/types.js';
import type { ImportPreview } from './preview-import.js';
import { MappingScalar } from './reading-types.js';
import { deleteMapping, saveMapping } from './saved-mappings.js';
import { exchangeTasks } from './tasks.js';
import {
  AppliedImportType,
  ApplyImportArgs,
  ImportInput,
  ImportMappingType,
  ImportPreviewType,
  ImportProgressType,
} from './types.js';
import { findAppliedImport, findUpload } from './uploads.js';

const PROGRESS_EVERY_MS = 200;

const mappingsOfFirms = manyEach(
  (db, ids) => db.importMapping.findMany({ where: { firmId: { in: ids } }, orderBy: { name: 'asc' } }),
  (mapping) => mapping.firmId,
);

/** Progress goes through the database, since the subscriber may be on another API process. */
async function progressFor({ db, actor, services }: Context, uploadId: string): Promise<(progress: Progress) => void> {
  const { id, firmId } = await findUpload(db, actor, uploadId);
  let last = { at: 0, message: '' };
  return (progress) => {
    if (progress.message === last.message && Date.now() - last.at < PROGRESS_EVERY_MS) return;
    last = { at: Date.now(), message: progress.message };
    publish(db, { firmId, kind: 'import', id, progress }).catch((error: unknown) =>
      services.log.debug({ err: error }, 'Progress was not sent'),
    );
  };
}

@Resolver(() => FirmType)
class ImportResolver {
  @Query(() => ImportPreviewType, {
    description: 'What an import would add, change and remove, and every problem. It stores nothing.',
  })
  async previewImport(
    @Ctx() context: Context,
    @Arg('input', () => ImportInput) input: ImportInput,
  ): Promise<ImportPreview> {
    const { actor, services, signal } = context;
    const onProgress = await progressFor(context, input.uploadId);
    return services.bulkThreads.run(exchangeTasks.previewImport, { actor, input }, { signal, onProgress });
  }

  @Mutation(() => ScenarioType, { description: 'Applies an upload whole, as one revision, or not at all.' })
  async applyImport(
    @Ctx() context: Context,
    @Args(() => ApplyImportArgs) { input, ...choices }: ApplyImportArgs,
  ): Promise<Scenario> {
    const { actor, services } = context;
    const onProgress = await progressFor(context, input.uploadId);
    return services.bulkThreads.run(
      exchangeTasks.applyImport,
      { actor, input: { ...input, ...choices } },
      { onProgress },
    );
  }

  @Query(() => AppliedImportType, {
    nullable: true,
    description: 'What became of your upload, for when the reply to applyImport was lost. Null if it has not gone in.',
  })
  appliedImport(
    @Ctx() { db, actor }: Context,
    @Arg('uploadId', () => ID) uploadId: string,
  ): Promise<AppliedImport | null> {
    return findAppliedImport(db, actor, uploadId);
  }

  @Subscription(() => ImportProgressType, {
    nullable: true,
    description: "Null at first, then how far the upload's preview or import has come.",
    subscribe: async ({ args, context }: SubscribeResolverData<unknown, { uploadId: string }, Context>) => {
      const upload = await findUpload(context.db, context.actor, args.uploadId);
      return watch(context, upload.firmId, ({ kind, id }) => kind === 'import' && id === upload.id);
    },
  })
  importProgress(@Root() event: FirmEvent | null, @Arg('uploadId', () => ID) _uploadId: string): Progress | null {
    return event?.progress ?? null;
  }

  @Mutation(() => ImportMappingType, { description: 'It replaces a mapping of the same name.' })
  saveImportMapping(
    @Ctx() context: Context,
    @Arg('firmId', () => ID) firmId: string,
    @Arg('name', () => String) name: string,
    @Arg('mapping', () => MappingScalar) mapping: unknown,
  ): Promise<ImportMapping> {
    return saveMapping(context, firmId, name, mapping);
  }

  @Mutation(() => ImportMappingType)
  deleteImportMapping(@Ctx() context: Context, @Arg('id', () => ID) id: string): Promise<ImportMapping> {
    return deleteMapping(context, id);
  }

  @FieldResolver(() => [ImportMappingType])
  importMappings(@Root() { id }: Firm, @Ctx() context: Context): Promise<ImportMapping[]> {
    return context.load(mappingsOfFirms, id);
  }
}

export const exchangeResolvers = [ImportResolver];
