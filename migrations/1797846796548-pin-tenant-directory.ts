import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class PinTenantDirectory1797846796548 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE "backup_sets"
        ADD "directory_id" text;

      ALTER TABLE "restore_links"
        ADD "directory_id" text;

      UPDATE "backup_sets" SET "directory_id" = "tenants"."external_id"
        FROM "tenants" WHERE "tenants"."id" = "tenant_id" AND "source" <> 'IMPORT';

      UPDATE "restore_links" SET "directory_id" = "tenants"."external_id"
        FROM "tenants" WHERE "tenants"."id" = "tenant_id";

      DELETE FROM "restore_links" WHERE "directory_id" IS NULL;

      ALTER TABLE "restore_links"
        ALTER "directory_id" SET NOT NULL;

      ALTER TABLE "backup_sets"
        ADD CONSTRAINT "tenants_directory_backed_up"
        FOREIGN KEY ("tenant_id", "directory_id")
        REFERENCES "tenants"("id","external_id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "restore_links"
        ADD CONSTRAINT "tenants_directory_restored_to"
        FOREIGN KEY ("tenant_id", "directory_id")
        REFERENCES "tenants"("id","external_id") ON DELETE NO ACTION ON UPDATE NO ACTION;
    `);
  }
}
