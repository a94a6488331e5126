import { findPolicyType, withGroupNames, withSecrets } from '../../intune';
import type { JsonObject, PolicySnapshot } from '../../intune';
import { ApiError } from '../../platform/errors';
import { Capability, type Context } from '../core';
import { isNews, recordDamage } from './integrity/check-versions';
import { inspectVersions, standInFor } from './integrity/inspect';
import { policyVersions } from './policy.loader';
import { defineContentLoader } from './version-content.loader';

/**
 * Versions with their content and their secrets in plain, in the order of the ids. Nothing is
 * kept, so a job can work through a large set in chunks. A damaged one comes with its name alone.
 */
export async function readSnapshots(
  context: Context,
  versionIds: readonly string[],
): Promise<PolicySnapshot[]> {
  const visible = await policyVersions
    .visible(context)
    .select('policyVersion.id')
    .andWhere('policyVersion.id = ANY(:versionIds)', { versionIds })
    .getMany();
  const snapshots = await readAnySnapshots(
    context,
    visible.map(({ id }) => id),
  );
  return versionIds.map((id) => {
    const snapshot = snapshots.get(id);
    if (!snapshot) throw new Error(`PolicyVersion ${id} is missing or out of scope.`);
    return snapshot;
  });
}

/** By id, whoever's they are. The caller answers for what it shows of them. */
export async function readAnySnapshots(
  context: Context,
  versionIds: readonly string[],
): Promise<Map<string, PolicySnapshot>> {
  const { db, keyring } = context;
  const inspections = await inspectVersions(db.manager, keyring, versionIds, { withContent: true });
  if (inspections.some(isNews))
    await db.transaction((manager) => recordDamage(manager, context, inspections));
  return new Map(inspections.map((it) => [it.row.id, it.snapshot ?? standInFor(it)]));
}

export const loadSnapshot = defineContentLoader(readSnapshots);

export async function visiblePayload(
  context: Context,
  version: { id: string; workspaceId: string },
  maskSecrets: boolean,
): Promise<JsonObject> {
  const { type, payload, secrets, isDamaged, displayName } = await loadSnapshot(
    context,
    version.id,
  );
  if (isDamaged)
    throw new ApiError('DATA_DAMAGED', `The stored copy of "${displayName}" is damaged.`);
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
