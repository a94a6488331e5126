import { backupItems, backupSets, relevantBackupOf } from '../../modules/backups';
import { PolicyVersion } from '../../modules/policies';
import { createRestoreRun, executeRestore, fingerprintOf } from '../../modules/restores';
import { restoreChecks, restorePreview, restoreRuns } from '../../modules/restores';
import { setTenantWrites, startPlanning } from '../../modules/restores';
import type { Scene, Stage } from '../stage';
import { idOf } from '../stock';

const POLICY = 'Windows - Screen lock';
const CATALOG = 'configurationPolicies';

/** Someone removes a policy's assignments, and an operator puts them back from the latest backup. */
export async function repair(stage: Stage, name: string): Promise<void> {
  const { tenantId, microsoft } = stage.tenant(name);
  microsoft.patch(CATALOG, idOf(microsoft.objects(CATALOG), POLICY), { assignments: [] });

  const draft = await stage.act(async (context) => {
    const tenant = await setTenantWrites(context, { tenantId, enabled: true });
    const set = await relevantBackupOf(context, tenant.id);
    const item = await backupItems
      .visible(context)
      .innerJoin(PolicyVersion, 'version', 'version.id = backupItem.policyVersionId')
      .andWhere('backupItem.backupSetId = :setId', { setId: set?.id })
      .andWhere('version.displayName = :name', { name: POLICY })
      .getOneOrFail();
    return createRestoreRun(context, {
      tenantId,
      backupSetId: backupSets.globalId(item.backupSetId),
      backupItemIds: [backupItems.globalId(item.id)],
    });
  });

  const target = { tenantId, restoreRunId: restoreRuns.globalId(draft.id) };
  await stage.act(async (context) => {
    await startPlanning(context, restoreChecks, target);
    await startPlanning(context, restorePreview, target);
  });
  const confirmation = { scopeFingerprint: fingerprintOf(draft), tenantConfirm: name };
  await stage.act((context) =>
    executeRestore(context, { ...target, ...confirmation, acknowledgedImpact: true }),
  );
}

/** Microsoft refuses the write, and an administrator then mends the policy in the portal. */
export async function failToRepair(stage: Stage, name: string): Promise<void> {
  const { microsoft } = stage.tenant(name);
  const id = idOf(microsoft.objects(CATALOG), POLICY);
  const assignments = microsoft.objects(CATALOG).get(id)?.assignments;
  const message = 'The assignment could not be saved.';
  microsoft.faults.add({ method: 'POST', match: /\/assign$/, status: 400, message, times: 1 });
  await repair(stage, name);
  microsoft.patch(CATALOG, id, { assignments });
}

/** Contoso's restore is verified. Northwind's fails, which weakens its recovery evidence. */
export const restoreScenes: Scene[] = [
  { hoursAgo: 20, play: (stage) => repair(stage, 'Contoso') },
  { hoursAgo: 19, play: (stage) => failToRepair(stage, 'Northwind') },
];
