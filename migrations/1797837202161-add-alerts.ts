import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddAlerts1797837202161 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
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
    `);
  }
}
