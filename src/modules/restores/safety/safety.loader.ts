import { connectionOfTenant, ConnectionStatus } from '../../connections';
import type { Context } from '../../core';
import { tenants } from '../../tenants';
import { coversSource } from '../require-restore';
import type { RestoreRun } from '../restore-run.entity';
import { writesEnabledFor } from '../write-gate/write-gate';
import { assessSafety, capabilityToExecute, type SafetyFacts } from './assess-safety';
import type { RestoreSafetyAssessment } from './safety.type';

/** What safety depends on besides the restore itself. */
export async function circumstancesOf(
  context: Context,
  restore: RestoreRun,
): Promise<Omit<SafetyFacts, 'restore' | 'hasCapability'>> {
  const [tenant, connection, writesEnabled] = await Promise.all([
    tenants.loadExisting(context, restore.tenantId),
    connectionOfTenant(context, restore.tenantId),
    writesEnabledFor(context, restore.tenantId),
  ]);
  const isWorking = connection !== null && connection.status !== ConnectionStatus.FAILED;
  return {
    writesEnabled,
    providerAvailable: isWorking && !tenant.archivedAt,
    directoryId: connection?.directoryId ?? null,
  };
}

export async function safetyOf(
  context: Context,
  restore: RestoreRun,
): Promise<RestoreSafetyAssessment> {
  const hasCapability =
    context.scope.can(capabilityToExecute(restore), restore.workspaceId) &&
    coversSource(context, restore);
  return assessSafety({ restore, hasCapability, ...(await circumstancesOf(context, restore)) });
}
