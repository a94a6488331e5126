import { backup } from '../../src/modules/backups/backup.job';
import { systemContext } from '../../src/modules/core';
import { completeRun, createRun, executeRun } from '../../src/modules/operations';
import { OperationRun, operationRuns } from '../../src/modules/operations';
import { tenants } from '../../src/modules/tenants';
import { MINUTE } from '../../src/platform/clock';
import { startWorker } from '../../src/server/worker';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import {
  endOf,
  eventually,
  holdNextRead,
  lifecycleOf,
  queueBackgroundBackup,
  queueBackup,
  setCountOf,
} from '../support/runs';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp({ TENANTATLAS_WORKER_TIMEOUT_SECONDS: '2' });
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

const stateOf = (id: string) => lifecycleOf(app.owner, id);
const because = (internalCode: string) => ({ reason: { internalCode } });
const failWith = (status: number) =>
  tenant.microsoft.faults.add({ match: /configurationPolicies/, status });
const cancel = (operationRunId: string, client = app.owner) =>
  client.errorCodes(op.CancelOperationRunDocument, { operationRunId });
const alter = (id: string, changes: object) =>
  app.services.db.manager.update(OperationRun, operationRuns.localId(id)!, changes);

async function after(minutes: number) {
  app.clock.advance(minutes * MINUTE);
  await app.tick();
}

async function ended(id: string) {
  await app.settle();
  return id;
}

async function membershipOf(client = app.owner) {
  const { viewer } = await client.run(op.ViewerNotificationsDocument, {});
  const found = await app.owner.run(op.WorkspaceMembershipUsersDocument, { id: workspace.id });
  return found.workspace!.memberships!.nodes.find(({ user }) => user.id === viewer.id)!;
}

describe('a background run', () => {
  test('waits out its back-off, says why, and then succeeds', async () => {
    failWith(503);
    const id = await ended(await queueBackgroundBackup(tenant));
    const nextAttemptAt = new Date(app.clock.now().getTime() + MINUTE).toISOString();
    tenant.microsoft.faults.clear();

    await after(0.5);
    expect(await stateOf(id)).toMatchObject({
      status: 'QUEUED',
      attemptCount: 1,
      nextAttemptAt,
      ...because('provider_unavailable'),
    });
    await after(0.5);
    expect(await stateOf(id)).toMatchObject({
      outcome: 'SUCCEEDED',
      attemptCount: 2,
      reason: null,
    });
    expect(await setCountOf(app.owner, tenant.id)).toBe(1);
  });

  test.each([
    [429, 4, 'provider_throttled'],
    [403, 1, 'provider_permission_missing'],
  ])('that keeps meeting %d ends on attempt %d', async (status, attempt, reason) => {
    failWith(status);
    const id = await ended(await queueBackgroundBackup(tenant));
    for (const minutes of [1, 5, 15]) await after(minutes);
    expect(await stateOf(id)).toMatchObject({
      status: 'COMPLETED',
      attemptCount: attempt,
      ...because(reason),
    });
  });

  test('is tried only twice when the error is unknown', async () => {
    const id = await queueBackgroundBackup(tenant);
    const attempt = () =>
      executeRun(app.services, operationRuns.localId(id)!, () => Promise.reject(new Error('Bug')));
    await attempt();
    expect(await stateOf(id)).toMatchObject({ status: 'QUEUED' });
    await attempt();
    expect(await stateOf(id)).toMatchObject({
      outcome: 'FAILED',
      ...because('run_unexpected_error'),
    });
  });

  test('skips its back-off when someone asks for the same work', async () => {
    failWith(503);
    const id = await ended(await queueBackgroundBackup(tenant));
    tenant.microsoft.faults.clear();
    expect(await ended(await queueBackup(app.owner, tenant.id))).toBe(id);
    expect(await stateOf(id)).toMatchObject({ outcome: 'SUCCEEDED' });
  });
});

