import type { EntityManager } from 'typeorm';
import { insertRow } from '../../../platform/database/rows';
import { counted } from '../../../platform/wording';
import { recordAudit } from '../../audit';
import type { Context } from '../../core';
import { holdFindings, retireFindings } from '../../findings';
import { OperationRunType, settleRuns } from '../../operations';
import { requireActiveTenant, tenants, type Tenant } from '../../tenants';
import { refuseIfArchived, refuseIfForeign, requireProfile } from '../profiles/profile.loader';
import { BaselineAssignment } from './assignment.entity';
import type { AssignBaselineInput, UnassignBaselineInput } from './assignment.type';

export async function assignBaseline(
  context: Context,
  input: AssignBaselineInput,
): Promise<Tenant> {
  const tenant = await requireActiveTenant(context, input.tenantId);
  const profile = refuseIfArchived(await requireProfile(context, input));
  refuseIfForeign(profile, tenant, 'tenantId');

  await context.db.transaction(async (manager) => {
    const earlier = await lockAssignment(manager, tenant.id);
    if (earlier?.profileId === profile.id) return;
    if (earlier) await release(manager, context, tenant, earlier);
    await insertRow(manager, BaselineAssignment, {
      workspaceId: tenant.workspaceId,
      tenantId: tenant.id,
      profileId: profile.id,
      assignedAt: context.now,
      evidenceRevision: 0,
    });
    await recordAudit(manager, context, {
      action: 'baseline.assigned',
      subject: tenant,
      tenantId: tenant.id,
      summary: `Assigned the baseline "${profile.name}".`,
    });
  });
  return tenant;
}

export async function unassignBaseline(
  context: Context,
  input: UnassignBaselineInput,
): Promise<Tenant> {
  const tenant = await tenants.require(context, input.tenantId, 'tenantId');
  await context.db.transaction(async (manager) => {
    const assignment = await lockAssignment(manager, tenant.id);
    if (assignment) await release(manager, context, tenant, assignment);
  });
  return tenant;
}

/** A tenant's assignment and its findings change together, so they share one lock. */
export async function lockAssignment(
  manager: EntityManager,
  tenantId: string,
): Promise<BaselineAssignment | null> {
  await holdFindings(manager, tenantId);
  return manager.findOneBy(BaselineAssignment, { tenantId });
}

async function release(
  manager: EntityManager,
  context: Context,
  tenant: Tenant,
  { id, profileId }: BaselineAssignment,
): Promise<void> {
  await manager.delete(BaselineAssignment, id);
  const place = { workspaceId: tenant.workspaceId, tenantId: tenant.id };
  await settleRuns(manager, place, [OperationRunType.BASELINE_COMPARE]);
  const closed = await retireFindings(
    manager,
    context,
    { tenantId: tenant.id, scopeKey: profileId },
    'The tenant is no longer held to this baseline. Nothing was fixed.',
  );
  await recordAudit(manager, context, {
    action: 'baseline.unassigned',
    subject: tenant,
    tenantId: tenant.id,
    summary: `Removed the baseline, which closed ${counted(closed, 'finding')}.`,
  });
}
