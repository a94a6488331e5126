import { isGranted, permissionsToRead, POLICY_TYPES, type PolicyType } from '../../intune';
import { adminConsentUrl, GraphFailure, orFailure, type GraphClient } from '../../microsoft';
import { countOf, defineRunKind, OperationRunOutcome, OperationRunType } from '../operations';
import { withOutput, withoutOutput, type Failure, type RunResult } from '../operations';
import { ConnectionStatus, ProviderConnection } from './connection.entity';
import { openGraph, typesToRead } from './open-graph';

export interface VerificationOutput {
  grantedPermissions: string[] | null;
  missingPermissions: string[] | null;
}

interface Check extends VerificationOutput {
  /** Why nothing can be read, if that is so. */
  failure: GraphFailure | null;
}

export const verification = defineRunKind<{ connectionId: string; revision: number }>(
  OperationRunType.CONNECTION_VERIFICATION,
  async (execution) => {
    const { context } = execution;
    const { client, connection } = await openGraph(context, (await execution.tenant()).id);
    const { failure, ...output } = await check(client, typesToRead(connection, POLICY_TYPES));
    const result = resultOf({ failure, ...output }, adminConsentUrl(connection));

    return async (manager) => {
      const checked = { id: connection.id, revision: connection.revision };
      await manager.update(ProviderConnection, checked, {
        ...output,
        status: statusOf(result),
        reasonCode: result.reasonCode ?? null,
        checkedAt: context.clock.now(),
      });
      return { ...result, output };
    };
  },
);

async function check(client: GraphClient, types: readonly PolicyType[]): Promise<Check> {
  const needed = permissionsToRead(types);
  const granted = await orFailure(client.grantedPermissions());
  if (granted instanceof GraphFailure) {
    const noConsent = granted.reasonCode === 'provider_consent_missing';
    return {
      failure: granted,
      grantedPermissions: noConsent ? [] : null,
      missingPermissions: noConsent ? needed : null,
    };
  }

  // A token proves neither a licence nor that Intune accepts it, so one real read is tried.
  const missing = granted && needed.filter((permission) => !isGranted(permission, granted));
  const readable = types.find(
    (type) => !type.permissions.read.some((name) => missing?.includes(name)),
  );
  const probe = readable
    ? await orFailure(client.get(readable.path))
    : new GraphFailure('provider_permission_missing', 'The app may read no policy type.');
  return {
    failure: probe instanceof GraphFailure ? probe : null,
    grantedPermissions: granted?.toSorted() ?? null,
    missingPermissions: missing,
  };
}

function resultOf({ failure, missingPermissions }: Check, consentUrl: string): RunResult {
  const lacking: Failure[] = (missingPermissions ?? []).map((permission) => ({
    reasonCode: 'provider_permission_missing',
    subject: permission,
    message: `Add ${permission} to the app registration, then grant consent at ${consentUrl}`,
  }));
  const counts = missingPermissions
    ? [countOf('missing_permissions', 'Missing permissions', lacking.length)]
    : [];
  if (!failure) return { ...withOutput(lacking), counts };
  const cause = { reasonCode: failure.reasonCode, subject: null, message: failure.message };
  return { ...withoutOutput([cause]), failures: [cause, ...lacking], counts };
}

function statusOf({ outcome }: RunResult): ConnectionStatus {
  if (outcome === OperationRunOutcome.SUCCEEDED) return ConnectionStatus.VERIFIED;
  const partial = outcome === OperationRunOutcome.PARTIALLY_SUCCEEDED;
  return partial ? ConnectionStatus.INCOMPLETE : ConnectionStatus.FAILED;
}
