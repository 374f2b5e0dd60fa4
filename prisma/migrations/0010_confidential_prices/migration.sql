-- AlterTable
ALTER TABLE "access_links" ADD COLUMN     "sees_prices" BOOLEAN NOT NULL DEFAULT true;

-- AlterTable
ALTER TABLE "members" ADD COLUMN     "sees_prices" BOOLEAN NOT NULL DEFAULT true;
