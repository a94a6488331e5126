import type { EntityManager } from 'typeorm';
import { POLICY_TYPES } from '../../intune';
import { adminConsentUrl } from '../../microsoft';
import type { Context } from '../core';
import { countOf, defineRunKind, OperationRunOutcome, OperationRunType } from '../operations';
import { startRun, withOutput, withoutOutput } from '../operations';
import type { Failure, OperationRun, RunResult } from '../operations';
import { checkAccess, type AccessCheck } from './check-access';
import { ConnectionStatus, ConnectionProfile } from './connection.entity';
import { openGraph, typesToRead } from './open-graph';

export interface VerificationOutput {
  grantedPermissions: string[] | null;
  missingPermissions: string[] | null;
}

export const verification = defineRunKind<{ connectionId: string; revision: number }>(
  OperationRunType.CONNECTION_VERIFICATION,
  async (execution) => {
    const { context } = execution;
    const { client, connection } = await openGraph(context, (await execution.tenant()).id);
    const check = await checkAccess(client, typesToRead(connection, POLICY_TYPES));
    const { grantedPermissions, missingPermissions } = check;
    const output: VerificationOutput = { grantedPermissions, missingPermissions };
    const result = resultOf(check, adminConsentUrl(connection));

    return async (manager) => {
      const checked = { id: connection.id, revision: connection.revision };
      await manager.update(ConnectionProfile, checked, {
        ...output,
        status: statusOf(result),
        reasonCode: result.reasonCode ?? null,
        checkedAt: context.clock.now(),
      });
      return { ...result, output };
    };
  },
);

export function startVerification(
  manager: EntityManager,
  context: Context,
  { id, workspaceId, tenantId, revision }: ConnectionProfile,
  { background = false } = {},
): Promise<OperationRun> {
  const input = { connectionId: id, revision };
  return startRun(manager, context, verification, { workspaceId, tenantId, input, background });
}

function resultOf(check: AccessCheck, consentUrl: string): RunResult {
  const { failure, missingPermissions } = check;
  const lacking: Failure[] = (missingPermissions ?? []).map((permission) => ({
    reasonCode: 'provider_permission_missing',
    subject: permission,
    message: `Add ${permission} to the app registration, then grant consent at ${consentUrl}`,
  }));
  const counts = missingPermissions
    ? [countOf('missing_permissions', 'Missing permissions', lacking.length)]
    : [];
  const unproved: Failure[] = check.unproved.map(
    ({ permission, failure: { reasonCode, message } }) => ({
      reasonCode,
      subject: permission,
      message: `${permission} could not be tried out. ${message}`,
    }),
  );
  if (!failure) return { ...withOutput([...lacking, ...unproved]), counts };
  const cause = { reasonCode: failure.reasonCode, subject: null, message: failure.message };
  return { ...withoutOutput([cause]), failures: [cause, ...lacking], counts };
}

function statusOf({ outcome }: RunResult): ConnectionStatus {
  if (outcome === OperationRunOutcome.SUCCEEDED) return ConnectionStatus.VERIFIED;
  const partial = outcome === OperationRunOutcome.PARTIALLY_SUCCEEDED;
  return partial ? ConnectionStatus.INCOMPLETE : ConnectionStatus.FAILED;
}
