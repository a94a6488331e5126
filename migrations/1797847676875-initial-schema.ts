import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class InitialSchema1797847676875 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "installation_keys" (
        "purpose" text NOT NULL,
        "sealed_key" bytea NOT NULL,
        CONSTRAINT "installation_keys_pkey" PRIMARY KEY ("purpose")
      );

      CREATE TABLE "worker_leases" (
        "pool_id" text NOT NULL,
        "expires_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "worker_leases_pkey" PRIMARY KEY ("pool_id")
      );

      CREATE TABLE "audit_entries" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid,
        "action" text NOT NULL,
        "summary" text NOT NULL,
        "actor_id" uuid,
        "actor_name" text NOT NULL,
        "subject_id" text NOT NULL,
        "request_id" text,
        "occurred_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "audit_entries_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "audit_entries_by_tenant"
        ON "audit_entries"  ("tenant_id", "occurred_at", "id");

      CREATE INDEX "audit_entries_by_workspace"
        ON "audit_entries"  ("workspace_id", "occurred_at", "id");

      CREATE TABLE "invitations" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "code_hash" bytea NOT NULL,
        "name" text NOT NULL,
        "role" text NOT NULL,
        "tenant_ids" uuid array,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "expires_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "accepted_at" TIMESTAMP WITH TIME ZONE,
        "revoked_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "invitations_by_code" UNIQUE ("code_hash"),
        CONSTRAINT "invitations_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "invitations_by_workspace"
        ON "invitations"  ("workspace_id", "created_at");

      CREATE TABLE "workspaces" (
        "id" uuid NOT NULL,
        "name" text NOT NULL,
        "slug" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "archived_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "workspaces_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "api_tokens" (
        "id" uuid NOT NULL,
        "user_id" uuid NOT NULL,
        "workspace_id" uuid,
        "hash" bytea NOT NULL,
        "name" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "expires_at" TIMESTAMP WITH TIME ZONE,
        "revoked_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "api_tokens_by_hash" UNIQUE ("hash"),
        CONSTRAINT "api_tokens_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "api_tokens_by_user"
        ON "api_tokens"  ("user_id", "created_at");

      CREATE TABLE "users" (
        "id" uuid NOT NULL,
        "display_name" text NOT NULL,
        "kind" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "users_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "memberships" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "user_id" uuid NOT NULL,
        "role" text NOT NULL,
        "covers_all_tenants" boolean NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "memberships_in_workspace" UNIQUE ("workspace_id", "id"),
        CONSTRAINT "memberships_once" UNIQUE ("user_id", "workspace_id"),
        CONSTRAINT "memberships_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "membership_tenants" (
        "membership_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        CONSTRAINT "membership_tenants_pkey" PRIMARY KEY ("membership_id", "tenant_id")
      );

      CREATE INDEX "membership_tenants_by_tenant"
        ON "membership_tenants"  ("tenant_id");

      CREATE TABLE "user_identities" (
        "issuer" text NOT NULL,
        "subject" text NOT NULL,
        "user_id" uuid NOT NULL,
        CONSTRAINT "user_identities_pkey" PRIMARY KEY ("issuer", "subject")
      );

      CREATE TABLE "tenants" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "name" text NOT NULL,
        "external_id" text,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "archived_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "tenants_with_directory" UNIQUE ("id", "external_id"),
        CONSTRAINT "tenants_in_workspace" UNIQUE ("workspace_id", "id"),
        CONSTRAINT "tenants_pkey" PRIMARY KEY ("id")
      );

      CREATE UNIQUE INDEX "tenants_one_per_directory"
        ON "tenants"  ("workspace_id", "external_id");

      CREATE TABLE "operation_runs" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid,
        "type" text NOT NULL,
        "work_key" text NOT NULL,
        "status" text NOT NULL,
        "outcome" text NOT NULL,
        "reason_code" text,
        "initiator_id" uuid,
        "initiator_name" text NOT NULL,
        "joiner_ids" uuid array NOT NULL DEFAULT '{}',
        "input" json NOT NULL,
        "output" json,
        "progress" json,
        "counts" json NOT NULL,
        "stored_failures" json NOT NULL,
        "failure_count" integer NOT NULL,
        "attempt_count" integer NOT NULL,
        "is_background" boolean NOT NULL DEFAULT false,
        "is_cancellable" boolean NOT NULL DEFAULT true,
        "is_resumable" boolean NOT NULL DEFAULT true,
        "is_parked" boolean NOT NULL DEFAULT false,
        "is_superseded" boolean NOT NULL DEFAULT false,
        "due_at" TIMESTAMP WITH TIME ZONE,
        "heartbeat_at" TIMESTAMP WITH TIME ZONE,
        "lease_expires_at" TIMESTAMP WITH TIME ZONE,
        "reconciled_at" TIMESTAMP WITH TIME ZONE,
        "reconciliation_reason_code" text,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "started_at" TIMESTAMP WITH TIME ZONE,
        "completed_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "operation_runs_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "operation_runs_unsettled"
        ON "operation_runs"  ("workspace_id", "tenant_id", "outcome")
        WHERE outcome IN ('FAILED', 'BLOCKED', 'PARTIALLY_SUCCEEDED', 'SKIPPED') AND NOT is_superseded;

      CREATE INDEX "operation_runs_active"
        ON "operation_runs"  ("status", "tenant_id")
        WHERE status <> 'COMPLETED';

      CREATE UNIQUE INDEX "operation_runs_one_active"
        ON "operation_runs"  ("work_key")
        WHERE status <> 'COMPLETED';

      CREATE INDEX "operation_runs_by_workspace"
        ON "operation_runs"  ("workspace_id", "created_at", "id");

      CREATE INDEX "operation_runs_by_tenant"
        ON "operation_runs"  ("tenant_id", "created_at", "id");

      CREATE TABLE "provider_connections" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "directory_id" text NOT NULL,
        "cloud" text NOT NULL,
        "client_id" text NOT NULL,
        "credential_kind" text NOT NULL,
        "sealed_credential" bytea NOT NULL,
        "excluded_policy_types" text array NOT NULL DEFAULT '{}',
        "revision" integer NOT NULL,
        "certificate_thumbprint" text,
        "certificate_expires_at" TIMESTAMP WITH TIME ZONE,
        "status" text NOT NULL,
        "reason_code" text,
        "granted_permissions" text array,
        "missing_permissions" text array,
        "checked_at" TIMESTAMP WITH TIME ZONE,
        "connected_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "provider_connections_one_per_tenant" UNIQUE ("tenant_id"),
        CONSTRAINT "provider_connections_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "notifications" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid,
        "user_id" uuid NOT NULL,
        "operation_run_id" uuid NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "read_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "notifications_one_per_run_and_user" UNIQUE ("operation_run_id", "user_id"),
        CONSTRAINT "notifications_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "notifications_unread"
        ON "notifications"  ("user_id", "created_at", "id")
        WHERE read_at IS NULL;

      CREATE INDEX "notifications_by_user"
        ON "notifications"  ("user_id", "created_at", "id");

      CREATE TABLE "policy_version_authors" (
        "policy_version_id" uuid NOT NULL,
        "name" text NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "changed_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "policy_version_authors_pkey" PRIMARY KEY ("policy_version_id", "name")
      );

      CREATE TABLE "policy_versions" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "policy_id" uuid NOT NULL,
        "version_number" integer NOT NULL,
        "policy_type" text NOT NULL,
        "subtype" text,
        "external_id" text,
        "display_name" text NOT NULL,
        "platform" text,
        "content_hash" text NOT NULL,
        "evidence" json NOT NULL,
        "assignment_count" integer,
        "protected_value_count" integer NOT NULL,
        "payload" json NOT NULL,
        "assignments" json,
        "named_references" json NOT NULL,
        "sealed_secrets" bytea,
        "captured_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "policy_versions_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "policy_versions_numbered" UNIQUE ("policy_id", "version_number"),
        CONSTRAINT "policy_versions_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "policy_versions_in_time"
        ON "policy_versions"  ("policy_id", "captured_at", "id");

      CREATE TABLE "policies" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "policy_type" text NOT NULL,
        "identity_hash" text NOT NULL,
        "external_id" text,
        "display_name" text NOT NULL,
        "platform" text,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "policies_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "policies_by_identity" UNIQUE ("tenant_id", "policy_type", "identity_hash"),
        CONSTRAINT "policies_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "backup_sets" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "directory_id" text,
        "operation_run_id" uuid,
        "name" text NOT NULL,
        "source" text NOT NULL,
        "item_count" integer NOT NULL,
        "policy_types" json NOT NULL,
        "unread_coverage" json NOT NULL,
        "unreadable_file_count" integer NOT NULL,
        "file_notes" json NOT NULL,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "completed_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "archived_at" TIMESTAMP WITH TIME ZONE,
        "pinned_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "backup_sets_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "backup_sets_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "backup_sets_by_run"
        ON "backup_sets"  ("operation_run_id");

      CREATE INDEX "backup_sets_by_tenant"
        ON "backup_sets"  ("tenant_id", "completed_at", "id");

      CREATE TABLE "backup_items" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "backup_set_id" uuid NOT NULL,
        "policy_version_id" uuid NOT NULL,
        "content_complete" boolean,
        "assignments_fetch_failed" boolean NOT NULL,
        "has_orphaned_assignments" boolean NOT NULL,
        "has_integrity_warning" boolean NOT NULL,
        CONSTRAINT "backup_items_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "backup_items_flagged"
        ON "backup_items"  ("backup_set_id")
        WHERE content_complete IS NOT TRUE OR assignments_fetch_failed OR has_orphaned_assignments OR has_integrity_warning;

      CREATE INDEX "backup_items_by_version"
        ON "backup_items"  ("policy_version_id");

      CREATE INDEX "backup_items_by_set"
        ON "backup_items"  ("backup_set_id");

      CREATE TABLE "uploads" (
        "id" uuid NOT NULL,
        "user_id" uuid NOT NULL,
        "byte_count" integer,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "uploads_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "uploads_by_age"
        ON "uploads"  ("created_at");

      CREATE TABLE "upload_chunks" (
        "upload_id" uuid NOT NULL,
        "position" integer NOT NULL,
        "sealed_content" bytea NOT NULL,
        CONSTRAINT "upload_chunks_pkey" PRIMARY KEY ("upload_id", "position")
      );

      CREATE TABLE "inventory_items" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "policy_type" text NOT NULL,
        "external_id" text NOT NULL,
        "display_name" text NOT NULL,
        "subtype" text,
        "platform" text,
        "first_seen_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "last_seen_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "last_seen_run_id" uuid,
        "gone_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "inventory_items_once" UNIQUE ("tenant_id", "policy_type", "external_id"),
        CONSTRAINT "inventory_items_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "inventory_items_by_run"
        ON "inventory_items"  ("last_seen_run_id");

      CREATE TABLE "backup_schedules" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "name" text NOT NULL,
        "is_enabled" boolean NOT NULL,
        "frequency" text NOT NULL,
        "days_of_week" text array NOT NULL,
        "time_of_day" text NOT NULL,
        "timezone" text NOT NULL,
        "policy_types" text array,
        "next_run_at" TIMESTAMP WITH TIME ZONE,
        "first_due_at" TIMESTAMP WITH TIME ZONE,
        "last_succeeded_at" TIMESTAMP WITH TIME ZONE,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "backup_schedules_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "backup_schedules_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "backup_schedules_by_next_run"
        ON "backup_schedules"  ("next_run_at");

      CREATE TABLE "schedule_runs" (
        "operation_run_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "backup_schedule_id" uuid NOT NULL,
        "scheduled_for" TIMESTAMP WITH TIME ZONE,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "schedule_runs_one_per_slot" UNIQUE ("backup_schedule_id", "scheduled_for"),
        CONSTRAINT "schedule_runs_pkey" PRIMARY KEY ("operation_run_id")
      );

      CREATE INDEX "schedule_runs_in_time"
        ON "schedule_runs"  ("backup_schedule_id", "created_at");

      CREATE TABLE "restore_items" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "restore_run_id" uuid NOT NULL,
        "source_tenant_id" uuid NOT NULL,
        "audience_tenant_id" uuid NOT NULL,
        "policy_version_id" uuid,
        "pinned_external_id" text,
        "expected_digest" text,
        "policy_type" text NOT NULL,
        "display_name" text NOT NULL,
        "stored_checks" json NOT NULL,
        "is_blocked" boolean NOT NULL,
        "action" text,
        "preview_digest" text,
        "stored_changes" json NOT NULL,
        "target_external_id" text,
        "outcome" text NOT NULL,
        "assignment_outcome" text NOT NULL,
        "verification" text,
        "stored_remaining_changes" json NOT NULL,
        "previous_version_id" uuid,
        "result_digest" text,
        "reason_code" text,
        "message" text,
        CONSTRAINT "restore_items_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "restore_items_by_previous_version"
        ON "restore_items"  ("previous_version_id");

      CREATE INDEX "restore_items_by_version"
        ON "restore_items"  ("policy_version_id");

      CREATE INDEX "restore_items_by_restore"
        ON "restore_items"  ("restore_run_id");

      CREATE TABLE "restore_runs" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "source_tenant_id" uuid NOT NULL,
        "backup_set_id" uuid,
        "safety_backup_set_id" uuid,
        "undoes_restore_run_id" uuid,
        "operation_run_id" uuid,
        "origin" text NOT NULL,
        "status" text NOT NULL,
        "is_dry_run" boolean NOT NULL,
        "scope" json NOT NULL,
        "scope_revision" integer NOT NULL,
        "item_count" integer NOT NULL,
        "check_basis" json,
        "preview_basis" json,
        "execution_safety_snapshot" json,
        "tally" json,
        "reason_code" text,
        "requested_by" text NOT NULL,
        "executed_by" text,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "started_at" TIMESTAMP WITH TIME ZONE,
        "completed_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "restore_runs_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "restore_runs_pkey" PRIMARY KEY ("id")
      );

      CREATE UNIQUE INDEX "restore_runs_one_writing"
        ON "restore_runs"  ("tenant_id")
        WHERE status IN ('QUEUED', 'RUNNING') AND NOT is_dry_run;

      CREATE INDEX "restore_runs_by_safety_set"
        ON "restore_runs"  ("safety_backup_set_id");

      CREATE INDEX "restore_runs_by_set"
        ON "restore_runs"  ("backup_set_id");

      CREATE INDEX "restore_runs_by_run"
        ON "restore_runs"  ("operation_run_id");

      CREATE INDEX "restore_runs_by_completion"
        ON "restore_runs"  ("tenant_id", "completed_at", "id");

      CREATE INDEX "restore_runs_by_tenant"
        ON "restore_runs"  ("tenant_id", "created_at", "id");

      CREATE TABLE "restore_links" (
        "tenant_id" uuid NOT NULL,
        "source_policy_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "directory_id" text NOT NULL,
        "target_external_id" text NOT NULL,
        CONSTRAINT "restore_links_pkey" PRIMARY KEY ("tenant_id", "source_policy_id")
      );

      CREATE INDEX "restore_links_by_source"
        ON "restore_links"  ("source_policy_id");

      CREATE TABLE "tenant_write_grants" (
        "tenant_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        CONSTRAINT "tenant_write_grants_pkey" PRIMARY KEY ("tenant_id")
      );

      CREATE TABLE "retention_policies" (
        "tenant_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "keep_last" integer NOT NULL,
        "keep_daily" integer NOT NULL,
        "keep_weekly" integer NOT NULL,
        "keep_monthly" integer NOT NULL,
        "keep_version_days" integer NOT NULL,
        "keep_run_days" integer NOT NULL,
        CONSTRAINT "retention_policies_pkey" PRIMARY KEY ("tenant_id")
      );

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
        "is_still_present" boolean NOT NULL,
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

      CREATE INDEX "findings_outstanding"
        ON "findings"  ("tenant_id")
        WHERE (status NOT IN ('RESOLVED', 'CLOSED') OR is_still_present);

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
        "source_backup_set_id" uuid,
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

      CREATE INDEX "baseline_snapshots_by_source_set"
        ON "baseline_snapshots"  ("source_backup_set_id");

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

      CREATE TABLE "evidence_snapshots" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "frozen_dimensions" json NOT NULL,
        "tables" json NOT NULL,
        CONSTRAINT "evidence_snapshots_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "evidence_snapshots_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "evidence_snapshots_by_run"
        ON "evidence_snapshots"  ("operation_run_id");

      CREATE INDEX "evidence_snapshots_by_tenant"
        ON "evidence_snapshots"  ("tenant_id", "created_at", "id");

      CREATE TABLE "review_packs" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "tenant_review_id" uuid NOT NULL,
        "marking" text NOT NULL,
        "file_name" text NOT NULL,
        "byte_count" integer NOT NULL,
        "sha256" text NOT NULL,
        "content" bytea,
        "expires_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "review_packs_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "review_packs_to_empty"
        ON "review_packs"  ("expires_at")
        WHERE content IS NOT NULL;

      CREATE INDEX "review_packs_by_run"
        ON "review_packs"  ("operation_run_id");

      CREATE INDEX "review_packs_by_review"
        ON "review_packs"  ("tenant_review_id", "created_at", "id");

      CREATE TABLE "tenant_reviews" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "evidence_snapshot_id" uuid NOT NULL,
        "evidence_taken_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "status" text NOT NULL,
        "title" text NOT NULL,
        "summary" text,
        "frozen_sections" json NOT NULL,
        "notes" json NOT NULL,
        "published_by" text,
        "published_at" TIMESTAMP WITH TIME ZONE,
        "superseded_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "tenant_reviews_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "tenant_reviews_pkey" PRIMARY KEY ("id")
      );

      CREATE UNIQUE INDEX "tenant_reviews_one_published"
        ON "tenant_reviews"  ("tenant_id")
        WHERE status = 'PUBLISHED';

      CREATE INDEX "tenant_reviews_by_run"
        ON "tenant_reviews"  ("operation_run_id");

      CREATE INDEX "tenant_reviews_by_tenant"
        ON "tenant_reviews"  ("tenant_id", "created_at", "id");

      CREATE TABLE "alert_deliveries" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid,
        "rule_id" uuid,
        "destination_id" uuid,
        "destination_name" text NOT NULL,
        "event" text,
        "severity" text NOT NULL,
        "title" text NOT NULL,
        "details" text array NOT NULL,
        "subject_count" integer NOT NULL,
        "status" text NOT NULL,
        "attempt_count" integer NOT NULL,
        "released_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "next_attempt_at" TIMESTAMP WITH TIME ZONE,
        "last_attempt_at" TIMESTAMP WITH TIME ZONE,
        "response_status" integer,
        "reason_code" text,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "alert_deliveries_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "alert_deliveries_failing"
        ON "alert_deliveries"  ("tenant_id", "last_attempt_at")
        WHERE status IN ('FAILED', 'RETRYING');

      CREATE INDEX "alert_deliveries_due"
        ON "alert_deliveries"  ("next_attempt_at")
        WHERE next_attempt_at IS NOT NULL;

      CREATE INDEX "alert_deliveries_by_rule"
        ON "alert_deliveries"  ("rule_id", "tenant_id", "released_at");

      CREATE INDEX "alert_deliveries_by_workspace"
        ON "alert_deliveries"  ("workspace_id", "created_at", "id");

      CREATE TABLE "alert_destinations" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "name" text NOT NULL,
        "kind" text NOT NULL,
        "sealed_url" bytea NOT NULL,
        "sealed_signing_key" bytea,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "alert_destinations_in_workspace" UNIQUE ("workspace_id", "id"),
        CONSTRAINT "alert_destinations_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "alert_rules" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "destination_id" uuid NOT NULL,
        "name" text NOT NULL,
        "event" text NOT NULL,
        "minimum_severity" text NOT NULL,
        "tenant_ids" uuid array,
        "cooldown_minutes" integer NOT NULL,
        "is_enabled" boolean NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "alert_rules_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "alert_rules_by_workspace"
        ON "alert_rules"  ("workspace_id", "event");

      CREATE TABLE "alert_episodes" (
        "rule_id" uuid NOT NULL,
        "key" text NOT NULL,
        "raised_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "alert_episodes_pkey" PRIMARY KEY ("rule_id", "key")
      );

      CREATE TABLE "setting_index_entries" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "terms" bigint array NOT NULL,
        "settings" json NOT NULL,
        CONSTRAINT "setting_index_entries_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "setting_index_entries_by_term"
        ON "setting_index_entries" USING gin ("terms");

      CREATE TABLE "indexed_backup_sets" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        CONSTRAINT "indexed_backup_sets_pkey" PRIMARY KEY ("id")
      );

      CREATE TABLE "remembered_workspaces" (
        "user_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        CONSTRAINT "remembered_workspaces_pkey" PRIMARY KEY ("user_id")
      );

      CREATE TABLE "remembered_tenants" (
        "user_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        CONSTRAINT "remembered_tenants_pkey" PRIMARY KEY ("user_id", "workspace_id")
      );

      CREATE TABLE "saved_filters" (
        "user_id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "list" text NOT NULL,
        "tenant_id" uuid,
        "filter" json NOT NULL,
        CONSTRAINT "saved_filters_pkey" PRIMARY KEY ("user_id", "workspace_id", "list")
      );

      CREATE TABLE "graph_throttling" (
        "hour" TIMESTAMP WITH TIME ZONE NOT NULL,
        "calls" integer NOT NULL,
        CONSTRAINT "graph_throttling_pkey" PRIMARY KEY ("hour")
      );

      ALTER TABLE "audit_entries"
        ADD CONSTRAINT "audit_entries_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "audit_entries"
        ADD CONSTRAINT "audit_entries_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "invitations"
        ADD CONSTRAINT "invitations_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "api_tokens"
        ADD CONSTRAINT "api_tokens_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "api_tokens"
        ADD CONSTRAINT "api_tokens_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "memberships"
        ADD CONSTRAINT "memberships_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "memberships"
        ADD CONSTRAINT "memberships_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "membership_tenants"
        ADD CONSTRAINT "membership_tenants_membership_id_fkey"
        FOREIGN KEY ("workspace_id", "membership_id")
        REFERENCES "memberships"("workspace_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "membership_tenants"
        ADD CONSTRAINT "membership_tenants_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "user_identities"
        ADD CONSTRAINT "user_identities_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "tenants"
        ADD CONSTRAINT "tenants_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "operation_runs"
        ADD CONSTRAINT "operation_runs_initiator_id_fkey"
        FOREIGN KEY ("initiator_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "operation_runs"
        ADD CONSTRAINT "operation_runs_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "operation_runs"
        ADD CONSTRAINT "operation_runs_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "provider_connections"
        ADD CONSTRAINT "tenants_directory_in_use"
        FOREIGN KEY ("tenant_id", "directory_id")
        REFERENCES "tenants"("id","external_id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "provider_connections"
        ADD CONSTRAINT "provider_connections_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "notifications"
        ADD CONSTRAINT "notifications_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "notifications"
        ADD CONSTRAINT "notifications_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "notifications"
        ADD CONSTRAINT "notifications_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "notifications"
        ADD CONSTRAINT "notifications_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "policy_version_authors"
        ADD CONSTRAINT "policy_version_authors_policy_version_id_fkey"
        FOREIGN KEY ("tenant_id", "policy_version_id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "policy_version_authors"
        ADD CONSTRAINT "policy_version_authors_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "policy_versions"
        ADD CONSTRAINT "policy_versions_policy_id_fkey"
        FOREIGN KEY ("tenant_id", "policy_id")
        REFERENCES "policies"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "policy_versions"
        ADD CONSTRAINT "policy_versions_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "policies"
        ADD CONSTRAINT "policies_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "backup_sets"
        ADD CONSTRAINT "tenants_directory_backed_up"
        FOREIGN KEY ("tenant_id", "directory_id")
        REFERENCES "tenants"("id","external_id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "backup_sets"
        ADD CONSTRAINT "backup_sets_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "backup_sets"
        ADD CONSTRAINT "backup_sets_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "backup_items"
        ADD CONSTRAINT "backup_items_policy_version_id_fkey"
        FOREIGN KEY ("tenant_id", "policy_version_id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "backup_items"
        ADD CONSTRAINT "backup_items_backup_set_id_fkey"
        FOREIGN KEY ("tenant_id", "backup_set_id")
        REFERENCES "backup_sets"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "backup_items"
        ADD CONSTRAINT "backup_items_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "uploads"
        ADD CONSTRAINT "uploads_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "upload_chunks"
        ADD CONSTRAINT "upload_chunks_upload_id_fkey"
        FOREIGN KEY ("upload_id")
        REFERENCES "uploads"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "inventory_items"
        ADD CONSTRAINT "inventory_items_last_seen_run_id_fkey"
        FOREIGN KEY ("last_seen_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "inventory_items"
        ADD CONSTRAINT "inventory_items_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "backup_schedules"
        ADD CONSTRAINT "backup_schedules_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "schedule_runs"
        ADD CONSTRAINT "schedule_runs_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "schedule_runs"
        ADD CONSTRAINT "schedule_runs_backup_schedule_id_fkey"
        FOREIGN KEY ("tenant_id", "backup_schedule_id")
        REFERENCES "backup_schedules"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "schedule_runs"
        ADD CONSTRAINT "schedule_runs_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_items"
        ADD CONSTRAINT "restore_items_previous_version_id_fkey"
        FOREIGN KEY ("tenant_id", "previous_version_id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_items"
        ADD CONSTRAINT "restore_items_policy_version_id_fkey"
        FOREIGN KEY ("source_tenant_id", "policy_version_id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_items"
        ADD CONSTRAINT "restore_items_source_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "source_tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_items"
        ADD CONSTRAINT "restore_items_restore_run_id_fkey"
        FOREIGN KEY ("tenant_id", "restore_run_id")
        REFERENCES "restore_runs"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "restore_items"
        ADD CONSTRAINT "restore_items_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_runs"
        ADD CONSTRAINT "restore_runs_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "restore_runs"
        ADD CONSTRAINT "restore_runs_undoes_restore_run_id_fkey"
        FOREIGN KEY ("tenant_id", "undoes_restore_run_id")
        REFERENCES "restore_runs"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_runs"
        ADD CONSTRAINT "restore_runs_safety_backup_set_id_fkey"
        FOREIGN KEY ("tenant_id", "safety_backup_set_id")
        REFERENCES "backup_sets"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_runs"
        ADD CONSTRAINT "restore_runs_backup_set_id_fkey"
        FOREIGN KEY ("source_tenant_id", "backup_set_id")
        REFERENCES "backup_sets"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_runs"
        ADD CONSTRAINT "restore_runs_source_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "source_tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_runs"
        ADD CONSTRAINT "restore_runs_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_links"
        ADD CONSTRAINT "tenants_directory_restored_to"
        FOREIGN KEY ("tenant_id", "directory_id")
        REFERENCES "tenants"("id","external_id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_links"
        ADD CONSTRAINT "restore_links_source_policy_id_fkey"
        FOREIGN KEY ("source_policy_id")
        REFERENCES "policies"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "restore_links"
        ADD CONSTRAINT "restore_links_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "tenant_write_grants"
        ADD CONSTRAINT "tenant_write_grants_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "retention_policies"
        ADD CONSTRAINT "retention_policies_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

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
        ADD CONSTRAINT "baseline_snapshots_source_backup_set_id_fkey"
        FOREIGN KEY ("source_backup_set_id")
        REFERENCES "backup_sets"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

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

      ALTER TABLE "evidence_snapshots"
        ADD CONSTRAINT "evidence_snapshots_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "evidence_snapshots"
        ADD CONSTRAINT "evidence_snapshots_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "review_packs"
        ADD CONSTRAINT "review_packs_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "review_packs"
        ADD CONSTRAINT "review_packs_tenant_review_id_fkey"
        FOREIGN KEY ("tenant_id", "tenant_review_id")
        REFERENCES "tenant_reviews"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "review_packs"
        ADD CONSTRAINT "review_packs_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "tenant_reviews"
        ADD CONSTRAINT "tenant_reviews_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "tenant_reviews"
        ADD CONSTRAINT "tenant_reviews_evidence_snapshot_id_fkey"
        FOREIGN KEY ("tenant_id", "evidence_snapshot_id")
        REFERENCES "evidence_snapshots"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "tenant_reviews"
        ADD CONSTRAINT "tenant_reviews_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "alert_deliveries"
        ADD CONSTRAINT "alert_deliveries_destination_id_fkey"
        FOREIGN KEY ("destination_id")
        REFERENCES "alert_destinations"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "alert_deliveries"
        ADD CONSTRAINT "alert_deliveries_rule_id_fkey"
        FOREIGN KEY ("rule_id")
        REFERENCES "alert_rules"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "alert_deliveries"
        ADD CONSTRAINT "alert_deliveries_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "alert_deliveries"
        ADD CONSTRAINT "alert_deliveries_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "alert_destinations"
        ADD CONSTRAINT "alert_destinations_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "alert_rules"
        ADD CONSTRAINT "alert_rules_destination_id_fkey"
        FOREIGN KEY ("workspace_id", "destination_id")
        REFERENCES "alert_destinations"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "alert_rules"
        ADD CONSTRAINT "alert_rules_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "alert_episodes"
        ADD CONSTRAINT "alert_episodes_rule_id_fkey"
        FOREIGN KEY ("rule_id")
        REFERENCES "alert_rules"("id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "setting_index_entries"
        ADD CONSTRAINT "setting_index_entries_id_fkey"
        FOREIGN KEY ("tenant_id", "id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "setting_index_entries"
        ADD CONSTRAINT "setting_index_entries_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "indexed_backup_sets"
        ADD CONSTRAINT "indexed_backup_sets_id_fkey"
        FOREIGN KEY ("tenant_id", "id")
        REFERENCES "backup_sets"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "indexed_backup_sets"
        ADD CONSTRAINT "indexed_backup_sets_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "remembered_workspaces"
        ADD CONSTRAINT "remembered_workspaces_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "remembered_workspaces"
        ADD CONSTRAINT "remembered_workspaces_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "remembered_tenants"
        ADD CONSTRAINT "remembered_tenants_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "remembered_tenants"
        ADD CONSTRAINT "remembered_tenants_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "saved_filters"
        ADD CONSTRAINT "saved_filters_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "saved_filters"
        ADD CONSTRAINT "saved_filters_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "saved_filters"
        ADD CONSTRAINT "saved_filters_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;
    `);
  }
}
