-- AlterTable
ALTER TABLE "comments" ADD COLUMN     "unread_by_ids" TEXT[] DEFAULT ARRAY[]::TEXT[];

-- AlterTable
ALTER TABLE "scenarios" ADD COLUMN     "left_out_ids" INTEGER[] DEFAULT ARRAY[]::INTEGER[];

-- AlterTable
ALTER TABLE "submissions" ADD COLUMN     "dismissed_at" TIMESTAMPTZ(3),
ADD COLUMN     "superseded_by_id" TEXT;

-- AddForeignKey
ALTER TABLE "submissions" ADD CONSTRAINT "submissions_superseded_by_id_fkey" FOREIGN KEY ("superseded_by_id") REFERENCES "submissions"("id") ON DELETE SET NULL ON UPDATE CASCADE;

-- Submissions that still wait, though a later one from their scenario was approved, end as that approval would end them now.
WITH superseded AS (
  SELECT DISTINCT ON (older.id) older.id, older.firm_id, older.plan_id, older_plan.name AS plan, s.id AS scenario_id,
    s.name AS scenario, approved.id AS approved_id, approved_plan.name AS approved_plan, approved.decided_by_id,
    approved.decided_at
  FROM submissions older
  JOIN plans older_plan ON older_plan.id = older.plan_id
  JOIN scenarios s ON s.id = older_plan.scenario_id
  JOIN plans approved_plan ON approved_plan.scenario_id = s.id
  JOIN submissions approved ON approved.plan_id = approved_plan.id AND approved.state = 'APPROVED'
  WHERE older.state = 'PENDING' AND (older.submitted_at, older.id) < (approved.submitted_at, approved.id)
  ORDER BY older.id, approved.decided_at
), logged AS (
  INSERT INTO audit_events (firm_id, kind, message, detail)
  SELECT firm_id, 'PLAN_WITHDRAWN',
    format('"%s" of "%s" was superseded by the approval of "%s".', plan, scenario, approved_plan),
    jsonb_build_object('planId', plan_id, 'plan', plan, 'scenarioId', scenario_id, 'scenario', scenario, 'note', '',
      'supersededBy', approved_plan)
  FROM superseded
)
UPDATE submissions
SET state = 'WITHDRAWN', superseded_by_id = superseded.approved_id, decided_by_id = superseded.decided_by_id,
  decided_at = superseded.decided_at, decision_note = format('Superseded by the approval of "%s".', approved_plan)
FROM superseded WHERE submissions.id = superseded.id;

-- A lock that only they kept goes with them. One that was set after the scenario's last decision stays.
WITH unlocked AS (
  UPDATE scenarios SET locked_at = NULL, locked_by_id = NULL
  FROM (
    SELECT scenario_id, max(decided_at) AS decided_at FROM submissions JOIN plans ON plans.id = plan_id
    GROUP BY scenario_id HAVING count(superseded_by_id) > 0 AND NOT bool_or(state = 'PENDING')
  ) reviewed
  WHERE scenarios.id = reviewed.scenario_id AND scenarios.locked_at <= reviewed.decided_at
  RETURNING id, firm_id, name
)
INSERT INTO audit_events (firm_id, kind, message, detail)
SELECT firm_id, 'SCENARIO_UNLOCKED', format('Unlocked "%s", since none of its plans waits for review.', name),
  jsonb_build_object('scenarioId', id, 'scenario', name)
FROM unlocked;