describe('cancelling', () => {
  test('a queued run needs the right to start it, and works once', async () => {
    const id = await queueBackup(app.owner, tenant.id);
    const reader = await workspace.member('READER');
    expect(await lifecycleOf(reader, id)).toMatchObject({ viewerCanCancel: false });
    expect(await cancel(id, reader)).toEqual(['FORBIDDEN']);
    expect(await cancel(id, await workspace.member('OPERATOR'))).toEqual([]);
    expect(await cancel(id)).toEqual(['INVALID_STATE']);
    expect(await stateOf(await ended(id))).toMatchObject({ outcome: 'CANCELLED', attemptCount: 0 });
  });

  test.each([
    [true, [], 'CANCELLED', 0],
    [false, ['INVALID_STATE'], 'SUCCEEDED', 1],
  ])('a running run (cancellable: %s)', async (isCancellable, codes, outcome, sets) => {
    const read = holdNextRead(tenant.microsoft);
    const id = await queueBackup(app.owner, tenant.id);
    await alter(id, { isCancellable });
    const settled = app.settle();
    await read.reached;
    const answer = await cancel(id);
    read.release();
    await settled;

    expect(answer).toEqual(codes);
    expect(await stateOf(id)).toMatchObject({ outcome });
    expect(await setCountOf(app.owner, tenant.id)).toBe(sets);
  });
});

describe('a queued run is blocked', () => {
  const changeMembership = (membershipId: string, change: object) =>
    app.owner.change(op.UpdateMembershipDocument, { input: { membershipId, ...change } });

  test.each<[string, string, (membershipId: string) => Promise<unknown>]>([
    [
      'its initiator is demoted',
      'run_initiator_not_allowed',
      (id) => changeMembership(id, { role: 'READER' }),
    ],
    [
      'its initiator loses the tenant',
      'run_initiator_not_allowed',
      async (id) => changeMembership(id, { tenantIds: [(await workspace.addTenant('Other')).id] }),
    ],
    [
      'its initiator is removed',
      'run_initiator_not_allowed',
      (membershipId) => app.owner.change(op.DeleteMembershipDocument, { membershipId }),
    ],
    [
      'its tenant is archived',
      'run_tenant_archived',
      () => app.owner.change(op.ArchiveTenantDocument, { tenantId: tenant.id }),
    ],
    [
      'its workspace is archived',
      'run_workspace_archived',
      () => app.owner.change(op.ArchiveWorkspaceDocument, { workspaceId: workspace.id }),
    ],
  ])('when %s', async (_what, reason, change) => {
    const operator = await workspace.member('OPERATOR');
    const id = await queueBackup(operator, tenant.id);
    await change((await membershipOf(operator)).id);
    expect(await stateOf(await ended(id))).toMatchObject({
      outcome: 'BLOCKED',
      attemptCount: 0,
      ...because(reason),
    });
  });
});

describe('a run that is cut short', () => {
  test('by a lost database connection starts again', async () => {
    const id = await queueBackup(app.owner, tenant.id);
    await executeRun(app.services, operationRuns.localId(id)!, (execution) =>
      execution.transaction((manager) =>
        manager.query('SELECT pg_terminate_backend(pg_backend_pid())'),
      ),
    );
    expect(await stateOf(await ended(id))).toMatchObject({ outcome: 'SUCCEEDED', attemptCount: 2 });
  });

  test.each([
    ['for the fifth time', { attemptCount: 5 }],
    ['and cannot be resumed', { attemptCount: 1, isResumable: false }],
  ])('%s is reconciled as failed', async (_what, facts) => {
    const id = await queueBackup(app.owner, tenant.id);
    await alter(id, { status: 'RUNNING', leaseExpiresAt: new Date(0), ...facts });
    await app.tick();
    expect(await stateOf(id)).toMatchObject({
      outcome: 'FAILED',
      reconciliation: {
        reconciledAt: app.clock.now().toISOString(),
        ...because('run_worker_lost'),
      },
    });
  });

  test('before its own process could begin it is reconciled too', async () => {
    const context = systemContext(app.services);
    const { workspaceId, id: tenantId } = await tenants.require(context, tenant.id, 'tenantId');
    const request = { workspaceId, tenantId, input: { policyTypes: null } };
    const id = operationRuns.globalId(
      (await createRun(context.db.manager, context, backup, request)).id,
    );
    await app.tick();
    expect(await stateOf(id)).toMatchObject({ status: 'QUEUED' });
    await after(2);
    expect(await stateOf(id)).toMatchObject({ outcome: 'FAILED', ...because('run_worker_lost') });
  });

  test('goes ahead of the background runs that are waiting', async () => {
    const others = [
      await workspace.addConnectedTenant('A'),
      await workspace.addConnectedTenant('B'),
    ];
    const id = await queueBackgroundBackup(tenant);
    await alter(id, { status: 'RUNNING', attemptCount: 1, leaseExpiresAt: new Date(0) });
    // Between them, these would occupy every worker.
    const reads = others.map(({ microsoft }) => holdNextRead(microsoft));
    for (const other of others) await queueBackgroundBackup(other);
    const settled = app.tick();
    const run = await endOf(app.owner, id).finally(() => reads.forEach((read) => read.release()));
    await settled;
    expect(run).toMatchObject({ outcome: 'SUCCEEDED', attemptCount: 2 });
  });

  test('by the loss of its job gets another', async () => {
    const id = await queueBackup(app.owner, tenant.id);
    await app.services.db.query('SELECT graphile_worker.remove_job(key) FROM graphile_worker.jobs');
    expect(await stateOf(await ended(id))).toMatchObject({ status: 'QUEUED' });
    await after(2);
    expect(await stateOf(id)).toMatchObject({ outcome: 'SUCCEEDED' });
  });
});

