-- CreateEnum
CREATE TYPE "ApprovalStepKind" AS ENUM ('PRODUCT', 'FINAL', 'FURTHER');

-- AlterTable
ALTER TABLE "access_links" ADD COLUMN     "mailed_hash" TEXT;

-- AlterTable
ALTER TABLE "api_tokens" ADD COLUMN     "expires_at" TIMESTAMPTZ(3),
ADD COLUMN     "role" "Role";

-- AlterTable
ALTER TABLE "comments" ADD COLUMN     "mentioned_ids" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "firms" ADD COLUMN     "provider_id" TEXT,
ADD COLUMN     "provider_required" BOOLEAN NOT NULL DEFAULT false;

-- AlterTable
ALTER TABLE "members" ADD COLUMN     "issuer" TEXT,
ADD COLUMN     "mail_off" TEXT[] DEFAULT ARRAY[]::TEXT[],
ADD COLUMN     "subject" TEXT;

-- AlterTable
ALTER TABLE "sessions" ADD COLUMN     "member_id" TEXT,
ALTER COLUMN "password_hash" DROP NOT NULL;

-- AlterTable
ALTER TABLE "worker_heartbeats" ADD COLUMN     "handlers" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- CreateTable
CREATE TABLE "group_rules" (
    "firm_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "group" TEXT NOT NULL,
    "role" "Role",
    "team_id" TEXT,

    CONSTRAINT "group_rules_pkey" PRIMARY KEY ("firm_id","position")
);

-- CreateTable
CREATE TABLE "approval_rules" (
    "firm_id" TEXT NOT NULL,
    "by_product" BOOLEAN NOT NULL,
    "final_approver_id" TEXT,
    "further_above" DECIMAL(28,4),
    "further_approver_id" TEXT,

    CONSTRAINT "approval_rules_pkey" PRIMARY KEY ("firm_id")
);

-- CreateTable
CREATE TABLE "product_owners" (
    "product_id" INTEGER NOT NULL,
    "firm_id" TEXT NOT NULL,
    "member_id" TEXT NOT NULL,

    CONSTRAINT "product_owners_pkey" PRIMARY KEY ("product_id")
);

-- CreateTable
CREATE TABLE "approval_steps" (
    "submission_id" TEXT NOT NULL,
    "position" INTEGER NOT NULL,
    "kind" "ApprovalStepKind" NOT NULL,
    "product_id" INTEGER,
    "approved_by_id" TEXT,
    "approved_at" TIMESTAMPTZ(3),
    "note" TEXT NOT NULL DEFAULT '',
    "carried" BOOLEAN NOT NULL DEFAULT false,

    CONSTRAINT "approval_steps_pkey" PRIMARY KEY ("submission_id","position")
);

-- CreateIndex
CREATE UNIQUE INDEX "access_links_mailed_hash_key" ON "access_links"("mailed_hash");

-- CreateIndex
CREATE UNIQUE INDEX "members_issuer_subject_firm_id_key" ON "members"("issuer", "subject", "firm_id");

-- AddForeignKey
ALTER TABLE "sessions" ADD CONSTRAINT "sessions_member_id_fkey" FOREIGN KEY ("member_id") REFERENCES "members"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "group_rules" ADD CONSTRAINT "group_rules_firm_id_fkey" FOREIGN KEY ("firm_id") REFERENCES "firms"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "group_rules" ADD CONSTRAINT "group_rules_team_id_fkey" FOREIGN KEY ("team_id") REFERENCES "teams"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "approval_rules" ADD CONSTRAINT "approval_rules_firm_id_fkey" FOREIGN KEY ("firm_id") REFERENCES "firms"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "approval_rules" ADD CONSTRAINT "approval_rules_final_approver_id_fkey" FOREIGN KEY ("final_approver_id") REFERENCES "members"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "approval_rules" ADD CONSTRAINT "approval_rules_further_approver_id_fkey" FOREIGN KEY ("further_approver_id") REFERENCES "members"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "product_owners" ADD CONSTRAINT "product_owners_product_id_fkey" FOREIGN KEY ("product_id") REFERENCES "catalogue_items"("id") ON DELETE CASCADE ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "product_owners" ADD CONSTRAINT "product_owners_firm_id_fkey" FOREIGN KEY ("firm_id") REFERENCES "approval_rules"("firm_id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "product_owners" ADD CONSTRAINT "product_owners_member_id_fkey" FOREIGN KEY ("member_id") REFERENCES "members"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "approval_steps" ADD CONSTRAINT "approval_steps_submission_id_fkey" FOREIGN KEY ("submission_id") REFERENCES "submissions"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "approval_steps" ADD CONSTRAINT "approval_steps_product_id_fkey" FOREIGN KEY ("product_id") REFERENCES "catalogue_items"("id") ON DELETE RESTRICT ON UPDATE CASCADE;

-- AddForeignKey
ALTER TABLE "approval_steps" ADD CONSTRAINT "approval_steps_approved_by_id_fkey" FOREIGN KEY ("approved_by_id") REFERENCES "members"("id") ON DELETE SET NULL ON UPDATE CASCADE;
