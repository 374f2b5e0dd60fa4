-- AlterTable
ALTER TABLE "scenario_rows" ADD COLUMN     "identity" TEXT;

-- CreateTable
CREATE TABLE "merge_events" (
    "id" SERIAL NOT NULL,
    "scenario_id" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "merge_revision" INTEGER NOT NULL,
    "copy_id" TEXT NOT NULL,
    "base_revision" INTEGER NOT NULL,
    "undone" BOOLEAN NOT NULL,

    CONSTRAINT "merge_events_pkey" PRIMARY KEY ("id")
);

-- CreateIndex
CREATE INDEX "merge_events_scenario_id_revision_idx" ON "merge_events"("scenario_id", "revision");

-- CreateIndex
CREATE INDEX "scenario_rows_scenario_id_identity_idx" ON "scenario_rows"("scenario_id", "identity") WHERE (identity IS NOT NULL);

-- AddForeignKey
ALTER TABLE "merge_events" ADD CONSTRAINT "merge_events_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "merge_events" ADD CONSTRAINT "merge_events_copy_id_fkey" FOREIGN KEY ("copy_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- Earlier merges can be made again too, once undone. Only the summary names their copy, and nothing holds their base,
-- so the whole copy is compared again.
INSERT INTO "merge_events" ("scenario_id", "revision", "merge_revision", "copy_id", "base_revision", "undone")
SELECT r."scenario_id", r."number", r."number", min(c."id"), 1, false
FROM "revisions" r
JOIN "scenarios" c ON c."parent_id" = r."scenario_id" AND r."summary" = 'Merged "' || c."name" || '"'
  AND c."merged_revision" > 1 AND c."created_at" <= r."created_at"
WHERE r."kind" = 'MERGE'
GROUP BY r."scenario_id", r."number" HAVING count(*) = 1;