test('a slow tenant takes one worker, and "run now" passes a full background queue', async () => {
  const [second, third] = [
    await workspace.addConnectedTenant('Second'),
    await workspace.addConnectedTenant('Third'),
  ];
  const reads = [tenant, second].map(({ microsoft }) => holdNextRead(microsoft));
  const first = await queueBackgroundBackup(tenant);
  const settings = { ...app.services.settings, workerTimeoutSeconds: 120 };
  const worker = await startWorker({ ...app.services, settings });
  try {
    await reads[0].reached;
    const sameTenant = await queueBackgroundBackup(tenant, ['deviceConfigurations']);
    await queueBackgroundBackup(second);
    await reads[1].reached;
    const waiting = await queueBackgroundBackup(third);

    const runNow = await queueBackup(app.owner, tenant.id, ['assignmentFilters']);
    expect(await endOf(app.owner, runNow)).toMatchObject({ outcome: 'SUCCEEDED' });
    for (const id of [sameTenant, waiting])
      expect(await stateOf(id)).toMatchObject({ attemptCount: 0 });

    reads.forEach((read) => read.release());
    for (const id of [first, sameTenant, waiting]) {
      expect(await endOf(app.owner, id)).toMatchObject({ outcome: 'SUCCEEDED', attemptCount: 1 });
    }
  } finally {
    reads.forEach((read) => read.release());
    await worker.stop();
  }
});

test("a dead worker's other jobs are released", async () => {
  const operator = await workspace.member('OPERATOR');
  await cancel(await queueBackup(operator, tenant.id));
  await app.services.db.query(
    `UPDATE graphile_worker._private_jobs SET locked_by = 'pool-dead', locked_at = now() - interval '1 minute'`,
  );
  const unread = async () =>
    (await operator.run(op.ViewerNotificationsDocument, {})).viewer.unreadNotificationCount;
  await app.settle();
  expect(await unread()).toBe(0);
  const worker = await startWorker(app.services);
  expect(await eventually(unread).finally(() => worker.stop())).toBe(1);
});

