import { IsNull, MoreThan, Not, type EntityManager } from 'typeorm';
import { findPolicyType } from '../../../intune';
import { updateRow } from '../../../platform/database/rows';
import { BackupItem, BackupSet, backupSetInUse, BackupSource } from '../../backups';
import { ConnectionProfile } from '../../connections';
import { defineInlineListener, type Context } from '../../core';
import { InventoryItem, inventorySynced } from '../../inventory';
import { OperationRun } from '../../operations';
import { PolicyVersion } from '../../policies';
import { tenantRestored } from '../../restores';
import { Tenant } from '../../tenants';
import { lockAssignment } from '../assignments/assign-baseline';
import { BaselineAssignment } from '../assignments/assignment.entity';
import { BaselineProfile } from '../profiles/profile.entity';
import { BaselineSnapshot } from '../snapshots/snapshot.entity';
import { typesInScope } from './plan-comparison';
import { startCompare } from './start-compare';

// Newer evidence ends a posture. These run in the transaction that brings it, so that no reader sees
// the new backup or restore beside the old verdict.

interface Standard {
  assignment: BaselineAssignment;
  types: string[];
}

export const compareAfterBackup = defineInlineListener(
  'compare_after_backup',
  backupSetInUse,
  async (manager, context, { backupSetId, readingBeganAt }) => {
    const set = await manager.findOneByOrFail(BackupSet, { id: backupSetId });
    const standard = await lockStandard(manager, set.tenantId);
    if (!standard) return;
    const { assignment, types } = standard;
    if (assignment.evidenceAsOf && set.completedAt < assignment.evidenceAsOf) return;

    const tried = [...set.policyTypes, ...set.unreadCoverage.map(({ type }) => type)];
    const isOvertaken =
      readingBeganAt !== undefined &&
      (await wasOvertaken(manager, assignment, new Date(readingBeganAt)));

    if (!(await manager.existsBy(ConnectionProfile, { tenantId: set.tenantId }))) {
      const mayHoldAny = set.unreadableFileCount > 0 || tried.some((type) => types.includes(type));
      // Without a live backup, the latest import is all that is known, whatever it holds.
      const matters = mayHoldAny || !(await hasLiveBackup(manager, set));
      const isNews = matters && !isOvertaken && set.id !== assignment.comparedBackupSetId;
      if (isNews && (await isRelevant(manager, set))) {
        await compareAnew(manager, context, assignment, set.id);
      }
      return;
    }
    if (!set.isFull && !bearOn(standard, tried)) return;
    const canJudgeSet =
      readingBeganAt !== undefined &&
      !isOvertaken &&
      (set.isFull || types.every((type) => tried.includes(type)));
    await compareAnew(manager, context, assignment, canJudgeSet ? set.id : null);
  },
);

export const compareAfterRestore = defineInlineListener(
  'compare_after_restore',
  tenantRestored,
  async (manager, context, { tenantId, policyTypes }) => {
    const standard = await lockStandard(manager, tenantId);
    if (standard && bearOn(standard, policyTypes)) {
      await compareAnew(manager, context, standard.assignment, null);
    }
  },
);

export const compareAfterSync = defineInlineListener(
  'compare_after_sync',
  inventorySynced,
  async (manager, context, { tenantId, listedTypes, shrunkTypes }) => {
    const standard = await lockStandard(manager, tenantId);
    if (!standard) return;
    const listed = standard.types.filter((type) => listedTypes.includes(type));
    if (bearOn(standard, shrunkTypes) || (await lacksBackedUpPolicy(manager, tenantId, listed))) {
      await compareAnew(manager, context, standard.assignment, null);
    }
  },
);

/** A sync knows nothing of a policy that came and went since the sync before, but a backup may. */
async function lacksBackedUpPolicy(
  manager: EntityManager,
  tenantId: string,
  types: readonly string[],
): Promise<boolean> {
  const latest = await manager.findOne(BackupSet, {
    where: { tenantId, archivedAt: IsNull(), source: BackupSource.LIVE },
    order: { completedAt: 'DESC', id: 'DESC' },
  });
  if (!latest) return false;
  return manager
    .createQueryBuilder(BackupItem, 'item')
    .innerJoin(PolicyVersion, 'version', 'version.id = item.policyVersionId')
    .leftJoin(
      InventoryItem,
      'listed',
      `listed.tenantId = item.tenantId AND listed.policyType = version.policyType
       AND listed.externalId = version.externalId`,
    )
    .where({ backupSetId: latest.id })
    .andWhere('version.policyType = ANY(:types) AND listed.id IS NULL', { types })
    .getExists();
}

/** Policies are also compared by the names of the filters, tags and the like that they refer to. */
function bearOn({ types }: Standard, policyTypes: readonly string[]): boolean {
  return policyTypes.some(
    (type) => types.includes(type) || findPolicyType(type)?.segment === 'foundation',
  );
}

/** Null if the tenant has nothing to be compared with. */
async function lockStandard(manager: EntityManager, tenantId: string): Promise<Standard | null> {
  const assignment = await lockAssignment(manager, tenantId);
  if (!assignment) return null;
  const profile = await manager.findOneByOrFail(BaselineProfile, { id: assignment.profileId });
  if (!profile.activeSnapshotId) return null;
  const snapshot = await manager.findOneByOrFail(BaselineSnapshot, {
    id: profile.activeSnapshotId,
  });
  return { assignment, types: typesInScope(profile, snapshot) };
}

function hasLiveBackup(manager: EntityManager, { tenantId }: BackupSet): Promise<boolean> {
  return manager.existsBy(BackupSet, { tenantId, archivedAt: IsNull(), source: BackupSource.LIVE });
}

async function isRelevant(manager: EntityManager, set: BackupSet): Promise<boolean> {
  const relevant = await manager.findOne(BackupSet, {
    where: { tenantId: set.tenantId, archivedAt: IsNull(), source: Not(BackupSource.SAFETY_COPY) },
    order: { completedAt: 'DESC', id: 'DESC' },
  });
  return relevant?.id === set.id;
}

/** Whether a compare was asked for, or read the tenant, while the backup was reading it. */
async function wasOvertaken(
  manager: EntityManager,
  { latestRunId, evidenceAsOf }: BaselineAssignment,
  readingBeganAt: Date,
): Promise<boolean> {
  if (evidenceAsOf && evidenceAsOf > readingBeganAt) return true;
  if (!latestRunId) return false;
  return manager.existsBy(OperationRun, { id: latestRunId, createdAt: MoreThan(readingBeganAt) });
}

/** Marks the last result as outdated, which it stays if the new compare is cancelled. */
async function compareAnew(
  manager: EntityManager,
  context: Context,
  assignment: BaselineAssignment,
  backupSetId: string | null,
): Promise<void> {
  const outdated = await updateRow(manager, assignment, {
    evidenceRevision: assignment.evidenceRevision + 1,
  });
  if (await manager.existsBy(Tenant, { id: assignment.tenantId, archivedAt: IsNull() })) {
    await startCompare(manager, context, outdated, { backupSetId, background: true });
  }
}
