import type { EntityManager, SelectQueryBuilder } from 'typeorm';
import { DAY, shift } from '../../platform/clock';
import { counted, listed } from '../../platform/wording';
import { Workspace } from '../access';
import { recordAudit } from '../audit';
import { BackupSet } from '../backups';
import type { Context } from '../core';
import { Tenant } from '../tenants';
import { planRetention } from './plan-retention';
import { pruneRuns, pruneSets, pruneVersions } from './prune';
import { readSetFacts } from './read-set-facts';
import { RetentionPolicy } from './retention-policy.entity';

/** An archived tenant's history is left as it was. */
export function policiesInForce(manager: EntityManager): SelectQueryBuilder<RetentionPolicy> {
  return manager
    .createQueryBuilder(RetentionPolicy, 'policy')
    .innerJoin(Tenant, 'tenant', 'tenant.id = policy.tenantId')
    .innerJoin(Workspace, 'workspace', 'workspace.id = policy.workspaceId')
    .where('tenant.archivedAt IS NULL AND workspace.archivedAt IS NULL');
}

/** Deletes one batch each of sets, versions and runs, and says whether there was anything. */
export async function applyRetention(
  manager: EntityManager,
  context: Context,
  tenantId: string,
): Promise<boolean> {
  const policy = await policiesInForce(manager)
    .andWhere('policy.tenantId = :tenantId', { tenantId })
    .setLock('for_no_key_update', undefined, ['policy'])
    .getOne();
  if (!policy) return false;

  // No set may be pinned or archived between the plan and the deletion.
  const lock = { mode: 'for_no_key_update' } as const;
  await manager.find(BackupSet, { select: { id: true }, where: { tenantId }, lock });
  const plan = planRetention(await readSetFacts(manager, [tenantId]), policy, context.now);
  if (plan.isPaused) return false;

  const daysAgo = (days: number): Date => shift(context.now, -days * DAY);
  const removableIds = plan.removable.map((set) => set.id);
  const sets = await pruneSets(manager, removableIds);
  const versions = await pruneVersions(manager, policy, daysAgo(policy.keepVersionDays));
  const runs = await pruneRuns(manager, tenantId, daysAgo(policy.keepRunDays));
  if (sets + versions + runs === 0) return false;

  const removed = [
    counted(sets, 'backup set'),
    counted(versions, 'policy version'),
    counted(runs, 'run'),
  ];
  await recordAudit(manager, context, {
    action: 'retention.applied',
    subject: await manager.findOneByOrFail(Tenant, { id: tenantId }),
    tenantId,
    summary: `Retention removed ${listed(removed)}.`,
  });
  return true;
}
