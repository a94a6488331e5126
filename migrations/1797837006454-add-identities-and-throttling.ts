import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddIdentitiesAndThrottling1797837006454 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "user_identities" (
        "issuer" text NOT NULL,
        "subject" text NOT NULL,
        "user_id" uuid NOT NULL,
        CONSTRAINT "user_identities_pkey" PRIMARY KEY ("issuer", "subject")
      );

      CREATE TABLE "graph_throttling" (
        "hour" TIMESTAMP WITH TIME ZONE NOT NULL,
        "calls" integer NOT NULL,
        CONSTRAINT "graph_throttling_pkey" PRIMARY KEY ("hour")
      );

      ALTER TABLE "user_identities"
        ADD CONSTRAINT "user_identities_user_id_fkey"
        FOREIGN KEY ("user_id")
        REFERENCES "users"("id") ON DELETE NO ACTION ON UPDATE NO ACTION;
    `);
  }
}
