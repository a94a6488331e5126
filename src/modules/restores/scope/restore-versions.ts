import { In, type EntityManager } from 'typeorm';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { Capability, type Context } from '../../core';
import { PolicyVersion, readAnySnapshots } from '../../policies';
import { RestoreOrigin, type RestoreRun } from '../restore-run.entity';
import { requireSourceTenant, type Borrowing } from './foreign-versions';
import { entryFor, insertRestore, scopeOfEntries } from './prepare-restore';

export interface VersionChoice {
  /** The local id of a version of any tenant of the target's workspace. */
  policyVersionId: string;
  /** Microsoft's id of the policy to overwrite. Without it, the policy is matched as usual. */
  targetExternalId?: string | null;
}

export interface VersionRestore extends Borrowing {
  versions: readonly VersionChoice[];
}

/**
 * Prepares a draft, in the caller's transaction, from versions whose tenant the member need not
 * see. The calling module answers for their right to the settings, as a baseline gives it.
 */
export async function prepareRestoreOfVersions(
  manager: EntityManager,
  context: Context,
  request: VersionRestore,
): Promise<RestoreRun> {
  const { tenant, versions, includeAssignments } = request;
  context.scope.require(Capability.PREPARE_RESTORES, tenant.workspaceId);
  if (tenant.archivedAt)
    throw refusal(UserErrorCode.ARCHIVED, null, `"${tenant.name}" is archived.`);
  if (versions.length === 0)
    throw refusal(UserErrorCode.INVALID, null, 'Name a policy to restore.');

  const choices = new Map(versions.map((choice) => [choice.policyVersionId, choice]));
  const found = await manager
    .createQueryBuilder(PolicyVersion, 'version')

    .where({ workspaceId: tenant.workspaceId, id: In([...choices.keys()]) })
    .getMany();
  if (found.length < choices.size) {
    throw refusal(UserErrorCode.NOT_FOUND, null, 'No such policy version was found.');
  }
  const entries = found.map((version) => ({
    ...entryFor(version),
    pinnedExternalId: choices.get(version.id)?.targetExternalId,
  }));
  const foreign = found.filter((version) => version.tenantId !== tenant.id);
  const snapshots = await readAnySnapshots(
    context,
    foreign.map(({ id }) => id),
  );
  const lent = foreign.flatMap((version) => {
    const snapshot = snapshots.get(version.id);
    return snapshot ? [Object.assign(version, { snapshot })] : [];
  });
  return insertRestore(manager, context, {
    tenant,
    origin: RestoreOrigin.POLICY_VERSIONS,
    sourceTenantId: requireSourceTenant(context, lent, request),
    scope: scopeOfEntries(tenant, entries, includeAssignments),
    entries,
  });
}
