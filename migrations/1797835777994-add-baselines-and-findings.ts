import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddBaselinesAndFindings1797835777994 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "finding_exceptions" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "finding_id" uuid NOT NULL,
        "policy_version_id" uuid,
        "status" text NOT NULL,
        "reason" text NOT NULL,
        "expires_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "review_due_at" TIMESTAMP WITH TIME ZONE,
        "requester_id" uuid,
        "requested_by" text NOT NULL,
        "requested_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "decided_by" text,
        "decided_at" TIMESTAMP WITH TIME ZONE,
        "decision_note" text,
        CONSTRAINT "finding_exceptions_pkey" PRIMARY KEY ("id")
      );

      CREATE UNIQUE INDEX "finding_exceptions_one_live"
        ON "finding_exceptions"  ("finding_id", "status")
        WHERE status IN ('PENDING', 'APPROVED');

      CREATE INDEX "finding_exceptions_by_version"
        ON "finding_exceptions"  ("policy_version_id");

      CREATE INDEX "finding_exceptions_by_workspace"
        ON "finding_exceptions"  ("workspace_id", "requested_at");

      CREATE INDEX "finding_exceptions_by_finding"
        ON "finding_exceptions"  ("finding_id", "requested_at");

      CREATE TABLE "findings" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "scope_key" text NOT NULL,
        "subject_key" text NOT NULL,
        "finding_type" text NOT NULL,
        "status" text NOT NULL,
        "severity" text NOT NULL,
        "severity_pinned" boolean NOT NULL,
        "change_kind" text NOT NULL,
        "subject_name" text NOT NULL,
        "policy_type" text NOT NULL,
        "changes" json NOT NULL,
        "change_count" integer NOT NULL,
        "marks" text array NOT NULL,
        "still_present" boolean NOT NULL,
        "baseline_version_id" uuid,
        "current_version_id" uuid,
        "current_operation_run_id" uuid,
        "assignee_id" uuid,
        "due_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "first_seen_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "last_seen_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "opened_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "findings_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "findings_by_identity" UNIQUE ("tenant_id", "scope_key", "subject_key"),
        CONSTRAINT "findings_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "findings_by_run"
        ON "findings"  ("current_operation_run_id");

      CREATE INDEX "findings_by_baseline_version"
        ON "findings"  ("baseline_version_id");

      CREATE INDEX "findings_by_current_version"
        ON "findings"  ("current_version_id");

      CREATE INDEX "findings_by_workspace"
        ON "findings"  ("workspace_id", "status", "due_at");

      CREATE TABLE "finding_events" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "finding_id" uuid NOT NULL,
        "status" text NOT NULL,
        "summary" text NOT NULL,
        "note" text,
        "actor_name" text NOT NULL,
        "occurred_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "finding_events_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "finding_events_by_finding"
        ON "finding_events"  ("finding_id", "occurred_at", "id");

      CREATE TABLE "finding_settings" (
        "workspace_id" uuid NOT NULL,
        "critical_due_days" integer NOT NULL,
        "high_due_days" integer NOT NULL,
        "medium_due_days" integer NOT NULL,
        "low_due_days" integer NOT NULL,
        "allow_self_approval" boolean NOT NULL,
        CONSTRAINT "finding_settings_pkey" PRIMARY KEY ("workspace_id")
      );

      CREATE TABLE "baseline_assignments" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "profile_id" uuid NOT NULL,
        "assigned_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "latest_run_id" uuid,
        "compared_at" TIMESTAMP WITH TIME ZONE,
        "evidence_as_of" TIMESTAMP WITH TIME ZONE,
        "compared_revision" integer,
        "subject_count" integer,
        "matching_count" integer,
        "gap_count" integer,
        CONSTRAINT "baseline_assignments_one_per_tenant" UNIQUE ("tenant_id"),
        CONSTRAINT "baseline_assignments_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "baseline_assignments_by_run"
        ON "baseline_assignments"  ("latest_run_id");

      CREATE INDEX "baseline_assignments_by_profile"
        ON "baseline_assignments"  ("profile_id");

      CREATE TABLE "baseline_profiles" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "name" text NOT NULL,
        "policy_types" text array,
        "ignored_settings" text array NOT NULL,
        "compare_assignments" boolean NOT NULL,
        "report_unexpected" boolean NOT NULL,
        "missing_severity" text NOT NULL,
        "different_severity" text NOT NULL,
        "unexpected_severity" text NOT NULL,
        "active_snapshot_id" uuid,
        "revision" integer NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "archived_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "baseline_profiles_in_workspace" UNIQUE ("workspace_id", "id"),
        CONSTRAINT "baseline_profiles_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "baseline_evidence_gaps" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "assignment_id" uuid NOT NULL,
        "reason_code" text NOT NULL,
        "subject_name" text NOT NULL,
        "policy_type" text,
        "detail" text NOT NULL,
        CONSTRAINT "baseline_evidence_gaps_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "baseline_evidence_gaps_by_assignment"
        ON "baseline_evidence_gaps"  ("assignment_id");

      CREATE TABLE "baseline_snapshots" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "profile_id" uuid NOT NULL,
        "source_tenant_id" uuid NOT NULL,
        "source_directory_id" text,
        "item_count" integer NOT NULL,
        "policy_types" text array NOT NULL,
        "read_policy_types" text array NOT NULL,
        "failed_policy_types" text array NOT NULL,
        "unreadable_file_names" text array NOT NULL,
        "captured_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "baseline_snapshots_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "baseline_snapshots_by_profile"
        ON "baseline_snapshots"  ("profile_id", "created_at", "id");

      CREATE TABLE "baseline_items" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "snapshot_id" uuid NOT NULL,
        "policy_version_id" uuid NOT NULL,
        "policy_type" text NOT NULL,
        "display_name" text NOT NULL,
        CONSTRAINT "baseline_items_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "baseline_items_by_version"
        ON "baseline_items"  ("policy_version_id");

      CREATE INDEX "baseline_items_by_snapshot"
        ON "baseline_items"  ("snapshot_id");

      ALTER TABLE "finding_exceptions"
        ADD CONSTRAINT "finding_exceptions_requester_id_fkey"
        FOREIGN KEY ("requester_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "finding_exceptions"
        ADD CONSTRAINT "finding_exceptions_policy_version_id_fkey"
        FOREIGN KEY ("tenant_id", "policy_version_id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "finding_exceptions"
        ADD CONSTRAINT "finding_exceptions_finding_id_fkey"
        FOREIGN KEY ("tenant_id", "finding_id")
        REFERENCES "findings"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "finding_exceptions"
        ADD CONSTRAINT "finding_exceptions_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "findings"
        ADD CONSTRAINT "findings_assignee_id_fkey"
        FOREIGN KEY ("assignee_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "findings"
        ADD CONSTRAINT "findings_current_operation_run_id_fkey"
        FOREIGN KEY ("current_operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "findings"
        ADD CONSTRAINT "findings_baseline_version_id_fkey"
        FOREIGN KEY ("baseline_version_id")
        REFERENCES "policy_versions"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "findings"
        ADD CONSTRAINT "findings_current_version_id_fkey"
        FOREIGN KEY ("tenant_id", "current_version_id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "findings"
        ADD CONSTRAINT "findings_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "finding_events"
        ADD CONSTRAINT "finding_events_finding_id_fkey"
        FOREIGN KEY ("tenant_id", "finding_id")
        REFERENCES "findings"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "finding_events"
        ADD CONSTRAINT "finding_events_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "finding_settings"
        ADD CONSTRAINT "finding_settings_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_assignments"
        ADD CONSTRAINT "baseline_assignments_latest_run_id_fkey"
        FOREIGN KEY ("latest_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "baseline_assignments"
        ADD CONSTRAINT "baseline_assignments_profile_id_fkey"
        FOREIGN KEY ("workspace_id", "profile_id")
        REFERENCES "baseline_profiles"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_assignments"
        ADD CONSTRAINT "baseline_assignments_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_profiles"
        ADD CONSTRAINT "baseline_profiles_active_snapshot_id_fkey"
        FOREIGN KEY ("active_snapshot_id")
        REFERENCES "baseline_snapshots"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_profiles"
        ADD CONSTRAINT "baseline_profiles_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_evidence_gaps"
        ADD CONSTRAINT "baseline_evidence_gaps_assignment_id_fkey"
        FOREIGN KEY ("assignment_id")
        REFERENCES "baseline_assignments"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "baseline_evidence_gaps"
        ADD CONSTRAINT "baseline_evidence_gaps_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_snapshots"
        ADD CONSTRAINT "baseline_snapshots_source_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "source_tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_snapshots"
        ADD CONSTRAINT "baseline_snapshots_profile_id_fkey"
        FOREIGN KEY ("workspace_id", "profile_id")
        REFERENCES "baseline_profiles"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_items"
        ADD CONSTRAINT "baseline_items_policy_version_id_fkey"
        FOREIGN KEY ("policy_version_id")
        REFERENCES "policy_versions"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "baseline_items"
        ADD CONSTRAINT "baseline_items_snapshot_id_fkey"
        FOREIGN KEY ("snapshot_id")
        REFERENCES "baseline_snapshots"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
    `);
  }
}
