import { DateTime } from 'luxon';
import { MINUTE } from '../../../platform/clock';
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

interface Standing extends BaselineAssignment {
  profile: BaselineProfile;
  latestRun: Pick<OperationRun, 'outcome'> | null;
  lastEndedRun: Pick<OperationRun, 'outcome'> | null;
}

const LAST_ENDED_COMPARE = `(
  SELECT earlier.id FROM operation_runs earlier
  WHERE earlier.tenant_id = "assignment".tenant_id
    AND earlier.type = 'BASELINE_COMPARE' AND earlier.outcome <> 'PENDING'
  ORDER BY earlier.created_at DESC, earlier.id DESC LIMIT 1)`;

const standingOf = defineLoader(async (context, tenantIds) => {
  const rows = await visibleAssignments(context)
    .innerJoinAndMapOne(
      'assignment.profile',
      BaselineProfile,
      'profile',
      'profile.id = assignment.profileId',
    )
    .leftJoinAndMapOne(
      'assignment.latestRun',
      OperationRun,
      'run',
      'run.id = assignment.latestRunId',
    )
    .leftJoinAndMapOne(
      'assignment.lastEndedRun',
      OperationRun,
      'ended',
      `run.outcome = 'PENDING' AND ended.id = ${LAST_ENDED_COMPARE}`,
    )
    .select(['assignment', 'run.id', 'run.outcome', 'ended.id', 'ended.outcome'])
    .addSelect(['profile.id', 'profile.name', 'profile.revision', 'profile.activeSnapshotId'])
    .andWhere('assignment.tenantId = ANY(:tenantIds)', { tenantIds })
    .getMany();
  return oneEach(tenantIds, rows as Standing[], (row) => row.tenantId);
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
  const stats = statsOf(standing, counts, context.now);
  const summaryAssessment = assessmentOf(context, place, stats);
  const settledAssessment =
    standing && stats.state === BaselineCompareState.COMPARING
      ? assessmentOf(context, place, {
          ...stats,
          state: stateOf({ ...standing, latestRun: standing.lastEndedRun }),
        })
      : summaryAssessment;
  return {
    ...counts,
    ...place,
    ...summaryAssessment,
    compareState: stats.state,
    profileName: stats.profileName,
    lastComparedLabel: stats.lastComparedHuman,
    stats,
    summaryAssessment,
    settledAssessment,
  };
}

function assessmentOf(
  context: Context,
  place: TenantOwned,
  stats: BaselineCompareStats,
): BaselineCompareSummaryAssessment {
  const verdict = assessGovernance(stats, context.now);
  return {
    ...verdict,
    tone: TONES[verdict.stateFamily],
    positiveClaimAllowed: verdict.stateFamily === GovernanceStateFamily.POSITIVE,
    nextAction: destinationOf(context, place, verdict, stats),
  };
}

function statsOf(
  standing: Standing | null,
  counts: FindingCounts,
  now: Date,
): BaselineCompareStats {
  const lastComparedAt = standing?.comparedAt ?? null;
  return {
    ...counts,
    state: stateOf(standing),
    profileName: standing?.profile.name ?? null,
    operationRunId: standing?.latestRunId ? operationRuns.globalId(standing.latestRunId) : null,
    lastComparedAt,
    lastComparedHuman: lastComparedAt && inWords(lastComparedAt, now),
    evidenceCapturedAt: standing?.evidenceAsOf ?? null,
    hasBaselineChanged:
      lastComparedAt !== null && standing?.comparedRevision !== standing?.profile.revision,
    subjectCount: standing?.subjectCount ?? 0,
    matchingCount: standing?.matchingCount ?? 0,
    evidenceGapCount: standing?.gapCount ?? 0,
    findingsCount: counts.openDriftFindingsCount,
  };
}

function stateOf(standing: Standing | null): BaselineCompareState {
  if (!standing) return BaselineCompareState.NO_ASSIGNMENT;
  if (!standing.profile.activeSnapshotId) return BaselineCompareState.NO_SNAPSHOT;
  const outcome = standing.latestRun?.outcome;
  if (outcome === OperationRunOutcome.PENDING) return BaselineCompareState.COMPARING;
  if (outcome === OperationRunOutcome.FAILED || outcome === OperationRunOutcome.BLOCKED) {
    return BaselineCompareState.FAILED;
  }
  return standing.comparedAt ? BaselineCompareState.READY : BaselineCompareState.NOT_COMPARED;
}

function inWords(time: Date, now: Date): string | null {
  if (now.getTime() - time.getTime() < MINUTE) return 'just now';
  return DateTime.fromJSDate(time).toRelative({ base: DateTime.fromJSDate(now), locale: 'en' });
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
  return buildDestination(context, { ...screen, label, place, reason });
}
