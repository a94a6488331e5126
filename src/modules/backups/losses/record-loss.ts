import { Any, IsNull, MoreThan, type EntityManager } from 'typeorm';
import { isInEveryTenant, POLICY_TYPES, type JsonObject } from '../../../intune';
import { insertRows, takeTurn, updateRow } from '../../../platform/database/rows';
import { defineInlineListener } from '../../core';
import { runDismissed } from '../../operations';
import { BackupSet, BackupSource } from '../backup-set.entity';
import { absentFrom, isLargeLoss, type KnownPolicy } from './assess-loss';
import { LostPolicy } from './lost-policy.entity';

export interface Loss {
  goneCount: number;
  isLarge: boolean;
}

interface EarlierPolicy extends KnownPolicy {
  earlierBackupSetId: string;
  /** Only for the types of which Microsoft supplies some. */
  payload: JsonObject | null;
}

const TYPES_WITH_BUILT_INS = POLICY_TYPES.filter(
  (type) => type.isBuiltIn ?? type.isTenantDefault,
).map(({ key }) => key);

/**
 * Counts what a new set lacks since its types were last read, notes a large loss, and ends earlier
 * losses as far as their policies are back.
 */
export async function recordLoss(
  manager: EntityManager,
  set: BackupSet,
  operationRunId: string,
  present: readonly KnownPolicy[],
): Promise<Loss> {
  const { workspaceId, tenantId } = set;
  await takeTurn(manager, `losses of ${tenantId}`);
  if (!(await showsWhatIsGone(manager, set))) return { goneCount: 0, isLarge: false };

  const earlier = await readEarlierPolicies(manager, set);
  const earlierIds = new Set(earlier.map(({ policyId }) => policyId));
  const newcomers = present.filter(({ policyId }) => !earlierIds.has(policyId));

  const lost = await manager.findBy(LostPolicy, { tenantId });
  const stillLost = new Set(absentFrom(lost, present, newcomers));
  const backIds = lost.filter((policy) => !stillLost.has(policy)).map(({ id }) => id);
  if (backIds.length > 0) await manager.delete(LostPolicy, { id: Any(backIds) });

  const own = earlier.filter(
    ({ policyType: type, payload }) => !payload || !isInEveryTenant({ type, payload }),
  );
  const reread = own.filter(({ policyType }) => set.policyTypes.includes(policyType));
  const gone = absentFrom(reread, present, newcomers);
  const isLarge = isLargeLoss(gone.length, own.length);
  if (isLarge) {
    const owner = { workspaceId, tenantId, operationRunId };
    const rows = gone.map(({ payload: _payload, ...policy }) => ({ ...policy, ...owner }));
    await insertRows(manager, LostPolicy, rows);
  }
  if (gone.length > 0) await updateRow(manager, set, { goneCount: gone.length });
  return { goneCount: gone.length, isLarge };
}

/**
 * An import shows it only where imports are all that is known, and it is the newest. One with a
 * damaged file does not, because that file may hold any policy.
 */
async function showsWhatIsGone(manager: EntityManager, set: BackupSet): Promise<boolean> {
  if (set.source === BackupSource.LIVE) return true;
  if (set.unreadableFileCount > 0) return false;
  const inUse = { tenantId: set.tenantId, archivedAt: IsNull() };
  return !(await manager.existsBy(BackupSet, [
    { ...inUse, source: BackupSource.LIVE },
    { ...inUse, source: BackupSource.IMPORT, completedAt: MoreThan(set.completedAt) },
  ]));
}

/**
 * Each type's policies as it was last read from the same source. An archived backup still shows
 * what the tenant had; an archived import may have been the wrong file.
 */
function readEarlierPolicies(manager: EntityManager, set: BackupSet): Promise<EarlierPolicy[]> {
  return manager.query<EarlierPolicy[]>(
    `WITH reading AS MATERIALIZED (
       SELECT type, (
         SELECT id FROM backup_sets
         WHERE tenant_id = $1 AND source = $2 AND id <> $3 AND unreadable_file_count = 0
           AND (source = 'LIVE' OR archived_at IS NULL) AND CAST(policy_types AS jsonb) ? type
         ORDER BY completed_at DESC, id DESC LIMIT 1) AS set_id
       FROM unnest($4::text[]) AS type)
     SELECT item.backup_set_id AS "earlierBackupSetId", version.policy_id AS "policyId",
            version.policy_type AS "policyType", version.display_name AS "displayName",
            CASE WHEN version.policy_type = ANY($5) THEN version.payload END AS payload
     FROM backup_items item JOIN policy_versions version ON version.id = item.policy_version_id
     WHERE item.backup_set_id = ANY(ARRAY(SELECT DISTINCT set_id FROM reading))
       AND (version.policy_type, item.backup_set_id) IN (SELECT type, set_id FROM reading)`,
    [set.tenantId, set.source, set.id, POLICY_TYPES.map(({ key }) => key), TYPES_WITH_BUILT_INS],
  );
}

export const acceptDismissedLoss = defineInlineListener(
  'accept_dismissed_loss',
  runDismissed,
  async (manager, _context, { runId }) => {
    await manager.delete(LostPolicy, { operationRunId: runId });
  },
);
