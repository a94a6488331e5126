import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddRestores1797835167571 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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
    `);
  }
}
