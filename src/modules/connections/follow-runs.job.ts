import { updateRow } from '../../platform/database/rows';
import { recordAudit } from '../audit';
import { defineInlineListener } from '../core';
import { OperationRun, OperationRunType, runCompleted } from '../operations';
import { translationOf } from '../reasons';
import { ConnectionProfile } from './connection.entity';
import { startVerification } from './verification.job';
import { allLackedBy, callsForCheck, refusalIn } from './weigh-run';

/** Keeps a connection's status true to what the tenant's runs meet between two checks. */
export const followRuns = defineInlineListener(
  'follow_runs_of_connection',
  runCompleted,
  async (manager, context, { runId }) => {
    const run = await manager
      .createQueryBuilder(OperationRun, 'run')
      .addSelect('run.scope')
      .where({ id: runId })
      .getOne();
    if (!run?.tenantId || !run.startedAt) return;
    if (run.type === OperationRunType.CONNECTION_VERIFICATION) return;
    const connection = await manager.findOne(ConnectionProfile, {
      where: { tenantId: run.tenantId },
      lock: { mode: 'for_no_key_update' },
    });
    if (!connection) return;

    const reasonCodes = [run, ...run.storedFailures].flatMap((it) => it.reasonCode ?? []);
    const ended = { ...run, reasonCodes, missingPermissions: run.missingPermissions };
    if (callsForCheck(ended, connection)) {
      await startVerification(manager, context, connection, {
        background: true,
        lacked: allLackedBy(ended),
      });
    }
    const refusal = refusalIn(ended, connection);
    if (!refusal) return;
    await updateRow(manager, connection, {
      ...refusal,
      grantedPermissions: null,
      checkedAt: run.completedAt,
      statusChangedAt: refusal.status === connection.status ? undefined : run.completedAt,
    });
    await recordAudit(manager, context, {
      action: 'connection.refused',
      subject: connection,
      summary: `A run was refused. ${translationOf(refusal.reasonCode, refusal.missingPermissions).explanation}`,
    });
  },
);
