-- CreateTable
CREATE TABLE "applied_imports" (
    "upload_id" TEXT NOT NULL,
    "member_id" TEXT NOT NULL,
    "scenario_id" TEXT NOT NULL,
    "revision" INTEGER,

    CONSTRAINT "applied_imports_pkey" PRIMARY KEY ("upload_id")
);

-- CreateTable
CREATE TABLE "added_names" (
    "scenario_id" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "item_id" INTEGER NOT NULL,
    "to_firm" BOOLEAN NOT NULL,
    "to_cycle" BOOLEAN NOT NULL,
    "withdrawn" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "added_names_pkey" PRIMARY KEY ("scenario_id","revision","item_id")
);

-- AddForeignKey
ALTER TABLE "applied_imports" ADD CONSTRAINT "applied_imports_member_id_fkey" FOREIGN KEY ("member_id") REFERENCES "members"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "applied_imports" ADD CONSTRAINT "applied_imports_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "added_names" ADD CONSTRAINT "added_names_scenario_id_fkey" FOREIGN KEY ("scenario_id") REFERENCES "scenarios"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "added_names" ADD CONSTRAINT "added_names_item_id_fkey" FOREIGN KEY ("item_id") REFERENCES "catalogue_items"("id") ON DELETE RESTRICT ON UPDATE CASCADE;
