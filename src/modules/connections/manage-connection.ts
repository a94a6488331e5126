import { z } from 'zod';
import { POLICY_TYPES } from '../../intune';
import { MicrosoftCloud } from '../../microsoft';
import { insertRow, lockRow, updateRow } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { parseInput } from '../../platform/validation';
import { listed, timeInWords } from '../../platform/wording';
import { recordAudit } from '../audit';
import type { Context } from '../core';
import { OperationRunType, settleRuns, type OperationRun } from '../operations';
import { requireActiveTenant, Tenant, tenants, type TenantTarget } from '../tenants';
import { ConnectionStatus, ConnectionProfile } from './connection.entity';
import { connections, requireConnection } from './connection.loader';
import type {
  ConnectTenantInput,
  ConnectTenantPayload,
  DisconnectTenantPayload,
  UpdateConnectionInput,
  UpdateConnectionPayload,
} from './connection.type';
import { sealFallback } from './fallback';
import { parseCredential, parseSecretExpiry } from './parse-credential';
import { policyTypeKeysSchema } from './policy-types-schema';
import { startVerification } from './verification.job';

const exclusionsSchema = z.object({
  excludedPolicyTypes: policyTypeKeysSchema
    .refine((keys) => keys.length < POLICY_TYPES.length, 'must leave a type to read')
    .nullish(),
});

const RUNS_NEEDING_CONNECTION = [
  OperationRunType.CONNECTION_VERIFICATION,
  OperationRunType.BACKUP,
  OperationRunType.SCHEDULED_BACKUP,
  OperationRunType.INVENTORY_SYNC,
  OperationRunType.RESTORE_CHECKS,
  OperationRunType.RESTORE_PREVIEW,
  OperationRunType.RESTORE_EXECUTION,
];

/** These work from a backup too, and so may have failed for a cause that stays. */
const RUNS_THAT_MAY_READ = [OperationRunType.BASELINE_CAPTURE, OperationRunType.BASELINE_COMPARE];

export async function connectTenant(
  context: Context,
  input: ConnectTenantInput,
): Promise<ConnectTenantPayload> {
  const { id: tenantId, workspaceId } = await requireActiveTenant(context, input.tenantId);
  const { credential, ...facts } = parseCredential(input, context.now);
  const { excludedPolicyTypes } = parseInput(exclusionsSchema, input);

  return context.db.transaction(async (manager) => {
    const { externalId: directoryId } = await lockRow(manager, Tenant, tenantId);
    if (!directoryId) {
      const message = "Set the tenant's externalId, its Entra directory id, before connecting.";
      throw refusal(UserErrorCode.INVALID_STATE, 'tenantId', message);
    }
    const lock = { mode: 'for_no_key_update' } as const;
    const previous = await manager.findOne(ConnectionProfile, { where: { tenantId }, lock });
    const isSameSecret =
      previous &&
      context.keyring.open(previous.sealedCredential).toString() === JSON.stringify(credential);
    const values = {
      ...facts,
      clientSecretExpiresAt:
        isSameSecret && input.clientSecretExpiresAt === undefined
          ? previous.clientSecretExpiresAt
          : facts.clientSecretExpiresAt,
      cloud: input.cloud ?? previous?.cloud ?? MicrosoftCloud.GLOBAL,
      excludedPolicyTypes: excludedPolicyTypes ?? previous?.excludedPolicyTypes ?? [],
      sealedCredential: context.keyring.seal(JSON.stringify(credential)),
      sealedFallback: previous && sealFallback(context.keyring, previous),
      revision: (previous?.revision ?? 0) + 1,
      status: ConnectionStatus.UNVERIFIED,
      statusChangedAt: context.now,
      reasonCode: null,
      grantedPermissions: null,
      // They are the app's, whichever credential it signs in with.
      missingPermissions:
        previous?.clientId === facts.clientId ? previous.missingPermissions : null,
      checkedAt: null,
      connectedAt: context.now,
    };
    const connection = previous
      ? await updateRow(manager, previous, values)
      : await insertRow(manager, ConnectionProfile, {
          ...values,
          workspaceId,
          tenantId,
          directoryId,
        });
    await recordAudit(manager, context, {
      action: previous ? 'connection.replaced' : 'connection.created',
      subject: connection,
      summary: `Connected with the app ${connection.clientId}.`,
    });
    return { connection, operationRun: await startVerification(manager, context, connection) };
  });
}

export async function updateConnection(
  context: Context,
  input: UpdateConnectionInput,
): Promise<UpdateConnectionPayload> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const excludedPolicyTypes = parseInput(exclusionsSchema, input).excludedPolicyTypes ?? undefined;
  const { id } = await requireConnection(context, tenant);

  return context.db.transaction(async (manager) => {
    const before = await lockRow(manager, ConnectionProfile, id);
    const connection = await updateRow(manager, before, {
      excludedPolicyTypes,
      clientSecretExpiresAt: parseSecretExpiry(input, before.credentialKind, context.now),
      revision: before.revision + 1,
    });
    const { excludedPolicyTypes: excluded, clientSecretExpiresAt: expiresAt } = connection;
    const expiry = expiresAt ? ` Its secret expires at ${timeInWords(expiresAt)}.` : '';
    await recordAudit(manager, context, {
      action: 'connection.updated',
      subject: connection,
      summary: `The connection now leaves out ${listed(excluded) || 'no type'}.${expiry}`,
    });
    return { connection, operationRun: await startVerification(manager, context, connection) };
  });
}

export async function verifyConnection(
  context: Context,
  input: TenantTarget,
): Promise<OperationRun> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const connection = await requireConnection(context, tenant);
  return context.db.transaction((manager) => startVerification(manager, context, connection));
}

export async function disconnectTenant(
  context: Context,
  input: TenantTarget,
): Promise<DisconnectTenantPayload> {
  const tenant = await tenants.require(context, input.tenantId, 'tenantId');
  const connection = await requireConnection(context, tenant);
  await context.db.transaction(async (manager) => {
    await manager.delete(ConnectionProfile, connection.id);
    await settleRuns(manager, connection, RUNS_NEEDING_CONNECTION);
    await settleRuns(manager, connection, RUNS_THAT_MAY_READ, { reasonPrefix: 'provider_' });
    await recordAudit(manager, context, {
      action: 'connection.removed',
      subject: connection,
      summary: `Removed the connection with the app ${connection.clientId}.`,
    });
  });
  return { tenant, deletedConnectionProfileId: connections.globalId(connection.id) };
}
