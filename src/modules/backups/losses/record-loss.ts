import { Any, LessThanOrEqual, type EntityManager } from 'typeorm';
import { shift } from '../../../platform/clock';
import { insertRows, takeTurn, updateRow } from '../../../platform/database/rows';
import { counted } from '../../../platform/wording';
import { recordAudit } from '../../audit';
import { defineInlineListener, type Context } from '../../core';
import { OperationRun, runDismissed } from '../../operations';
import { PolicyVersion } from '../../policies';
import { BackupSet } from '../backup-set.entity';
import { absentFrom, SMALL_LOSS_MEMORY, weighLoss, type KnownPolicy } from './assess-loss';
import {
  comparableSources,
  freshTypesOf,
  readEarlierPolicies,
  type EarlierPolicy,
} from './earlier-policies';
import { LostPolicy } from './lost-policy.entity';

export interface Loss {
  goneCount: number;
  isLarge: boolean;
}

export interface NewReading {
  set: BackupSet;
  operationRunId: string;
  policies: readonly KnownPolicy[];
  /** Omitted for an import. */
  readingBeganAt?: Date;
}

/** Counts and notes what a new set lacks since its types were last read. */
export async function recordLoss(manager: EntityManager, reading: NewReading): Promise<Loss> {
  const { set, operationRunId } = reading;
  const { workspaceId, tenantId } = set;
  await takeTurn(manager, `losses of ${tenantId}`);
  const sources = await comparableSources(manager, set);
  if (sources.length === 0) return { goneCount: 0, isLarge: false };

  const types = await freshTypesOf(manager, set, reading.readingBeganAt);
  const isFresh = ({ policyType }: KnownPolicy): boolean => types.includes(policyType);
  const present = reading.policies.filter(isFresh);
  const own = await readEarlierPolicies(manager, set, sources);
  const ownIds = new Set(own.map(({ policyId }) => policyId));
  const newcomers = present.filter(({ policyId }) => !ownIds.has(policyId));

  const known = await keepStillLost(manager, set, (lost) => absentFrom(lost, present, newcomers));
  const knownIds = new Set(known.map(({ policyId }) => policyId));
  const gone = absentFrom(own.filter(isFresh), present, newcomers).filter(
    ({ policyId }) => !knownIds.has(policyId),
  );
  if (gone.length === 0) return { goneCount: 0, isLarge: false };

  const recent = known.filter((policy) => !policy.operationRunId);
  const adding = await heldSince(manager, gone, recent);
  const size = weighLoss({
    gone: gone.length,
    adding: adding.length,
    recent: recent.length,
    own: own.length,
  });
  const keys =
    size === 'small' ? { operationRunId: null, earlierBackupSetId: null } : { operationRunId };
  const rows = (size === 'large' ? gone : adding).map((policy) => ({
    workspaceId,
    tenantId,
    missedAt: set.completedAt,
    ...policy,
    ...keys,
  }));
  await insertRows(manager, LostPolicy, rows);
  if (size === 'large_together') await raiseSmallLosses(manager, tenantId, operationRunId);
  await updateRow(manager, set, { goneCount: gone.length });
  return { goneCount: gone.length, isLarge: size !== 'small' };
}

/** Forgets the policies that are back, and the small losses that are too old to add up. */
async function keepStillLost(
  manager: EntityManager,
  { tenantId, completedAt }: BackupSet,
  stillAbsent: (lost: LostPolicy[]) => LostPolicy[],
): Promise<LostPolicy[]> {
  const lost = await manager.findBy(LostPolicy, { tenantId });
  const cutoff = shift(completedAt, -SMALL_LOSS_MEMORY);
  const kept = new Set(
    stillAbsent(lost).filter(
      ({ operationRunId, missedAt }) => operationRunId ?? missedAt >= cutoff,
    ),
  );
  const endedIds = lost.filter((policy) => !kept.has(policy)).map(({ id }) => id);
  if (endedIds.length > 0) await manager.delete(LostPolicy, { id: Any(endedIds) });
  return [...kept];
}

/** Those that the tenant had when the recent losses began. Ones that came and went add nothing. */
async function heldSince(
  manager: EntityManager,
  gone: readonly EarlierPolicy[],
  recent: readonly LostPolicy[],
): Promise<readonly EarlierPolicy[]> {
  if (recent.length === 0) return gone;
  const began = new Date(Math.min(...recent.map(({ lastSeenAt }) => lastSeenAt.getTime())));
  const versions = await manager.find(PolicyVersion, {
    select: { policyId: true },
    where: {
      policyId: Any(gone.map(({ policyId }) => policyId)),
      capturedAt: LessThanOrEqual(began),
    },
  });
  const heldIds = new Set(versions.map(({ policyId }) => policyId));
  return gone.filter(({ policyId }) => heldIds.has(policyId));
}

async function raiseSmallLosses(
  manager: EntityManager,
  tenantId: string,
  operationRunId: string,
): Promise<void> {
  await manager.query(
    `UPDATE lost_policies lost SET operation_run_id = $2, earlier_backup_set_id = (
       SELECT earlier.id FROM policy_versions version
       JOIN backup_items item ON item.policy_version_id = version.id
       JOIN backup_sets earlier ON earlier.id = item.backup_set_id
       WHERE version.policy_id = lost.policy_id
       ORDER BY earlier.completed_at DESC, earlier.id DESC LIMIT 1)
     WHERE tenant_id = $1 AND operation_run_id IS NULL`,
    [tenantId, operationRunId],
  );
}

/** Ends the loss that a run counted, and records that someone did so. */
export async function endLoss(
  manager: EntityManager,
  context: Context,
  operationRunId: string,
): Promise<void> {
  const { affected } = await manager.delete(LostPolicy, { operationRunId });
  if (!affected) return;
  await recordAudit(manager, context, {
    action: 'run.loss_dismissed',
    subject: await manager.findOneByOrFail(OperationRun, { id: operationRunId }),
    summary: `Dismissed the loss of ${counted(affected, 'policy', 'policies')}.`,
  });
}

export const acceptDismissedLoss = defineInlineListener(
  'accept_dismissed_loss',
  runDismissed,
  (manager, context, { runId }) => endLoss(manager, context, runId),
);