describe("the workspace's runs", () => {
  async function listed(filter: op.OperationRunFilter, client = app.owner) {
    const variables = { id: workspace.id, filter: { types: ['BACKUP' as const], ...filter } };
    const { nodes, totalCount } = (await client.run(op.WorkspaceRunListDocument, variables))
      .workspace!.operationRuns;
    expect(totalCount).toBe(nodes.length);
    return nodes.map(({ id }) => id);
  }

  test('sort into tabs, and stop asking for attention after a later success', async () => {
    const other = await workspace.addConnectedTenant('Other');
    failWith(503);
    const partial = await ended(
      await queueBackup(app.owner, tenant.id, ['configurationPolicies', 'deviceConfigurations']),
    );
    const failed = await ended(await queueBackup(app.owner, tenant.id));
    tenant.microsoft.faults.clear();
    const elsewhere = await ended(await queueBackup(app.owner, other.id));
    await tenant.connect();
    const queued = await queueBackup(app.owner, tenant.id);

    expect(await listed({ tab: 'ALL' })).toEqual([queued, elsewhere, failed, partial]);
    expect(await listed({ tab: 'ACTIVE' })).toEqual([queued]);
    expect(await listed({ tab: 'FAILED' })).toEqual([failed]);
    expect(await listed({ tab: 'PARTIAL' })).toEqual([partial]);
    expect(await listed({ tab: 'BLOCKED' })).toEqual([partial]);
    expect(await listed({ tab: 'SUCCEEDED' })).toEqual([elsewhere]);
    expect(await listed({ needsAttention: true })).toEqual([failed]);
    expect(await listed({ needsAttention: false })).toEqual([queued, elsewhere, partial]);
    expect(await stateOf(failed)).toMatchObject({ needsAttention: true });
    expect(await listed({ tenantIds: [other.id] })).toEqual([elsewhere]);
    expect(await listed({ tenantIds: [workspace.id] })).toEqual([]);
    expect(await listed({}, await workspace.member('GUEST', [other.id]))).toEqual([elsewhere]);

    await app.settle();
    expect(await listed({ needsAttention: true })).toEqual([]);
    expect(await listed({ tab: 'FAILED' })).toEqual([failed]);
  });

  test.each([
    { asked: ['FAILED', 'SUCCEEDED'], ended: [[1], [0]], asking: [] },
    { asked: ['FAILED', 'SUCCEEDED'], ended: [[0, 1]], asking: [] },
    { asked: ['SUCCEEDED', 'FAILED'], ended: [[1], [0]], asking: [1] },
    { asked: ['FAILED', 'CANCELLED'], ended: [[0], [1]], asking: [0] },
  ])('ask for attention by the order in which they were asked for (%#)', async (row) => {
    const context = systemContext(app.services);
    const { workspaceId, id: tenantId } = await tenants.require(context, tenant.id, 'tenantId');
    const runs: OperationRun[] = [];
    for (const outcome of row.asked) {
      const request = { workspaceId, tenantId, input: { policyTypes: [outcome] } };
      runs.push(await createRun(context.db.manager, context, backup, request));
    }
    const end = (index: number) =>
      context.db.transaction((manager) =>
        completeRun(manager, context, runs[index], { outcome: row.asked[index] as never }),
      );
    for (const together of row.ended) await Promise.all(together.map(end));

    expect(await listed({ needsAttention: true })).toEqual(
      row.asking.map((index) => operationRuns.globalId(runs[index].id)),
    );
  });

  test.each([
    ['QUEUED', 15],
    ['RUNNING', 2],
  ])('count a %s run as stale after %d minutes', async (status, minutes) => {
    const id = await queueBackup(app.owner, tenant.id);
    await alter(id, { status, heartbeatAt: app.clock.now() });
    app.clock.advance(minutes * MINUTE - 1);
    expect([(await stateOf(id)).isStale, await listed({ tab: 'BLOCKED' })]).toEqual([false, []]);
    app.clock.advance(1);
    expect([(await stateOf(id)).isStale, await listed({ tab: 'BLOCKED' })]).toEqual([true, [id]]);
    await cancel(id);
  });
});

describe('notifications', () => {
  const inboxOf = async (client = app.owner, filter?: op.NotificationFilter) =>
    (await client.run(op.ViewerNotificationsDocument, { filter })).viewer;

  test('go to the initiator alone, and can be marked as read', async () => {
    const operator = await workspace.member('OPERATOR');
    await ended(await queueBackup(operator, tenant.id));
    failWith(503);
    const failed = await ended(await queueBackup(operator, tenant.id));

    const inbox = await inboxOf(operator);
    expect(inbox.unreadNotificationCount).toBe(2);
    expect(inbox.notifications.nodes).toMatchObject([
      { title: 'Backup failed', tone: 'DANGER', operationRun: { id: failed } },
      { title: 'Backup succeeded', tone: 'SUCCESS' },
    ]);
    const notificationId = inbox.notifications.nodes[0].id;
    expect((await membershipOf(operator)).user.unreadNotificationCount).toBe(0);
    expect(await app.owner.errorCodes(op.MarkNotificationReadDocument, { notificationId })).toEqual(
      ['NOT_FOUND'],
    );
    await app.owner.change(op.MarkAllNotificationsReadDocument, {});

    const one = await operator.change(op.MarkNotificationReadDocument, { notificationId });
    expect(one.viewer!.unreadNotificationCount).toBe(1);
    expect((await inboxOf(operator, { isRead: true })).notifications.nodes).toMatchObject([
      { id: notificationId },
    ]);
    const all = await operator.change(op.MarkAllNotificationsReadDocument, {
      workspaceId: workspace.id,
    });
    expect(all.viewer!.unreadNotificationCount).toBe(0);
  });

  test('are not sent for background runs, and vanish with the tenant from scope', async () => {
    const operator = await workspace.member('OPERATOR');
    await ended(await queueBackup(operator, tenant.id));
    await alter(await queueBackup(operator, tenant.id), { isBackground: true });
    await app.settle();
    expect((await inboxOf(operator)).unreadNotificationCount).toBe(1);

    const membershipId = (await membershipOf(operator)).id;
    const tenantIds = [(await workspace.addTenant('Other')).id];
    await app.owner.change(op.UpdateMembershipDocument, { input: { membershipId, tenantIds } });
    expect(await inboxOf(operator)).toMatchObject({
      unreadNotificationCount: 0,
      notifications: { nodes: [] },
    });
  });
});
