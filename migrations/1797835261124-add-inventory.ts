import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddInventory1797835261124 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "policy_version_authors" (
        "policy_version_id" uuid NOT NULL,
        "name" text NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "changed_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "policy_version_authors_pkey" PRIMARY KEY ("policy_version_id", "name")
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

      ALTER TABLE "provider_connections"
        ADD "excluded_policy_types" text array NOT NULL DEFAULT '{}';

      ALTER TABLE "policy_version_authors"
        ADD CONSTRAINT "policy_version_authors_policy_version_id_fkey"
        FOREIGN KEY ("tenant_id", "policy_version_id")
        REFERENCES "policy_versions"("tenant_id","id") ON DELETE CASCADE ON UPDATE NO ACTION;

      ALTER TABLE "policy_version_authors"
        ADD CONSTRAINT "policy_version_authors_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "inventory_items"
        ADD CONSTRAINT "inventory_items_last_seen_run_id_fkey"
        FOREIGN KEY ("last_seen_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "inventory_items"
        ADD CONSTRAINT "inventory_items_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;
    `);
  }
}
