import type { QueryRunner } from 'typeorm';
import { ForwardMigration } from '../src/platform/database/forward-migration';

export class AddReviews1797836661219 extends ForwardMigration {
  async up(runner: QueryRunner): Promise<void> {
    await runner.query(`
      CREATE TABLE "evidence_snapshots" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "frozen_dimensions" json NOT NULL,
        "tables" json NOT NULL,
        CONSTRAINT "evidence_snapshots_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "evidence_snapshots_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "evidence_snapshots_by_run"
        ON "evidence_snapshots"  ("operation_run_id");

      CREATE INDEX "evidence_snapshots_by_tenant"
        ON "evidence_snapshots"  ("tenant_id", "created_at", "id");

      CREATE TABLE "review_packs" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "tenant_review_id" uuid NOT NULL,
        "marking" text NOT NULL,
        "file_name" text NOT NULL,
        "byte_count" integer NOT NULL,
        "sha256" text NOT NULL,
        "content" bytea,
        "expires_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        CONSTRAINT "review_packs_pkey" PRIMARY KEY ("id")
      );

      CREATE INDEX "review_packs_to_empty"
        ON "review_packs"  ("expires_at")
        WHERE content IS NOT NULL;

      CREATE INDEX "review_packs_by_run"
        ON "review_packs"  ("operation_run_id");

      CREATE INDEX "review_packs_by_review"
        ON "review_packs"  ("tenant_review_id", "created_at", "id");

      CREATE TABLE "tenant_reviews" (
        "id" uuid NOT NULL,
        "workspace_id" uuid NOT NULL,
        "tenant_id" uuid NOT NULL,
        "operation_run_id" uuid,
        "created_by" text NOT NULL,
        "created_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "evidence_snapshot_id" uuid NOT NULL,
        "evidence_taken_at" TIMESTAMP WITH TIME ZONE NOT NULL,
        "status" text NOT NULL,
        "title" text NOT NULL,
        "summary" text,
        "frozen_sections" json NOT NULL,
        "notes" json NOT NULL,
        "published_by" text,
        "published_at" TIMESTAMP WITH TIME ZONE,
        "superseded_at" TIMESTAMP WITH TIME ZONE,
        CONSTRAINT "tenant_reviews_in_tenant" UNIQUE ("tenant_id", "id"),
        CONSTRAINT "tenant_reviews_pkey" PRIMARY KEY ("id")
      );

      CREATE UNIQUE INDEX "tenant_reviews_one_published"
        ON "tenant_reviews"  ("tenant_id")
        WHERE status = 'PUBLISHED';

      CREATE INDEX "tenant_reviews_by_run"
        ON "tenant_reviews"  ("operation_run_id");

      CREATE INDEX "tenant_reviews_by_tenant"
        ON "tenant_reviews"  ("tenant_id", "created_at", "id");

      ALTER TABLE "evidence_snapshots"
        ADD CONSTRAINT "evidence_snapshots_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "evidence_snapshots"
        ADD CONSTRAINT "evidence_snapshots_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "review_packs"
        ADD CONSTRAINT "review_packs_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "review_packs"
        ADD CONSTRAINT "review_packs_tenant_review_id_fkey"
        FOREIGN KEY ("tenant_id", "tenant_review_id")
        REFERENCES "tenant_reviews"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "review_packs"
        ADD CONSTRAINT "review_packs_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "tenant_reviews"
        ADD CONSTRAINT "tenant_reviews_operation_run_id_fkey"
        FOREIGN KEY ("operation_run_id")
        REFERENCES "operation_runs"("id") ON DELETE SET NULL ON UPDATE NO ACTION;

      ALTER TABLE "tenant_reviews"
        ADD CONSTRAINT "tenant_reviews_evidence_snapshot_id_fkey"
        FOREIGN KEY ("tenant_id", "evidence_snapshot_id")
        REFERENCES "evidence_snapshots"("tenant_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;

      ALTER TABLE "tenant_reviews"
        ADD CONSTRAINT "tenant_reviews_tenant_id_fkey"
        FOREIGN KEY ("workspace_id", "tenant_id")
        REFERENCES "tenants"("workspace_id","id") ON DELETE NO ACTION ON UPDATE NO ACTION;
    `);
  }
}
