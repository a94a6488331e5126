import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddRunJoiners1797837373185 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE "operation_runs"
        ADD "joiner_ids" uuid array NOT NULL DEFAULT '{}';

      ALTER TABLE "notifications" DROP CONSTRAINT "notifications_operation_run_id_fkey";

      ALTER TABLE "notifications" DROP CONSTRAINT "notifications_one_per_run";

      ALTER TABLE "notifications"
        ADD CONSTRAINT "notifications_one_per_run_and_user" UNIQUE ("operation_run_id", "user_id");

      ALTER TABLE "notifications"
        ADD CONSTRAINT "notifications_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE CASCADE ON UPDATE NO ACTION;
    `);
  }
}
