import type { SelectQueryBuilder } from 'typeorm';
import { selectColumns } from '../../../platform/database/rows';
import { connectionOfTenant, mayWrite } from '../../connections';
import { defineInlineListener, defineLoader, oneEach, Tone, type Context } from '../../core';
import { buildDestination, DestinationKind, type Viewpoint } from '../../navigation';
import { runDismissed } from '../../operations';
import { tenants, type Tenant } from '../../tenants';
import { restoreDestination } from '../restore-destination';
import { RestoreRunStatus, RestoreRun } from '../restore-run.entity';
import { restoreRuns } from '../restore-run.loader';
import { TenantWriteGrant } from '../write-gate/write-gate.entity';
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
  ...(['status', 'isDryRun', 'tally', 'reasonCode', 'isDismissed'] as const),
];

/** Keeps the latest restore that shows something of recovery. The query calls it `restoreRun`. */
export function whereRecoveryEvidence(
  query: SelectQueryBuilder<RestoreRun>,
): SelectQueryBuilder<RestoreRun> {
  return query
    .andWhere('restoreRun.status = ANY(:executed)', { executed: EXECUTED })
    .andWhere('restoreRun.isDryRun = false AND restoreRun.provesNothing = false')
    .orderBy({
      'restoreRun.completedAt': 'DESC',
      'restoreRun.operationRunId': 'DESC',
      'restoreRun.id': 'DESC',
    })
    .limit(1);
}

type Evidence = Pick<RestoreRun, (typeof FACTS)[number]>;

interface RecoveryFacts {
  tenantId: string;
  writesEnabled: boolean;
  latest: (Omit<Evidence, 'completedAt'> & { completedAt: string }) | null;
}

/** One statement for any number of tenants. Every member may read it. */
const recoveryFactsOf = defineLoader(async (context, tenantIds) => {
  const ofTenant = restoreRuns.visible(context).andWhere('restoreRun.tenantId = "tenant".id');
  const latest = selectColumns(whereRecoveryEvidence(ofTenant), FACTS);
  const rows = await tenants
    .visible(context)
    .leftJoin(TenantWriteGrant, 'writeGrant', 'writeGrant.tenantId = tenant.id')
    .select('tenant.id', 'tenantId')
    .addSelect('writeGrant.tenantId IS NOT NULL', 'writesEnabled')
    .addSelect(`(SELECT to_json(own) FROM (${latest.getQuery()}) own)`, 'latest')
    .setParameters(latest.getParameters())
    .andWhere('tenant.id = ANY(:tenantIds)', { tenantIds })
    .getRawMany<RecoveryFacts>();
  return oneEach(tenantIds, rows, (row) => row.tenantId);
});

export async function recoveryEvidenceOf(
  context: Context,
  tenant: TenantRef,
): Promise<TenantRecoveryEvidence> {
  const latest = (await recoveryFactsOf(context, tenant.id))?.latest;
  const evidence = latest ? { ...latest, completedAt: new Date(latest.completedAt) } : null;
  return assessRecovery(context, tenant, evidence);
}

/** Whether a restore could write to the tenant as things stand. */
export async function canBeWrittenTo(context: Context, tenantId: string): Promise<boolean> {
  const [connection, facts] = await Promise.all([
    connectionOfTenant(context, tenantId),
    recoveryFactsOf(context, tenantId),
  ]);
  return facts?.writesEnabled === true && connection !== null && mayWrite(connection);
}

function assessRecovery(
  viewpoint: Viewpoint,
  tenant: TenantRef,
  latest: Evidence | null,
): TenantRecoveryEvidence {
  const result = latest && assessResult(latest);
  const verdict = VERDICTS[result?.state ?? RestoreResultState.NOT_EXECUTED];
  return {
    summary: result?.summary ?? 'No restore has written to this tenant.',
    claimBoundary: latest ? RECOVERY_CLAIM_BOUNDARY : 'A good backup is not a proven recovery.',
    latestRestoreCompletedAt: latest?.completedAt ?? null,
    isDismissed: latest?.isDismissed ?? false,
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

export const noteDismissedRestore = defineInlineListener(
  'note_dismissed_restore',
  runDismissed,
  async (manager, _context, { runId }) => {
    await manager.update(RestoreRun, { operationRunId: runId }, { isDismissed: true });
  },
);
