import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddBackupSchedules1797835103421 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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
        CONSTRAINT "schedule_runs_one_per_slot" UNIQUE ("backup_schedule_id", "scheduled_for"),
        CONSTRAINT "schedule_runs_pkey" PRIMARY KEY ("operation_run_id")
      );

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
    `);
  }
}
