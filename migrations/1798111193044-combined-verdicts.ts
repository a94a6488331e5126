import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class CombinedVerdicts1798111193044 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "lost_policies" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "earlier_backup_set_id" uuid,
        "last_seen_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "missed_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "policy_id" uuid NOT NULL,
        "policy_type" text NOT NULL,
        "display_name" text NOT NULL,
        CONSTRAINT "lost_policies_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "lost_policies_by_set"
        ON "lost_policies"  ("earlier_backup_set_id");

      CREATE INDEX "lost_policies_by_run"
        ON "lost_policies"  ("operation_run_id");

      CREATE INDEX "lost_policies_by_tenant"
        ON "lost_policies"  ("tenant_id");

      ALTER TABLE "operation_runs" RENAME COLUMN "is_superseded" TO "is_settled";

      ALTER TABLE "operation_runs"
        ADD "scope" text array;

      ALTER TABLE "operation_runs"
        ADD "dismissed_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "provider_connections"
        ADD "sealed_fallback" bytea;

      ALTER TABLE "provider_connections"
        ADD "client_secret_expires_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "provider_connections"
        ADD "status_changed_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "backup_sets"
        ADD "item_counts_by_type" json NOT NULL DEFAULT '{}';

      ALTER TABLE "backup_sets"
        ADD "gone_count" integer NOT NULL DEFAULT '0';

      ALTER TABLE "backup_sets"
        ADD "is_full" boolean NOT NULL DEFAULT false;

      ALTER TABLE "restore_runs"
        ADD "proves_nothing" boolean NOT NULL DEFAULT false;

      ALTER TABLE "restore_runs"
        ADD "is_dismissed" boolean NOT NULL DEFAULT false;

      ALTER TABLE "baseline_assignments"
        ADD "evidence_revision" integer NOT NULL DEFAULT '0';

      ALTER TABLE "baseline_assignments"
        ADD "compared_run_id" uuid;

      ALTER TABLE "baseline_assignments"
        ADD "compared_backup_set_id" uuid;

      ALTER TABLE "baseline_assignments"
        ADD "compared_evidence_revision" integer;

      ALTER TABLE "baseline_assignments"
        ADD "drift_count" integer;

      CREATE INDEX "backup_sets_full"
        ON "backup_sets"  ("tenant_id", "completed_at")
        WHERE is_full AND archived_at IS NULL;

      CREATE INDEX "baseline_assignments_by_set"
        ON "baseline_assignments"  ("compared_backup_set_id");

      ALTER TABLE "lost_policies"
        ADD CONSTRAINT "lost_policies_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "lost_policies"
        ADD CONSTRAINT "lost_policies_earlier_backup_set_id_fkey"
        FOREIGN KEY ("tenant_id", "earlier_backup_set_id")
        REFERENCES "backup_sets"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "lost_policies"
        ADD CONSTRAINT "lost_policies_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_assignments"
        ADD CONSTRAINT "baseline_assignments_compared_backup_set_id_fkey"
        FOREIGN KEY ("compared_backup_set_id")
        REFERENCES "backup_sets"("id") ON DELETE SET NULL ON UPDATE NO ACTION;
    `);
    for (const statement of [BACKUPS, RESTORES, RUNS, COMPARES]) await runner.query(statement);
  }
}

// The rest fills the new columns for what is stored already, by the rules that now write them.

/** The catalog had 36 types when these sets were made. */
const BACKUPS = `
  UPDATE backup_sets SET
    is_full = source = 'LIVE'
      AND json_array_length(policy_types) + json_array_length(unread_coverage) >= 36,
    item_counts_by_type = coalesce((
      SELECT json_object_agg(policy_type, count) FROM (
        SELECT version.policy_type, count(*) FROM backup_items item
        JOIN policy_versions version ON version.id = item.policy_version_id
        WHERE item.backup_set_id = backup_sets.id GROUP BY 1) AS counted), '{}');

  -- Items whose only warning is a secret that Microsoft gives to nobody.
  UPDATE backup_items item SET has_integrity_warning = false FROM policy_versions version
  WHERE item.has_integrity_warning AND version.id = item.policy_version_id
    AND version.evidence::text ~ '"integrityWarning": *"Only placeholders are held for these secrets'
    AND version.evidence::text NOT LIKE '%omaSettings/%';`;

const RESTORES = `
  UPDATE restore_runs restore SET proves_nothing = true
  WHERE status = 'COMPLETED' AND tally ->> 'appliedCount' = '0' AND tally ->> 'followUpCount' = '0';

  -- One that wrote nothing still counts if it covered what the restore before it left open.
  UPDATE restore_runs restore SET proves_nothing = false
  WHERE proves_nothing AND NOT is_dry_run AND (
    SELECT (earlier.status <> 'COMPLETED' OR earlier.tally ->> 'followUpCount' <> '0')
      AND (restore.scope ->> 'includeAssignments' = 'true'
        OR earlier.scope ->> 'includeAssignments' = 'false')
      AND NOT EXISTS (
        SELECT policy_type, display_name FROM restore_items WHERE restore_run_id = earlier.id
          AND (reason_code IS NOT NULL OR json_array_length(stored_checks) > 0)
        EXCEPT SELECT policy_type, display_name FROM restore_items WHERE restore_run_id = restore.id)
    FROM restore_runs earlier
    WHERE earlier.tenant_id = restore.tenant_id AND earlier.completed_at <= restore.completed_at
      AND earlier.status IN ('COMPLETED', 'PARTIAL', 'FAILED')
      AND NOT earlier.is_dry_run AND NOT earlier.proves_nothing
    ORDER BY earlier.completed_at DESC, earlier.id DESC LIMIT 1);`;

const RUNS = `
  UPDATE operation_runs run SET scope = CASE
    WHEN json_typeof(input -> 'policyTypes') = 'array'
      THEN ARRAY(SELECT json_array_elements_text(input -> 'policyTypes'))
    WHEN type = 'SCHEDULED_BACKUP'
      THEN (SELECT policy_types FROM backup_schedules WHERE id = (input ->> 'backupScheduleId')::uuid)
    WHEN type = 'BASELINE_CAPTURE' THEN ARRAY[input ->> 'profileId']
    WHEN type = 'RESTORE_EXECUTION' THEN ARRAY(
      SELECT item.policy_type || '/' || item.display_name
      FROM restore_runs restore JOIN restore_items item ON item.restore_run_id = restore.id
      WHERE restore.operation_run_id = run.id AND NOT restore.is_dry_run
        AND (item.outcome IN ('PENDING', 'REFUSED', 'FAILED', 'INTERRUPTED', 'NOT_ATTEMPTED')
          OR item.assignment_outcome IN ('FAILED', 'WITHHELD')))
    END
  WHERE outcome <> 'SUCCEEDED' AND NOT is_settled;

  UPDATE operation_runs run SET is_settled = true
  WHERE outcome IN ('FAILED', 'BLOCKED', 'PARTIALLY_SUCCEEDED', 'SKIPPED') AND NOT is_settled AND (
    scope = '{}'
    OR (outcome = 'PARTIALLY_SUCCEEDED' AND type NOT IN ('INVENTORY_SYNC', 'RESTORE_EXECUTION'))
    OR reason_code IN
      ('baseline_assignment_changed', 'compare_superseded', 'restore_draft_changed', 'schedule_deleted')
    OR (type = 'SCHEDULED_BACKUP' AND NOT EXISTS (
      SELECT FROM backup_schedules WHERE id = (input ->> 'backupScheduleId')::uuid))
    OR (type = 'BASELINE_COMPARE' AND NOT EXISTS (
      SELECT FROM baseline_assignments WHERE id = (input ->> 'assignmentId')::uuid))
    OR (type IN ('CONNECTION_VERIFICATION', 'BACKUP', 'INVENTORY_SYNC') AND NOT EXISTS (
      SELECT FROM provider_connections WHERE tenant_id = run.tenant_id)));`;

const COMPARES = `
  UPDATE baseline_assignments assignment SET
    (compared_run_id, drift_count) = (
      SELECT id, (
        SELECT sum((count ->> 'value')::int) FROM json_array_elements(counts) count
        WHERE count ->> 'key' IN ('different', 'missing'))
      FROM operation_runs
      WHERE tenant_id = assignment.tenant_id AND type = 'BASELINE_COMPARE'
        AND outcome IN ('SUCCEEDED', 'PARTIALLY_SUCCEEDED')
      ORDER BY completed_at DESC, id DESC LIMIT 1),
    compared_backup_set_id = (
      SELECT id FROM backup_sets
      WHERE tenant_id = assignment.tenant_id AND completed_at = assignment.evidence_as_of
        AND source <> 'SAFETY_COPY'
      ORDER BY id DESC LIMIT 1),
    compared_evidence_revision = 0,
    -- A later backup, import or restore was never compared. Each restore that overwrote or removed
    -- a policy left a safety copy, which counts here too.
    evidence_revision = (
      EXISTS (
        SELECT FROM backup_sets WHERE tenant_id = assignment.tenant_id
          AND completed_at > assignment.evidence_as_of AND archived_at IS NULL)
      OR EXISTS (
        SELECT FROM restore_runs WHERE tenant_id = assignment.tenant_id
          AND completed_at > assignment.evidence_as_of AND tally ->> 'appliedCount' <> '0'))::int
  WHERE compared_at IS NOT NULL;`;
