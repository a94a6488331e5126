import type { MigrationInterface, QueryRunner } from 'typeorm';

/** Undoing a migration would drop customers' backups, so the way back is a database restore. */
export abstract class ForwardMigration implements MigrationInterface {
  abstract up(runner: QueryRunner): Promise<void>;

  down(): Promise<void> {
    return Promise.reject(new Error('Migrations only go forward. Restore a database backup.'));
  }
}
