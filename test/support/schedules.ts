import { fromGlobalId } from '../../src/platform/ids';
import * as op from '../generated/operations';
import type { TestApp } from './app';
import type { TestTenant } from './workspace';

/** One type keeps a backup to a few calls. */
export const ONE_TYPE = ['configurationPolicies'];

export const databaseId = (globalId: string) => fromGlobalId(globalId)!.id;

export function nightly(tenant: TestTenant, overrides: Partial<op.CreateBackupScheduleInput> = {}) {
  const input: op.CreateBackupScheduleInput = {
    tenantId: tenant.id,
    name: 'Nightly',
    frequency: 'DAILY',
    timeOfDay: '02:00',
    timezone: 'UTC',
    policyTypes: ONE_TYPE,
    ...overrides,
  };
  return { input };
}

export async function addSchedule(...args: Parameters<typeof nightly>) {
  const { owner } = args[0].app;
  return (await owner.change(op.CreateScheduleDocument, nightly(...args))).backupSchedule!;
}

export async function readSchedule(app: TestApp, { id }: { id: string }) {
  const schedule = (await app.owner.run(op.ScheduleWithRunsDocument, { id })).backupSchedule!;
  return { ...schedule, operationRuns: schedule.operationRuns.nodes };
}

export async function auditSummaries(app: TestApp, workspaceId: string, action: string) {
  const { workspace } = await app.owner.run(op.AuditLogDocument, { id: workspaceId });
  const entries = workspace!.auditLog!.nodes.filter((entry) => entry.action === action);
  return entries.map((entry) => entry.summary);
}
