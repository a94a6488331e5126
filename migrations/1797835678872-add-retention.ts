import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddRetention1797835678872 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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

      ALTER TABLE "backup_sets"
        ADD "pinned_at" TIMESTAMP WITH TIME ZONE;

      ALTER TABLE "retention_policies"
        ADD CONSTRAINT "retention_policies_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;
    `);
  }
}
