import { Any } from 'typeorm';
import { BackupItem, BackupSet, BackupSource } from '../../backups';
import type { Context } from '../../core';
import { PolicyVersion } from '../../policies';
import type { RestoreItem } from '../items/restore-item.entity';
import { RestoreOrigin, type RestoreRun } from '../restore-run.entity';
import { isGlobalId } from './plan-facts';

const WAS_BACKED_UP_THERE = `EXISTS (
  SELECT FROM policies policy
  JOIN policy_versions same ON same.policy_id = policy.id
  JOIN backup_items item ON item.policy_version_id = same.id
  JOIN backup_sets backup ON backup.id = item.backup_set_id AND backup.source = 'LIVE'
  WHERE policy.tenant_id = :tenantId AND policy.policy_type = "version".policy_type
    AND policy.external_id = "version".external_id)`;

/** Both are sets of version ids. */
interface Origins {
  imported: ReadonlySet<string | null>;
  ofTarget: ReadonlySet<string | null>;
}

/** An import may have been made anywhere, unless a backup of the target has its policy's id. */
export async function originsOf(
  { db }: Context,
  { tenantId, backupSetId, origin }: RestoreRun,
  items: readonly RestoreItem[],
): Promise<Origins> {
  const idsOf = (some: readonly RestoreItem[]): string[] =>
    some.flatMap((item) => item.policyVersionId ?? []);
  if (origin === RestoreOrigin.UNDO)
    return { imported: new Set(), ofTarget: new Set(idsOf(items)) };

  const inImports = await db
    .createQueryBuilder(BackupItem, 'item')
    .innerJoin(BackupSet, 'backupSet', 'backupSet.id = item.backupSetId')
    .where({ policyVersionId: Any(idsOf(items)), ...(backupSetId && { backupSetId }) })
    .andWhere('backupSet.source = :source', { source: BackupSource.IMPORT })
    .getMany();
  const imported = new Set(inImports.map((item) => item.policyVersionId));
  const recognised = await db
    .createQueryBuilder(PolicyVersion, 'version')
    .where({ id: Any([...imported]) })
    .andWhere(WAS_BACKED_UP_THERE, { tenantId })
    .getMany();
  const ofTarget = [
    ...idsOf(items.filter((item) => item.sourceTenantId === tenantId)).filter(
      (id) => !imported.has(id),
    ),
    ...recognised.filter(({ externalId }) => isGlobalId(externalId ?? '')).map(({ id }) => id),
  ];
  return { imported, ofTarget: new Set(ofTarget) };
}
