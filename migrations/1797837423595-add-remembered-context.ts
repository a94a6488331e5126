import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddRememberedContext1797837423595 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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
