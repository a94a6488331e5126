import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class InitialSchema1797833699083 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "installation_keys" (
        "purpose" text NOT NULL,
        "sealed_key" bytea NOT NULL,
        CONSTRAINT "installation_keys_pkey" PRIMARY KEY ("purpose")
      );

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

      CREATE TABLE "backup_sets" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "name" text NOT NULL,
        "source" text NOT NULL,
        "item_count" integer NOT NULL,
        "policy_types" text array NOT NULL,
        "unread_coverage" json NOT NULL,
        "unreadable_file_count" integer NOT NULL,
        "file_notes" json NOT NULL,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "completed_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "archived_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "backup_sets_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "backup_sets_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "backup_sets_by_run"
        ON "backup_sets"  ("operation_run_id");

      CREATE INDEX "backup_sets_by_tenant"
        ON "backup_sets"  ("tenant_id", "completed_at", "id");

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
        "input" json NOT NULL,
        "output" json,
        "progress" json,
        "counts" json NOT NULL,
        "stored_failures" json NOT NULL,
        "failure_count" integer NOT NULL,
        "attempt" integer NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "started_at" TIMESTAMP WITH TIME ZONE,
        "completed_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "operation_runs_pkey" PRIMARY KEY ("id")
      );

      CREATE UNIQUE INDEX "operation_runs_one_active"
        ON "operation_runs"  ("work_key")
        WHERE status <> 'COMPLETED';

      CREATE INDEX "operation_runs_by_workspace"
        ON "operation_runs"  ("workspace_id", "created_at", "id");

      CREATE INDEX "operation_runs_by_tenant"
        ON "operation_runs"  ("tenant_id", "created_at", "id");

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

      CREATE TABLE "provider_connections" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "directory_id" text NOT NULL,
        "cloud" text NOT NULL,
        "client_id" text NOT NULL,
        "credential_kind" text NOT NULL,
        "sealed_credential" bytea NOT NULL,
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

      ALTER TABLE "audit_entries"
        ADD CONSTRAINT "audit_entries_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "audit_entries"
        ADD CONSTRAINT "audit_entries_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "tenants"
        ADD CONSTRAINT "tenants_workspace_id_fkey"
        FOREIGN KEY ("workspace_id")
        REFERENCES "workspaces"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "backup_sets"
        ADD CONSTRAINT "backup_sets_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "backup_sets"
        ADD CONSTRAINT "backup_sets_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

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

      ALTER TABLE "provider_connections"
        ADD CONSTRAINT "tenants_directory_in_use"
        FOREIGN KEY ("tenant_id", "directory_id")
        REFERENCES "tenants"("id","external_id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "provider_connections"
        ADD CONSTRAINT "provider_connections_tenant_id_fkey"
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
    `);
  }
}
