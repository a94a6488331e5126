import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class IndexWhatDashboardsRead1797843858494 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      DROP INDEX "public"."operation_runs_succeeded";

      DROP INDEX "public"."operation_runs_troubled";

      ALTER TABLE "operation_runs"
        ADD "is_superseded" boolean NOT NULL DEFAULT false;

      ALTER TABLE "schedule_runs"
        ADD "created_at" TIMESTAMP WITH TIME ZONE NOT NULL;

      ALTER TABLE "backup_sets" DROP COLUMN "policy_types";

      ALTER TABLE "backup_sets"
        ADD "policy_types" json NOT NULL;

      CREATE INDEX "operation_runs_unsettled"
        ON "operation_runs"  ("workspace_id", "tenant_id", "outcome")
        WHERE outcome IN ('FAILED', 'BLOCKED', 'PARTIALLY_SUCCEEDED', 'SKIPPED') AND NOT is_superseded;

      CREATE INDEX "schedule_runs_in_time"
        ON "schedule_runs"  ("backup_schedule_id", "created_at");

      CREATE INDEX "findings_outstanding"
        ON "findings"  ("tenant_id")
        WHERE (status NOT IN ('RESOLVED', 'CLOSED') OR still_present);
    `);
  }
}
