import { backupSets, relevantBackupOf } from '../../modules/backups';
import { createRestoreRun, type RestoreRun } from '../../modules/restores';
import { tenants } from '../../modules/tenants';
import type { Scene, Stage } from '../stage';

/** A draft that restores the tenant's latest backup into the tenant itself. */
function prepare(stage: Stage, name: string): Promise<RestoreRun> {
  const { tenantId } = stage.tenant(name);
  return stage.act(async (context) => {
    const tenant = await tenants.require(context, tenantId, 'tenantId');
    const set = await relevantBackupOf(context, tenant.id);
    if (!set) throw new Error(`No earlier scene backed up ${name}.`);
    return createRestoreRun(context, { tenantId, backupSetId: backupSets.globalId(set.id) });
  });
}

export const restoreScenes: Scene[] = [
  { hoursAgo: 20, play: (stage) => prepare(stage, 'Contoso') },
];
