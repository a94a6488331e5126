import { selectColumns } from '../../../platform/database/rows';
import { ago } from '../../../platform/wording';

import { defineLoader, oneEach, type Context, type TenantOwned } from '../../core';
import { findingCountsOf, findingsDestination, type FindingCounts } from '../../findings';
import { buildDestination, DestinationKind, type Destination } from '../../navigation';
import { OperationRun, OperationRunOutcome, operationRuns } from '../../operations';
import type { Tenant } from '../../tenants';
import type { BaselineAssignment } from '../assignments/assignment.entity';
import { visibleAssignments } from '../assignments/assignment.loader';
import { BaselineProfile } from '../profiles/profile.entity';
import { assessGovernance, TONES, type Verdict } from './assess-governance';
import {
  BaselineCompareState,
  GovernanceActionTarget,
  GovernanceStateFamily,
} from './governance.type';
import type {
  BaselineCompareStats,
  BaselineCompareSummaryAssessment,
  TenantGovernanceAggregate,
} from './governance.type';

interface Standing extends Pick<BaselineAssignment, (typeof ASSIGNMENT_FACTS)[number]> {
  profileName: string;
  profileRevision: number;
  hasSnapshot: boolean;
  isEvidenceArchived: boolean;
  latestOutcome: OperationRunOutcome | null;
  /** The last compare that was carried to its end. Read only where the latest was not. */
  lastEnded: Pick<OperationRun, 'id' | 'outcome'> | null;
}

const ASSIGNMENT_FACTS = [
  ...(['tenantId', 'latestRunId', 'comparedAt', 'comparedRevision', 'evidenceAsOf'] as const),
  ...(['comparedRunId', 'evidenceRevision', 'comparedEvidenceRevision'] as const),
  ...(['subjectCount', 'matchingCount', 'driftCount', 'gapCount'] as const),
];

const { PENDING, CANCELLED, SKIPPED, FAILED, BLOCKED } = OperationRunOutcome;

/** These say nothing of the tenant, and so must not hide a compare that failed before them. */
const INCONCLUSIVE = [PENDING, CANCELLED, SKIPPED];
const INCONCLUSIVE_LIST = INCONCLUSIVE.map((outcome) => `'${outcome}'`).join(', ');

const LAST_ENDED = `CASE WHEN run.outcome IN (${INCONCLUSIVE_LIST}) THEN (
  SELECT json_build_object('id', earlier.id, 'outcome', earlier.outcome) FROM operation_runs earlier
  WHERE earlier.tenant_id = "assignment".tenant_id AND earlier.created_at >= "assignment".assigned_at
    AND earlier.type = 'BASELINE_COMPARE' AND earlier.outcome NOT IN (${INCONCLUSIVE_LIST})
  ORDER BY earlier.created_at DESC, earlier.id DESC LIMIT 1) END`;

/** A subquery, because a join would read every set of a large workspace. */
const IS_EVIDENCE_ARCHIVED = `coalesce((SELECT archived_at IS NOT NULL FROM backup_sets
  WHERE id = "assignment".compared_backup_set_id), false)`;

const standingOf = defineLoader(async (context, tenantIds) => {
  const rows = await selectColumns(visibleAssignments(context), ASSIGNMENT_FACTS)
    .innerJoin(BaselineProfile, 'profile', 'profile.id = assignment.profileId')
    .leftJoin(OperationRun, 'run', 'run.id = assignment.latestRunId')
    .addSelect(IS_EVIDENCE_ARCHIVED, 'isEvidenceArchived')
    .addSelect('profile.name', 'profileName')
    .addSelect('profile.revision', 'profileRevision')
    .addSelect('profile.activeSnapshotId IS NOT NULL', 'hasSnapshot')
    .addSelect('run.outcome', 'latestOutcome')
    .addSelect(LAST_ENDED, 'lastEnded')
    .andWhere('assignment.tenantId = ANY(:tenantIds)', { tenantIds })
    .getRawMany<Standing>();
  return oneEach(tenantIds, rows, (row) => row.tenantId);
});

