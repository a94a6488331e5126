import { type EntityManager } from 'typeorm';
import { updateRow } from '../../../platform/database/rows';
import { refusal, UserErrorCode } from '../../../platform/errors';
import { relevantBackupOf } from '../../backups';
import { connectionOfTenant } from '../../connections';
import { type Context } from '../../core';
import { startRun, type OperationRun } from '../../operations';
import { requireActiveTenant, Tenant, type TenantTarget } from '../../tenants';
import { lockAssignment } from '../assignments/assign-baseline';
import type { BaselineAssignment } from '../assignments/assignment.entity';
import { visibleAssignments } from '../assignments/assignment.loader';
import { BaselineProfile } from '../profiles/profile.entity';
import { requireProfile } from '../profiles/profile.loader';
import type { BaselineProfileTarget } from '../profiles/profile.type';
import { compare } from './compare.job';

export async function compareBaseline(
  context: Context,
  input: TenantTarget,
): Promise<OperationRun> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const backupSetId = await backupToCompare(context, tenant.id);
  return context.db.transaction(async (manager) => {
    const assignment = await lockAssignment(manager, tenant.id);
    if (!assignment) {
      const message = `"${tenant.name}" has no baseline. Use assignBaseline first.`;
      throw refusal(UserErrorCode.INVALID_STATE, 'tenantId', message);
    }
    refuseIfEmpty(await manager.findOneByOrFail(BaselineProfile, { id: assignment.profileId }));
    return startCompare(manager, context, assignment, { backupSetId });
  });
}

/** Each of the profile's tenants that the caller may see and that is not archived. */
export async function compareBaselineTenants(
  context: Context,
  input: BaselineProfileTarget,
): Promise<OperationRun[]> {
  const profile = await requireProfile(context, input);
  refuseIfEmpty(profile);
  const assignments = await visibleAssignments(context)
    .innerJoin(Tenant, 'tenant', 'tenant.id = assignment.tenantId AND tenant.archivedAt IS NULL')
    .andWhere({ profileId: profile.id })
    .orderBy('tenant.name')
    .getMany();

  const requests = await Promise.all(
    assignments.map(async ({ id, tenantId }) => ({
      id,
      tenantId,
      backupSetId: await backupToCompare(context, tenantId),
    })),
  );

  const runs: OperationRun[] = [];
  for (const { id, tenantId, backupSetId } of requests) {
    await context.db.transaction(async (manager) => {
      const current = await lockAssignment(manager, tenantId);
      if (current?.id !== id) return;
      runs.push(await startCompare(manager, context, current, { backupSetId }));
    });
  }
  return runs;
}

async function backupToCompare(context: Context, tenantId: string): Promise<string | null> {
  if (await connectionOfTenant(context, tenantId)) return null;
  return (await relevantBackupOf(context, tenantId))?.id ?? null;
}

export async function startCompare(
  manager: EntityManager,
  context: Context,
  assignment: BaselineAssignment,
  { backupSetId, background = false }: { backupSetId: string | null; background?: boolean },
): Promise<OperationRun> {
  const { id: assignmentId, workspaceId, tenantId, evidenceRevision } = assignment;
  const input = { assignmentId, backupSetId, evidenceRevision };
  const request = { workspaceId, tenantId, input, background };
  const run = await startRun(manager, context, compare, request);
  await updateRow(manager, assignment, { latestRunId: run.id });
  return run;
}

function refuseIfEmpty(profile: BaselineProfile): void {
  if (profile.activeSnapshotId) return;
  const message = `"${profile.name}" has no snapshot yet. Use captureBaseline first.`;
  throw refusal(UserErrorCode.INVALID_STATE, null, message);
}
