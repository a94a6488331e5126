import { setTimeout as pause } from 'node:timers/promises';
import { backup } from '../../src/modules/backups/backup.job';
import { systemContext } from '../../src/modules/core';
import { operationRuns, startRun } from '../../src/modules/operations';
import { tenants } from '../../src/modules/tenants';
import type { SimulatedTenant } from '../../src/simulator';
import * as op from '../generated/operations';
import type { ApiClient } from './client';
import type { TestTenant } from './workspace';

export async function queueBackup(
  client: ApiClient,
  tenantId: string,
  policyTypes = ['configurationPolicies'],
) {
  const input = { tenantId, policyTypes };
  return (await client.change(op.StartBackupDocument, { input })).operationRun!.id;
}

/** As a dispatcher would queue it. */
export async function queueBackgroundBackup(
  { app, id }: TestTenant,
  policyTypes = ['configurationPolicies'],
) {
  const context = systemContext(app.services);
  const { workspaceId, id: tenantId } = await tenants.require(context, id, 'tenantId');
  const request = { workspaceId, tenantId, input: { policyTypes }, background: true };
  const run = await context.db.transaction((manager) =>
    startRun(manager, context, backup, request),
  );
  return operationRuns.globalId(run.id);
}

export async function lifecycleOf(client: ApiClient, id: string) {
  return (await client.run(op.RunLifecycleDocument, { id })).operationRun!;
}

export async function setCountOf(client: ApiClient, id: string) {
  return (await client.run(op.TenantBackupSetCountDocument, { id })).tenant!.backupSets!.totalCount;
}

/** Keeps the tenant's next read of a policy type waiting until it is released. */
export function holdNextRead(microsoft: SimulatedTenant, match = /configurationPolicies/) {
  let arrive!: () => void;
  let release!: () => void;
  const reached = new Promise<void>((resolve) => (arrive = resolve));
  const released = new Promise<void>((resolve) => (release = resolve));
  microsoft.faults.add({ match, times: 1, hold: () => (arrive(), released) });
  return { reached, release };
}

/** Polls another process's work until it has an answer. Errors count as "not yet". */
export async function eventually<Value>(probe: () => Promise<Value | false | null>) {
  const deadline = Date.now() + 90_000;
  for (let cause: unknown; ; await pause(50)) {
    const value = await probe().catch((error) => void (cause = error));
    if (value) return value;
    if (Date.now() > deadline) throw new Error(`Never happened: ${probe}`, { cause });
  }
}

export function endOf(client: ApiClient, id: string) {
  return eventually(async () => {
    const run = await lifecycleOf(client, id);
    return run.status === 'COMPLETED' && run;
  });
}