/** Two statements for any number of tenants. Every surface takes its governance figures from here. */
export async function governanceOf(
  context: Context,
  tenant: Pick<Tenant, 'id' | 'workspaceId'>,
): Promise<TenantGovernanceAggregate> {
  const [standing, counts] = await Promise.all([
    standingOf(context, tenant.id),
    findingCountsOf(context, tenant.id),
  ]);
  const place = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
  const isUnderWay = standing?.latestOutcome === PENDING;
  const settledStats = statsOf(standing && settled(standing), counts, context.now);
  const stats = isUnderWay ? statsOf(standing, counts, context.now) : settledStats;
  const summaryAssessment = assessmentOf(context, place, stats);
  // The compare under way is already judging any newer evidence, so that asks nothing of anyone.
  const settledAssessment = isUnderWay
    ? assessmentOf(context, place, { ...settledStats, hasNewerEvidence: false })
    : summaryAssessment;
  return {
    compareState: stats.state,
    profileName: stats.profileName,
    lastComparedLabel: stats.lastComparedHuman,
    stats,
    summaryAssessment,
    settledAssessment,
    ...counts,
    ...place,
    ...summaryAssessment,
  };
}

/** As if the inconclusive compares had never been started. */
function settled(standing: Standing): Standing {
  const { latestOutcome, lastEnded } = standing;
  if (!latestOutcome || !INCONCLUSIVE.includes(latestOutcome)) return standing;
  return {
    ...standing,
    latestRunId: lastEnded?.id ?? null,
    latestOutcome: lastEnded?.outcome ?? null,
  };
}

function assessmentOf(
  context: Context,
  place: TenantOwned,
  stats: BaselineCompareStats,
): BaselineCompareSummaryAssessment {
  const verdict = assessGovernance(stats, context.now);
  return {
    tone: TONES[verdict.stateFamily],
    positiveClaimAllowed: verdict.stateFamily === GovernanceStateFamily.POSITIVE,
    nextAction: destinationOf(context, place, verdict, stats),
    ...verdict,
  };
}

function statsOf(
  standing: Standing | null,
  counts: FindingCounts,
  now: Date,
): BaselineCompareStats {
  const lastComparedAt = standing?.comparedAt ?? null;
  return {
    state: stateOf(standing),
    profileName: standing?.profileName ?? null,
    operationRunId: standing?.latestRunId ? operationRuns.globalId(standing.latestRunId) : null,
    lastComparedAt,
    lastComparedHuman: lastComparedAt && ago(lastComparedAt, now),
    evidenceCapturedAt: standing?.evidenceAsOf ?? null,
    hasBaselineChanged:
      lastComparedAt !== null && standing?.comparedRevision !== standing?.profileRevision,
    comparedRunId: standing?.comparedRunId ?? null,
    hasNewerEvidence:
      lastComparedAt !== null && standing?.comparedEvidenceRevision !== standing?.evidenceRevision,
    isEvidenceArchived: standing?.isEvidenceArchived ?? false,
    driftCount: standing?.driftCount ?? 0,
    subjectCount: standing?.subjectCount ?? 0,
    matchingCount: standing?.matchingCount ?? 0,
    evidenceGapCount: standing?.gapCount ?? 0,
    findingsCount: counts.openDriftFindingsCount,
    ...counts,
  };
}

function stateOf(standing: Standing | null): BaselineCompareState {
  if (!standing) return BaselineCompareState.NO_ASSIGNMENT;
  if (!standing.hasSnapshot) return BaselineCompareState.NO_SNAPSHOT;
  const outcome = standing.latestOutcome;
  if (outcome === PENDING) return BaselineCompareState.COMPARING;
  if (outcome === FAILED || outcome === BLOCKED) return BaselineCompareState.FAILED;
  return standing.comparedAt ? BaselineCompareState.READY : BaselineCompareState.NOT_COMPARED;
}

function destinationOf(
  context: Context,
  place: TenantOwned,
  verdict: Verdict,
  { operationRunId }: BaselineCompareStats,
): Destination {
  const { nextActionLabel: label, reasonCode: reason, opens } = verdict;
  if (opens) return findingsDestination(context, place, opens, label);
  const screen =
    verdict.nextActionTarget === GovernanceActionTarget.RUN && operationRunId
      ? { kind: DestinationKind.OPERATION_DETAIL, recordId: operationRunId }
      : { kind: DestinationKind.BASELINE_COMPARE_LANDING };
  return buildDestination(context, { label, place, reason, ...screen });
}
