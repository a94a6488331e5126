import { findPolicyType, withGroupNames, withSecrets } from '../../intune';
import type { JsonObject, PolicySnapshot, Secrets } from '../../intune';
import { Capability, defineLoader, type Context } from '../core';
import type { PolicyVersion } from './policy-version.entity';
import { policyVersions } from './policy.loader';

const HEAVY_COLUMNS = ['storedPayload', 'storedAssignments', 'namedReferences', 'sealedSecrets'];

/**
 * Versions with their content and their secrets in plain, in the order of the ids. Nothing is
 * kept, so a job can work through a large set in chunks.
 */
export async function readSnapshots(
  context: Context,
  versionIds: readonly string[],
): Promise<PolicySnapshot[]> {
  const versions = await policyVersions
    .visible(context)
    .addSelect(HEAVY_COLUMNS.map((column) => `policyVersion.${column}`))
    .andWhere('policyVersion.id = ANY(:versionIds)', { versionIds })
    .getMany();
  const byId = new Map(versions.map((version) => [version.id, version]));
  return versionIds.map((id) => {
    const version = byId.get(id);
    if (!version) throw new Error(`PolicyVersion ${id} is missing or out of scope.`);
    return snapshotOf(context, version);
  });
}

export const loadSnapshot = defineLoader(readSnapshots);

function snapshotOf({ keyring }: Context, version: PolicyVersion): PolicySnapshot {
  const { sealedSecrets } = version;
  return {
    type: version.policyType,
    identity: version.policyId,
    externalId: version.externalId,
    displayName: version.displayName,
    subtype: version.subtype,
    platform: version.platform,
    payload: version.storedPayload ?? {},
    assignments: version.storedAssignments ?? null,
    references: version.namedReferences ?? [],
    secrets: sealedSecrets ? (JSON.parse(keyring.open(sealedSecrets).toString()) as Secrets) : {},
    evidence: version.evidence,
  };
}

export async function visiblePayload(
  context: Context,
  version: { id: string; workspaceId: string },
  maskSecrets: boolean,
): Promise<JsonObject> {
  const { type, payload, secrets } = await loadSnapshot(context, version.id);
  const policyType = findPolicyType(type);
  const reveal = !maskSecrets && context.scope.can(Capability.REVEAL_SECRETS, version.workspaceId);
  const hasSecrets = Object.keys(secrets).length > 0;
  return reveal && hasSecrets && policyType ? withSecrets(policyType, payload, secrets) : payload;
}

export async function namedAssignments(
  context: Context,
  versionId: string,
): Promise<JsonObject[] | null> {
  const { assignments, references } = await loadSnapshot(context, versionId);
  return assignments && withGroupNames(assignments, references);
}
