import { In, type EntityManager } from 'typeorm';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { Capability, type Context } from '../../core';
import { PolicyVersion } from '../../policies';
import type { Tenant } from '../../tenants';
import { RestoreOrigin, type RestoreRun } from '../restore-run.entity';
import { entryFor, insertRestore, scopeOfEntries } from './prepare-restore';

export interface VersionChoice {
  /** The local id of a version of any tenant of the target's workspace. */
  policyVersionId: string;
  /** Microsoft's id of the policy to overwrite. Without it, the policy is matched as usual. */
  targetExternalId?: string | null;
}

export interface VersionRestore {
  /** The target, which must be in the caller's scope. */
  tenant: Tenant;
  versions: readonly VersionChoice[];
  /** Assignments name the source tenant's groups, so leave them out unless they are the point. */
  includeAssignments: boolean;
}

/**
 * Prepares a draft, in the caller's transaction, from versions whose tenant the member need not
 * see. The calling module answers for their right to the content, as a baseline gives it.
 */
export async function prepareRestoreOfVersions(
  manager: EntityManager,
  context: Context,
  { tenant, versions, includeAssignments }: VersionRestore,
): Promise<RestoreRun> {
  context.scope.require(Capability.PREPARE_RESTORES, tenant.workspaceId);
  if (tenant.archivedAt)
    throw refusal(UserErrorCode.ARCHIVED, null, `"${tenant.name}" is archived.`);
  if (versions.length === 0)
    throw refusal(UserErrorCode.INVALID, null, 'Name a policy to restore.');

  const choices = new Map(versions.map((choice) => [choice.policyVersionId, choice]));
  const found = await manager.findBy(PolicyVersion, {
    workspaceId: tenant.workspaceId,
    id: In([...choices.keys()]),
  });
  if (found.length < choices.size) {
    throw refusal(UserErrorCode.NOT_FOUND, null, 'No such policy version was found.');
  }
  const entries = found.map((version) => ({
    ...entryFor(version),
    pinnedExternalId: choices.get(version.id)?.targetExternalId,
  }));
  return insertRestore(manager, context, {
    tenant,
    origin: RestoreOrigin.POLICY_VERSIONS,
    scope: scopeOfEntries(entries, includeAssignments),
    entries,
  });
}
