import { In } from 'typeorm';
import { z } from 'zod';
import { takeTurn } from '../../platform/database/rows';
import { refusal, UserErrorCode } from '../../platform/errors';
import { parseInput } from '../../platform/validation';
import type { Context } from '../core';
import { tenants, type Tenant } from '../tenants';
import { BackupSchedule } from './backup-schedule.entity';
import { backupSchedules } from './backup-schedule.loader';
import { MAX_APPLIED_TENANTS, type ApplyBackupScheduleInput } from './backup-schedule.type';
import { addSchedule, reviseSchedule } from './manage-schedule';
import { parseSettings } from './schedule-settings';

const targetsSchema = z.object({
  tenantIds: z
    .array(z.string())
    .min(1, 'must name a tenant')
    .max(MAX_APPLIED_TENANTS, `must name at most ${MAX_APPLIED_TENANTS} tenants`),
});

/** Gives each tenant a copy, or brings its schedule of the same name into line. All or nothing. */
export async function applySchedule(
  context: Context,
  input: ApplyBackupScheduleInput,
): Promise<BackupSchedule[]> {
  const source = await backupSchedules.require(context, input.backupScheduleId, 'backupScheduleId');
  const state = { ...parseSettings(source), isEnabled: source.isEnabled };
  const tenantIds = new Set(parseInput(targetsSchema, input).tenantIds);
  const targets = await Promise.all(
    [...tenantIds].map((id) => requireTarget(context, id, source.workspaceId)),
  );

  return context.db.transaction(async (manager) => {
    await takeTurn(manager, `applying schedules in ${source.workspaceId}`);
    const namesakes = await manager.find(BackupSchedule, {
      where: { tenantId: In(targets.map((tenant) => tenant.id)), name: source.name },
      order: { id: 'ASC' },
      lock: { mode: 'for_no_key_update' },
    });
    const applied: BackupSchedule[] = [];
    for (const tenant of targets) {
      const namesake = namesakes.find((schedule) => schedule.tenantId === tenant.id);
      if (tenant.id === source.tenantId) applied.push(source);
      else if (namesake) applied.push(await reviseSchedule(manager, context, namesake, state));
      else applied.push(await addSchedule(manager, context, tenant, state));
    }
    return applied;
  });
}

async function requireTarget(context: Context, id: string, workspaceId: string): Promise<Tenant> {
  const tenant = await tenants.require(context, id, 'tenantIds');
  if (tenant.workspaceId !== workspaceId) {
    const message = `"${tenant.name}" is not in the schedule's workspace.`;
    throw refusal(UserErrorCode.NOT_FOUND, 'tenantIds', message);
  }
  if (!tenant.archivedAt) return tenant;
  throw refusal(UserErrorCode.ARCHIVED, 'tenantIds', `"${tenant.name}" is archived.`);
}
