import { DestinationKind } from '../../navigation';
import { NextStepScope } from '../reason.type';
import { informational, link, misconfigured, prerequisite, transient } from '../translation';

const { BACKUP_SETS_INDEX, BASELINE_COMPARE_LANDING, TENANT_INVENTORY } = DestinationKind;
const { TENANT_EVIDENCE, TENANT_REVIEWS } = DestinationKind;

const takeEvidence = link('Take a new evidence snapshot', TENANT_EVIDENCE);

export const reviewReasons = {
  evidence_nothing_known: prerequisite(
    'Nothing is known of the tenant',
    'The tenant has no backup, inventory or comparison, so there is no evidence to freeze.',
    link('Back up the tenant or import an export', BACKUP_SETS_INDEX),
  ),
  evidence_outdated: prerequisite(
    'Evidence has gone out of date',
    'The evidence has aged since it was gathered, or an accepted risk in it has expired.',
    link('Refresh what has aged and take a new evidence snapshot', TENANT_EVIDENCE),
  ),
  evidence_backup_missing: prerequisite(
    'No backup in the evidence',
    'The tenant had no usable backup when the evidence was frozen.',
    link('Back up the tenant', BACKUP_SETS_INDEX),
    takeEvidence,
  ),
  evidence_backup_stale: prerequisite(
    'Backup in the evidence is stale',
    'The latest backup was already too old when the evidence was frozen.',
    link('Back up the tenant again', BACKUP_SETS_INDEX),
    takeEvidence,
  ),
  evidence_backup_partial: misconfigured(
    'Backup in the evidence is incomplete',
    'The backups do not hold all of this tenant in full.',
    link('Review what the latest backup lacks', BACKUP_SETS_INDEX),
    takeEvidence,
  ),
  evidence_coverage_missing: prerequisite(
    'No inventory in the evidence',
    'No inventory sync had listed any policy type when the evidence was frozen.',
    link('Run an inventory sync', TENANT_INVENTORY),
    takeEvidence,
  ),
  evidence_coverage_stale: prerequisite(
    'Inventory in the evidence is stale',
    'The inventory was already too old when the evidence was frozen.',
    link('Run an inventory sync again', TENANT_INVENTORY),
    takeEvidence,
  ),
  evidence_coverage_partial: misconfigured(
    'Inventory in the evidence is incomplete',
    'Some policy types had not been listed, so their policies are unknown.',
    link('Review the policy types that were not listed', TENANT_INVENTORY),
    takeEvidence,
  ),
  evidence_compare_missing: prerequisite(
    'No comparison in the evidence',
    'The tenant had not been compared with a baseline, so its drift is unknown.',
    link('Compare the tenant with a baseline', BASELINE_COMPARE_LANDING),
    takeEvidence,
  ),
  evidence_compare_stale: prerequisite(
    'Comparison in the evidence is stale',
    'The comparison with the baseline no longer described the tenant when the evidence was frozen.',
    link('Compare the tenant again', BASELINE_COMPARE_LANDING),
    takeEvidence,
  ),
  evidence_compare_partial: misconfigured(
    'Comparison in the evidence is incomplete',
    'Not everything could be compared with the baseline, so there may be more drift than is shown.',
    link('Review what the comparison could not judge', BASELINE_COMPARE_LANDING),
    takeEvidence,
  ),
  evidence_compare_inconclusive: prerequisite(
    'Comparison in the evidence judged nothing',
    "No policy could be compared with the baseline, so the tenant's drift is unknown.",
    link('Review what the comparison could not judge', BASELINE_COMPARE_LANDING),
    takeEvidence,
  ),
  evidence_compare_failed: misconfigured(
    'Latest comparison in the evidence failed',
    'The latest comparison with the baseline failed, so the figures are from the one before.',
    link('Compare the tenant again', BASELINE_COMPARE_LANDING),
    takeEvidence,
  ),
  evidence_compare_unfinished: transient(
    'Latest comparison in the evidence had not ended',
    'A comparison with the baseline was still under way, so the figures are from the one before.',
    takeEvidence,
  ),
  review_deleted: informational(
    'Review was deleted',
    'The draft was deleted before its pack was made.',
  ),
  review_not_published: prerequisite(
    'Made from a draft',
    'The review had not been published when the pack was made, and the pack says so.',
    link('Generate a pack of the review once it is published', TENANT_REVIEWS),
  ),
  review_superseded: prerequisite(
    'Review was superseded',
    'Another review has been published since, so this one no longer speaks for the tenant.',
    link('Open the published review', TENANT_REVIEWS),
  ),
  review_pack_expired: prerequisite(
    'Pack has expired',
    'Its files are no longer kept. The review that it was made from is.',
    link('Generate the pack again', TENANT_REVIEWS),
  ),
  baseline_snapshot_replaced: informational(
    'Another snapshot is active',
    'Tenants are no longer compared with this one, which is kept as history.',
  ),
  artifact_not_kept: prerequisite(
    'Result is not available',
    'The run left nothing that can still be opened.',
    link('Start the work again', DestinationKind.OPERATIONS_INDEX, NextStepScope.WORKSPACE),
  ),
};
