import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddRunRecoveryAndNotifications1797835750602 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "worker_leases" (
        "pool_id" text NOT NULL,
        "expires_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "worker_leases_pkey" PRIMARY KEY ("pool_id")
      );

      CREATE TABLE "notifications" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid,
        "user_id" uuid NOT NULL,
        "operation_run_id" uuid NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "read_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "notifications_one_per_run" UNIQUE ("operation_run_id"),
        CONSTRAINT "notifications_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "notifications_unread"
        ON "notifications"  ("user_id", "created_at", "id")
        WHERE read_at IS NULL;

      CREATE INDEX "notifications_by_user"
        ON "notifications"  ("user_id", "created_at", "id");

      ALTER TABLE "operation_runs"
        ADD "is_background" boolean NOT NULL DEFAULT false;

      ALTER TABLE "operation_runs"
        ADD "is_cancellable" boolean NOT NULL DEFAULT true;

      ALTER TABLE "operation_runs"
        ADD "is_resumable" boolean NOT NULL DEFAULT true;

      ALTER TABLE "operation_runs"
        ADD "is_parked" boolean NOT NULL DEFAULT false;

      ALTER TABLE "operation_runs"
        ADD "due_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "operation_runs"
        ADD "heartbeat_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "operation_runs"
        ADD "lease_expires_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "operation_runs"
        ADD "reconciled_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "operation_runs"
        ADD "reconciliation_reason_code" text;

      CREATE INDEX "operation_runs_succeeded"
        ON "operation_runs"  ("workspace_id", "tenant_id", "type", "created_at", "id")
        WHERE outcome = 'SUCCEEDED';

      CREATE INDEX "operation_runs_troubled"
        ON "operation_runs"  ("workspace_id", "tenant_id", "created_at", "id")
        WHERE outcome IN ('FAILED', 'BLOCKED', 'PARTIALLY_SUCCEEDED', 'SKIPPED');

      CREATE INDEX "operation_runs_active"
        ON "operation_runs"  ("status", "tenant_id")
        WHERE status <> 'COMPLETED';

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
    `);
  }
}
