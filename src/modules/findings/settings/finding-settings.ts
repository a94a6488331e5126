import { In, type EntityManager } from 'typeorm';
import { z } from 'zod';
import { DAY, shift } from '../../../platform/clock';
import { takeTurn } from '../../../platform/database/rows';
import { parseInput } from '../../../platform/validation';
import { workspaces, type Workspace } from '../../access';
import { recordAudit } from '../../audit';
import { Capability, defineLoader, oneEach, type Context } from '../../core';
import type { FindingSeverity } from '../finding-states';
import { FindingSettings } from './finding-settings.entity';
import type { UpdateFindingSettingsInput } from './finding-settings.type';

function defaultsFor(workspaceId: string): FindingSettings {
  const dueDays = { criticalDueDays: 3, highDueDays: 7, mediumDueDays: 14, lowDueDays: 30 };
  return { workspaceId, ...dueDays, allowSelfApproval: false };
}

export const settingsOfWorkspace = defineLoader(async ({ db }, ids) => {
  const rows = await db.manager.findBy(FindingSettings, { workspaceId: In(ids) });
  const stored = oneEach(ids, rows, (row) => row.workspaceId);
  return ids.map((id, index) => stored[index] ?? defaultsFor(id));
});

/** For use inside a transaction, which must not wait for a second connection. */
export async function readSettings(
  manager: EntityManager,
  workspaceId: string,
): Promise<FindingSettings> {
  return (await manager.findOneBy(FindingSettings, { workspaceId })) ?? defaultsFor(workspaceId);
}

export function dueDateOf(settings: FindingSettings, severity: FindingSeverity, from: Date): Date {
  const days: Record<FindingSeverity, number> = {
    CRITICAL: settings.criticalDueDays,
    HIGH: settings.highDueDays,
    MEDIUM: settings.mediumDueDays,
    LOW: settings.lowDueDays,
  };
  return shift(from, days[severity] * DAY);
}

const DAYS_RANGE = 'must be from 1 to 365';
const daysSchema = z.int(DAYS_RANGE).min(1, DAYS_RANGE).max(365, DAYS_RANGE).optional();

const changesSchema = z.object({
  criticalDueDays: daysSchema,
  highDueDays: daysSchema,
  mediumDueDays: daysSchema,
  lowDueDays: daysSchema,
  allowSelfApproval: z.boolean('must be true or false').optional(),
});

export async function updateFindingSettings(
  context: Context,
  input: UpdateFindingSettingsInput,
): Promise<Workspace> {
  const workspace = await workspaces.require(context, input.workspaceId, 'workspaceId');
  const given = Object.entries(parseInput(changesSchema, input)).filter(
    ([, value]) => value !== undefined,
  );
  // Otherwise an approver could lift the rule that binds them.
  if (input.allowSelfApproval !== undefined) {
    context.scope.require(Capability.MANAGE_WORKSPACE, workspace.id);
  }
  if (given.length === 0) return workspace;

  await context.db.transaction(async (manager) => {
    await takeTurn(manager, `finding settings of ${workspace.id}`);
    const current = await readSettings(manager, workspace.id);
    const settings = { ...current, ...Object.fromEntries(given) };
    await manager.upsert(FindingSettings, settings, ['workspaceId']);
    await recordAudit(manager, context, {
      action: 'workspace.finding_settings_updated',
      subject: workspace,
      summary: `Set ${given.map(([name, value]) => `${name} to ${String(value)}`).join(', ')}.`,
    });
  });
  return workspace;
}
