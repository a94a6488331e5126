import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddBaselineSourceSet1797839285112 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      ALTER TABLE "baseline_snapshots"
        ADD "source_backup_set_id" uuid;

      CREATE INDEX "baseline_snapshots_by_source_set"
        ON "baseline_snapshots"  ("source_backup_set_id");

      ALTER TABLE "baseline_snapshots"
        ADD CONSTRAINT "baseline_snapshots_source_backup_set_id_fkey"
        FOREIGN KEY ("source_backup_set_id")
        REFERENCES "backup_sets"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;
    `);
  }
}
