import { updateRow } from '../../platform/database/rows';
import { recordAudit } from '../audit';
import { defineListener, systemContext } from '../core';
import { OperationRun, runCompleted } from '../operations';
import { translationOf } from '../reasons';
import { ConnectionProfile } from './connection.entity';
import { startVerification } from './verification.job';
import { callsForCheck, refusalIn } from './weigh-run';

/** Keeps a connection's status true to what the tenant's runs meet between two checks. */
export const followRuns = defineListener(
  'follow_runs_of_connection',
  runCompleted,
  (services, { runId }) =>
    services.db.transaction(async (manager) => {
      const run = await manager.findOneBy(OperationRun, { id: runId });
      if (!run?.tenantId) return;
      const connection = await manager.findOne(ConnectionProfile, {
        where: { tenantId: run.tenantId },
        lock: { mode: 'for_no_key_update' },
      });
      if (!connection) return;

      const context = systemContext(services);
      const reasonCodes = [run, ...run.storedFailures].flatMap((it) => it.reasonCode ?? []);
      const ended = { ...run, reasonCodes };
      if (callsForCheck(ended, connection)) {
        await startVerification(manager, context, connection, { background: true });
      }
      const refusal = refusalIn(ended, connection);
      if (!refusal || refusal.reasonCode === connection.reasonCode) return;

      const unknown = { grantedPermissions: null, missingPermissions: null };
      await updateRow(manager, connection, { ...refusal, ...unknown, checkedAt: run.completedAt });
      await recordAudit(manager, context, {
        action: 'connection.refused',
        subject: connection,
        summary: `A run was refused: ${translationOf(refusal.reasonCode).label}.`,
      });
    }),
);
