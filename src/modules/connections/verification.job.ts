import type { EntityManager } from 'typeorm';
import { POLICY_TYPES } from '../../intune';
import { adminConsentUrl, type AppInTenant } from '../../microsoft';
import { updateRow } from '../../platform/database/rows';
import { recordAudit } from '../audit';
import type { Context } from '../core';
import {
  countOf,
  defineRunKind,
  Execution,
  OperationRunOutcome,
  OperationRunType,
} from '../operations';
import { startRun, withOutput, withoutOutput } from '../operations';
import type { Completion, Failure, OperationRun, RunResult } from '../operations';
import { translationOf } from '../reasons';
import { checkAccess, withStillNeeded, type AccessCheck } from './check-access';
import { ConnectionStatus, ConnectionProfile } from './connection.entity';
import { openFallback } from './fallback';
import { clientFor, openGraph, typesToRead } from './open-graph';
import { isTransient, SHORTFALLS } from './weigh-run';

interface VerificationInput {
  connectionId: string;
  revision: number;
  /** All that the backup before this check lacked, if it read every type. */
  lacked?: string[];
}

export interface VerificationOutput {
  grantedPermissions: string[] | null;
  missingPermissions: string[] | null;
}

export const verification = defineRunKind<VerificationInput>(
  OperationRunType.CONNECTION_VERIFICATION,
  verify,
);

type Verdict = Pick<ConnectionProfile, 'status' | 'reasonCode'> & VerificationOutput;

async function verify(execution: Execution<VerificationInput>): Promise<Completion> {
  const { context, input } = execution;
  const { client, connection } = await openGraph(context, (await execution.tenant()).id);
  const types = typesToRead(connection, POLICY_TYPES);
  const stillNeeded = input.lacked ?? connection.missingPermissions ?? [];
  const check = withStillNeeded(await checkAccess(client, types), stillNeeded);
  const { grantedPermissions, missingPermissions } = check;
  const output: VerificationOutput = { grantedPermissions, missingPermissions };
  const result = { ...resultOf(check, connection), output };

  // Only the check of the latest change goes back, so that its run is the one that says so.
  const isLatest = input.revision === connection.revision;
  const isOutage = result.failures?.every(({ reasonCode }) => isTransient(reasonCode)) ?? false;
  const fallback =
    check.failure && !isOutage && isLatest ? openFallback(context.keyring, connection) : null;
  const earlier = fallback && { ...connection, ...fallback };
  const recheck = earlier && (await checkAccess(clientFor(context, earlier), types));
  const revertsTo =
    recheck && isBetter(recheck, check)
      ? { ...fallback, ...verdictOf(recheck, earlier), revision: connection.revision + 1 }
      : null;
  const changes = revertsTo ?? verdictOf(check, connection);

  return async (manager) => {
    const checkedAt = context.clock.now();
    const checked = { id: connection.id, revision: connection.revision };
    const lock = { mode: 'for_no_key_update' } as const;
    const current = await manager.findOne(ConnectionProfile, { where: checked, lock });
    // An outage leaves standing what an earlier check or run has found.
    if (!current || (isOutage && current.status !== ConnectionStatus.UNVERIFIED)) return result;
    await updateRow(manager, current, {
      ...changes,
      checkedAt,
      statusChangedAt: changes.status === current.status ? undefined : checkedAt,
      // While neither works, as in an outage, the earlier one may still be the good one.
      sealedFallback: changes.status === ConnectionStatus.FAILED ? undefined : null,
    });
    if (!revertsTo) return result;

    const reasonCode = 'connection_credential_kept';
    const message = translationOf(reasonCode).explanation;
    await recordAudit(manager, context, {
      action: 'connection.reverted',
      subject: current,
      summary: message,
    });
    return {
      ...result,
      failures: [...(result.failures ?? []), { reasonCode, subject: null, message }],
    };
  };
}

/** A credential that signs in and is refused a type is still better than one that cannot sign in. */
function isBetter(earlier: AccessCheck, latest: AccessCheck): boolean {
  const signsIn = ({ failure }: AccessCheck): boolean =>
    !failure || SHORTFALLS.includes(failure.reasonCode);
  return !earlier.failure || (signsIn(earlier) && !signsIn(latest));
}

function verdictOf(check: AccessCheck, connection: AppInTenant): Verdict {
  const { grantedPermissions, missingPermissions } = check;
  const result = resultOf(check, connection);
  const reasonCode = result.reasonCode ?? null;
  return { status: statusOf(result), reasonCode, grantedPermissions, missingPermissions };
}

export function startVerification(
  manager: EntityManager,
  context: Context,
  { id, workspaceId, tenantId, revision }: ConnectionProfile,
  { background = false, lacked }: { background?: boolean; lacked?: string[] | null } = {},
): Promise<OperationRun> {
  const input = { connectionId: id, revision, ...(lacked && { lacked }) };
  return startRun(manager, context, verification, { workspaceId, tenantId, input, background });
}

function resultOf(check: AccessCheck, connection: AppInTenant): RunResult {
  const { failure, missingPermissions } = check;
  const consentUrl = adminConsentUrl(connection);
  const lacking: Failure[] = (missingPermissions ?? []).map((permission) => ({
    reasonCode: 'provider_permission_missing',
    subject: permission,
    missingPermissions: [permission],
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
