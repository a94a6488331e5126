import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddSettingIndex1797837860406 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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
    `);
  }
}
