import { In, IsNull, MoreThan, type EntityManager } from 'typeorm';
import { isInEveryTenant, POLICY_TYPES, type JsonObject } from '../../../intune';
import { ConnectionProfile } from '../../connections';
import { BackupSet, BackupSource } from '../backup-set.entity';
import { type KnownPolicy } from './assess-loss';

export interface EarlierPolicy extends KnownPolicy {
  earlierBackupSetId: string;
  lastSeenAt: Date;
}

const TYPES_WITH_BUILT_INS = POLICY_TYPES.filter(
  (type) => type.isBuiltIn ?? type.isTenantDefault,
).map(({ key }) => key);

/** The sources of the readings that a new set can be held against. None if it shows no loss. */
export async function comparableSources(
  manager: EntityManager,
  set: BackupSet,
): Promise<BackupSource[]> {
  const { LIVE, IMPORT } = BackupSource;
  if (set.source === LIVE) return [LIVE];
  // A damaged file may hold any policy.
  if (set.unreadableFileCount > 0) return [];
  const { tenantId } = set;
  const inUse = { tenantId, archivedAt: IsNull() };
  const other = { ...inUse, source: In([LIVE, IMPORT]) };
  const newer = [
    { ...other, completedAt: MoreThan(set.completedAt) },
    { ...other, completedAt: set.completedAt, id: MoreThan(set.id) },
  ];
  if (await manager.existsBy(BackupSet, newer)) return [];
  if (!(await manager.existsBy(ConnectionProfile, { tenantId }))) return [LIVE, IMPORT];
  // Beside a connected tenant's backups, an import may be someone else's export, to restore from.
  return (await manager.existsBy(BackupSet, { ...inUse, source: LIVE })) ? [] : [IMPORT];
}

/** The types that a backup read, less those that one which began later has stored already. */
export async function freshTypesOf(
  manager: EntityManager,
  set: BackupSet,
  readingBeganAt: Date | undefined,
): Promise<string[]> {
  if (!readingBeganAt) return set.policyTypes;
  const overtaking = await manager.query<{ types: string[] }[]>(
    `SELECT other.policy_types AS types
     FROM backup_sets other JOIN operation_runs run ON run.id = other.operation_run_id
     WHERE other.tenant_id = $1 AND other.source = 'LIVE' AND other.id <> $2
       AND other.completed_at > $3 AND run.started_at > $3`,
    [set.tenantId, set.id, readingBeganAt],
  );
  return set.policyTypes.filter((type) => !overtaking.some(({ types }) => types.includes(type)));
}

/**
 * The tenant's own policies, as each type was last read. An archived backup still shows what the
 * tenant had; an archived import may have been the wrong file.
 */
export async function readEarlierPolicies(
  manager: EntityManager,
  set: BackupSet,
  sources: readonly BackupSource[],
): Promise<EarlierPolicy[]> {
  const rows = await manager.query<(EarlierPolicy & { payload: JsonObject | null })[]>(
    `WITH reading AS MATERIALIZED (
       SELECT type, latest.* FROM unnest($4::text[]) AS type, LATERAL (
         SELECT id AS set_id, completed_at FROM backup_sets
         WHERE tenant_id = $1 AND source = ANY($2) AND id <> $3 AND unreadable_file_count = 0
           AND (source = 'LIVE' OR archived_at IS NULL) AND CAST(policy_types AS jsonb) ? type
         ORDER BY completed_at DESC, id DESC LIMIT 1) AS latest)
     SELECT item.backup_set_id AS "earlierBackupSetId", version.policy_id AS "policyId",
            version.policy_type AS "policyType", version.display_name AS "displayName",
            (SELECT completed_at FROM reading WHERE type = version.policy_type) AS "lastSeenAt",
            CASE WHEN version.policy_type = ANY($5) THEN version.payload END AS payload
     FROM backup_items item JOIN policy_versions version ON version.id = item.policy_version_id
     WHERE item.backup_set_id = ANY(ARRAY(SELECT DISTINCT set_id FROM reading))
       AND (version.policy_type, item.backup_set_id) IN (SELECT type, set_id FROM reading)`,
    [set.tenantId, sources, set.id, POLICY_TYPES.map(({ key }) => key), TYPES_WITH_BUILT_INS],
  );
  return rows.flatMap(({ payload, ...policy }) =>
    payload && isInEveryTenant({ type: policy.policyType, payload }) ? [] : [policy],
  );
}
