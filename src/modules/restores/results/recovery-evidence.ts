import { PARENT_ID, readColumnsForEach } from '../../../platform/database/for-each-parent';
import { defineLoader, Tone, type Context } from '../../core';
import { buildDestination, DestinationKind, type Viewpoint } from '../../navigation';
import type { Tenant } from '../../tenants';
import { restoreDestination } from '../restore-destination';
import { RestoreRunStatus, type RestoreRun } from '../restore-run.entity';
import { restoreRuns } from '../restore-run.loader';
import { assessResult, RECOVERY_CLAIM_BOUNDARY } from './assess-result';
import { RecoveryEvidenceState, RestoreResultState } from './result.type';
import type { TenantRecoveryEvidence } from './result.type';

type TenantRef = Pick<Tenant, 'id' | 'workspaceId'>;
type Verdict = Pick<TenantRecoveryEvidence, 'state' | 'reason' | 'tone' | 'headline'>;

const { UNVALIDATED, WEAKENED, NO_RECENT_ISSUES_VISIBLE } = RecoveryEvidenceState;

const VERDICTS: Record<RestoreResultState, Verdict> = {
  NOT_EXECUTED: {
    state: UNVALIDATED,
    reason: 'no_history',
    tone: Tone.WARNING,
    headline: 'Recovery is unvalidated',
  },
  FAILED: {
    state: WEAKENED,
    reason: 'failed',
    tone: Tone.DANGER,
    headline: 'The latest restore failed',
  },
  PARTIAL: {
    state: WEAKENED,
    reason: 'partial',
    tone: Tone.DANGER,
    headline: 'The latest restore was partial',
  },
  COMPLETED_WITH_FOLLOW_UP: {
    state: WEAKENED,
    reason: 'completed_with_follow_up',
    tone: Tone.WARNING,
    headline: 'The latest restore needs follow-up',
  },
  COMPLETED: {
    state: NO_RECENT_ISSUES_VISIBLE,
    reason: 'no_recent_issues_visible',
    tone: Tone.NEUTRAL,
    headline: 'No recent restore issues are visible',
  },
};

const EXECUTED = [RestoreRunStatus.COMPLETED, RestoreRunStatus.PARTIAL, RestoreRunStatus.FAILED];

const FACTS = [
  ...(['id', 'workspaceId', 'tenantId', 'completedAt'] as const),
  ...(['status', 'isDryRun', 'tally', 'reasonCode'] as const),
];

const latestExecutedRestoreOf = defineLoader(async (context, tenantIds) => {
  const query = restoreRuns
    .visible(context)
    .andWhere(`restoreRun.tenantId = ${PARENT_ID}`)
    .andWhere('restoreRun.status = ANY(:executed)', { executed: EXECUTED })
    .andWhere('restoreRun.isDryRun = false')
    .orderBy({
      'restoreRun.completedAt': 'DESC',
      'restoreRun.operationRunId': 'DESC',
      'restoreRun.id': 'DESC',
    })
    .limit(1);
  return (await readColumnsForEach(query, FACTS, tenantIds)).map(([latest]) => latest ?? null);
});

/** One statement for any number of tenants. Every member may read it. */
export async function recoveryEvidenceOf(
  context: Context,
  tenant: TenantRef,
): Promise<TenantRecoveryEvidence> {
  return assessRecovery(context, tenant, await latestExecutedRestoreOf(context, tenant.id));
}

function assessRecovery(
  viewpoint: Viewpoint,
  tenant: TenantRef,
  latest: Pick<RestoreRun, (typeof FACTS)[number]> | null,
): TenantRecoveryEvidence {
  const result = latest && assessResult(latest);
  const verdict = VERDICTS[result?.state ?? RestoreResultState.NOT_EXECUTED];
  return {
    summary: result?.summary ?? 'No restore has been executed for this tenant.',
    claimBoundary: latest ? RECOVERY_CLAIM_BOUNDARY : 'A good backup is not a proven recovery.',
    latestRestoreCompletedAt: latest?.completedAt ?? null,
    destination: latest
      ? restoreDestination(viewpoint, latest, verdict.reason)
      : buildDestination(viewpoint, {
          kind: DestinationKind.RESTORE_RUNS,
          label: 'Open restore history',
          place: { workspaceId: tenant.workspaceId, tenantId: tenant.id },
          reason: verdict.reason,
        }),
    ...verdict,
  };
}
