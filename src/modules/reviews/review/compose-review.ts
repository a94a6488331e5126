import { DateTime } from 'luxon';
import { insertRow } from '../../../platform/database/rows';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { defineRunKind, OperationRunType } from '../../operations';
import type { Completion, Execution, OperationRun } from '../../operations';
import { artifactColumns, artifactResult, requireActiveOwner } from '../artifact-run';
import { startArtifactRun } from '../artifact-run';
import { evidenceSnapshots } from '../evidence/evidence-snapshot.loader';
import { reviewTruth } from '../truth/review-truth';
import { composeSections } from './compose-sections';
import { requireNoNewerPublished } from './publish-review';
import { TenantReview, TenantReviewStatus } from './tenant-review.entity';
import type { ComposeTenantReviewInput } from './tenant-review.type';

interface ComposeInput {
  snapshotId: string;
}

export const reviewRun = defineRunKind<ComposeInput>(OperationRunType.TENANT_REVIEW, compose);

export async function composeTenantReview(
  context: Context,
  input: ComposeTenantReviewInput,
): Promise<OperationRun> {
  const field = 'evidenceSnapshotId';
  const snapshot = await evidenceSnapshots.require(context, input[field], field);
  await requireActiveOwner(context, snapshot, field);
  await requireNoNewerPublished(context.db.manager, snapshot.tenantId, snapshot.createdAt, field);
  return startArtifactRun(context, reviewRun, snapshot, { snapshotId: snapshot.id });
}

async function compose(execution: Execution<ComposeInput>): Promise<Completion> {
  const { context, input } = execution;
  const snapshot = await evidenceSnapshots.loadExisting(context, input.snapshotId);
  const takenAt = DateTime.fromJSDate(snapshot.createdAt, { zone: 'utc' }).setLocale('en');
  return async (manager) => {
    const review = await insertRow(manager, TenantReview, {
      ...artifactColumns(execution, snapshot),
      evidenceSnapshotId: snapshot.id,
      evidenceTakenAt: snapshot.createdAt,
      status: TenantReviewStatus.DRAFT,
      title: `Intune review, ${takenAt.toFormat('LLLL yyyy')}`,
      frozenSections: composeSections(snapshot.frozenDimensions),
      notes: {},
    });
    await recordAudit(manager, context, {
      action: 'tenant_review.created',
      subject: review,
      summary: `Review "${review.title}" composed.`,
    });
    return artifactResult(review, review.frozenSections, reviewTruth(review, context.now));
  };
}
