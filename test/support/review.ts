import { filesIn } from '../../src/formats';
import * as op from '../generated/operations';
import type { TestApp } from './app';
import { compare, type TestBaseline } from './baseline';
import type { TestTenant } from './workspace';

async function ended(app: TestApp, payload: { operationRun?: { id: string } | null }) {
  await app.settle();
  return (await app.owner.run(op.ArtifactRunDocument, payload.operationRun!)).operationRun!;
}

/** Backs up, syncs and compares: all that a review needs. */
export async function observe(tenant: TestTenant, baseline: TestBaseline) {
  await tenant.app.owner.change(op.StartInventorySyncDocument, { input: { tenantId: tenant.id } });
  await tenant.backUp();
  await baseline.assign(tenant);
  await compare(tenant);
}

/** This and the next two return the finished run. */
export async function takeEvidence({ app, id: tenantId }: TestTenant) {
  return ended(app, await app.owner.change(op.TakeEvidenceSnapshotDocument, { tenantId }));
}

export async function composeReview(app: TestApp, evidenceSnapshotId: string) {
  return ended(app, await app.owner.change(op.ComposeTenantReviewDocument, { evidenceSnapshotId }));
}

export async function generatePack(app: TestApp, tenantReviewId: string) {
  return ended(app, await app.owner.change(op.GenerateReviewPackDocument, { tenantReviewId }));
}

/** A draft on new evidence. */
export async function draftReview(tenant: TestTenant) {
  const { evidenceSnapshot } = await takeEvidence(tenant);
  return (await composeReview(tenant.app, evidenceSnapshot!.id)).tenantReview!;
}

export function publishReview(app: TestApp, tenantReviewId: string) {
  return app.owner.change(op.PublishTenantReviewDocument, { tenantReviewId });
}

export async function downloadPack(app: TestApp, reviewPackId: string) {
  const { download } = await app.owner.change(op.DownloadReviewPackDocument, { reviewPackId });
  const zip = Buffer.from(await (await app.as(null).fetch(download!.url)).arrayBuffer());
  const files: Record<string, string> = {};
  for (const file of await filesIn(zip, 'pack.zip')) files[file.path] = String(await file.read());
  return { zip, files };
}
