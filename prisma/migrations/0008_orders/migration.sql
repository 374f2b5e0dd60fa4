-- AlterTable
ALTER TABLE "scenarios" ADD COLUMN     "booked_plan_id" TEXT,
ADD COLUMN     "booked_revision" INTEGER;

-- CreateTable
CREATE TABLE "orders" (
    "id" TEXT NOT NULL,
    "firm_id" TEXT NOT NULL,
    "cycle_id" TEXT NOT NULL,
    "sequence" INTEGER NOT NULL,
    "number" TEXT NOT NULL,

    CONSTRAINT "orders_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "order_revisions" (
    "id" TEXT NOT NULL,
    "order_id" TEXT NOT NULL,
    "revision" INTEGER NOT NULL,
    "plan_id" TEXT NOT NULL,
    "issued_by_id" TEXT NOT NULL,
    "head" JSONB NOT NULL,
    "lines" JSONB NOT NULL,
    "changes" JSONB NOT NULL,

    CONSTRAINT "order_revisions_pkey" PRIMARY KEY ("id")
);

-- CreateTable
CREATE TABLE "ordered_lines" (
    "cycle_id" TEXT NOT NULL,
    "row_id" TEXT NOT NULL,
    "identity" TEXT NOT NULL,
    "item_ids" JSONB NOT NULL,
    "cells" JSONB NOT NULL,
    "order_id" TEXT NOT NULL,
    "plan_id" TEXT NOT NULL,
    "amounts" JSONB NOT NULL,

    CONSTRAINT "ordered_lines_pkey" PRIMARY KEY ("cycle_id","row_id")
);

-- CreateIndex
CREATE INDEX "orders_cycle_id_idx" ON "orders"("cycle_id");

-- CreateIndex
CREATE UNIQUE INDEX "orders_firm_id_sequence_key" ON "orders"("firm_id", "sequence");

-- CreateIndex
CREATE UNIQUE INDEX "order_revisions_order_id_revision_key" ON "order_revisions"("order_id", "revision");

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_firm_id_fkey" FOREIGN KEY ("firm_id") REFERENCES "firms"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "orders" ADD CONSTRAINT "orders_cycle_id_fkey" FOREIGN KEY ("cycle_id") REFERENCES "cycles"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "order_revisions" ADD CONSTRAINT "order_revisions_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "orders"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "order_revisions" ADD CONSTRAINT "order_revisions_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "order_revisions" ADD CONSTRAINT "order_revisions_issued_by_id_fkey" FOREIGN KEY ("issued_by_id") REFERENCES "members"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ordered_lines" ADD CONSTRAINT "ordered_lines_order_id_fkey" FOREIGN KEY ("order_id") REFERENCES "orders"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "ordered_lines" ADD CONSTRAINT "ordered_lines_plan_id_fkey" FOREIGN KEY ("plan_id") REFERENCES "plans"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- An order never changes once it is issued.
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "orders" FOR EACH ROW EXECUTE FUNCTION refuse_change();
CREATE TRIGGER append_only BEFORE UPDATE OR DELETE ON "order_revisions" FOR EACH ROW EXECUTE FUNCTION refuse_change();
