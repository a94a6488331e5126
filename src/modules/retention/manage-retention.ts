import { lockRow, updateRow } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { recordAudit } from '../audit';
import { BackupSet, backupSets, type BackupSetTarget } from '../backups';
import type { Context } from '../core';
import { Tenant, tenants, type TenantTarget } from '../tenants';
import { RetentionPolicy } from './retention-policy.entity';
import { parseRules } from './retention-rules';
import type { SetRetentionPolicyInput } from './retention.type';

export async function setRetentionPolicy(
  context: Context,
  input: SetRetentionPolicyInput,
): Promise<Tenant> {
  const { id: tenantId, workspaceId } = await tenants.require(context, input.tenantId, 'tenantId');
  return context.db.transaction(async (manager) => {
    const tenant = await lockRow(manager, Tenant, tenantId);
    const rules = parseRules(await manager.findOneBy(RetentionPolicy, { tenantId }), input);
    await manager.upsert(RetentionPolicy, { ...rules, workspaceId, tenantId }, ['tenantId']);
    await recordAudit(manager, context, {
      action: 'retention.policy_set',
      subject: tenant,
      tenantId,
      summary:
        `Set retention to the last ${rules.keepLast}, ${rules.keepDaily} daily, ` +
        `${rules.keepWeekly} weekly and ${rules.keepMonthly} monthly backups, with ` +
        `${rules.keepVersionDays} days of versions and ${rules.keepRunDays} of runs.`,
    });
    return tenant;
  });
}

export async function deleteRetentionPolicy(
  context: Context,
  input: TenantTarget,
): Promise<Tenant> {
  const tenant = await tenants.require(context, input.tenantId, 'tenantId');
  await context.db.transaction(async (manager) => {
    const { affected } = await manager.delete(RetentionPolicy, { tenantId: tenant.id });
    if (!affected) return;
    await recordAudit(manager, context, {
      action: 'retention.policy_removed',
      subject: tenant,
      tenantId: tenant.id,
      summary: 'Removed the retention policy, so everything is kept.',
    });
  });
  return tenant;
}

/** Asking for the state that the set is in changes nothing. */
export async function setPinned(
  context: Context,
  input: BackupSetTarget,
  pinned: boolean,
): Promise<BackupSet> {
  const { id } = await backupSets.require(context, input.backupSetId, 'backupSetId');
  return context.db.transaction(async (manager) => {
    const lock = { mode: 'for_no_key_update' } as const;
    const set = await manager.findOne(BackupSet, { where: { id }, lock });
    if (!set) throw refusal(UserErrorCode.NOT_FOUND, 'backupSetId', 'The set was just removed.');
    if ((set.pinnedAt !== null) === pinned) return set;
    await recordAudit(manager, context, {
      action: pinned ? 'backup_set.pinned' : 'backup_set.unpinned',
      subject: set,
      summary: `${pinned ? 'Pinned' : 'Unpinned'} the backup set "${set.name}".`,
    });
    return updateRow(manager, set, { pinnedAt: pinned ? context.now : null });
  });
}
