import { systemContext } from '../../src/modules/core';
import { BackupSchedule, dispatchDueSchedules } from '../../src/modules/schedules';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import type { ApiClient } from '../support/client';
import { holdNextRead } from '../support/runs';
import {
  addSchedule,
  auditSummaries,
  databaseId,
  nightly,
  ONE_TYPE,
  readSchedule,
} from '../support/schedules';
import { finished, TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  await app.services.db.query('DELETE FROM backup_schedules');
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

function tickAt(time: string) {
  app.clock.set(time);
  return app.tick();
}

/** Leaves the runs queued. */
function dispatchAt(time: string) {
  app.clock.set(time);
  return dispatchDueSchedules(systemContext(app.services));
}

/** Oldest first: the slot, the outcome and any reason. */
async function historyOf(schedule: { id: string }) {
  const { operationRuns } = await readSchedule(app, schedule);
  return operationRuns
    .reverse()
    .map(({ scheduledFor, outcome, reason }) =>
      [scheduledFor?.slice(5, 16), outcome, reason?.internalCode].filter(Boolean).join(' '),
    );
}

/** Stores what the API would refuse, as an earlier version might have. */
function overwrite({ id }: { id: string }, values: Partial<BackupSchedule>) {
  return app.services.db.manager.update(BackupSchedule, databaseId(id), values);
}

describe('managing schedules', () => {
  test.each<[string, Partial<op.CreateBackupScheduleInput>]>([
    ['timeOfDay', { timeOfDay: '24:00' }],
    ['timeOfDay', { timeOfDay: '2am' }],
    ['timezone', { timezone: 'Europe/Atlantis' }],
    ['timezone', { timezone: '+01:00' }],
    ['policyTypes', { policyTypes: ['teapots'] }],
    ['policyTypes', { policyTypes: [] }],
    ['daysOfWeek', { frequency: 'WEEKLY' }],
    ['daysOfWeek', { daysOfWeek: ['MONDAY'] }],
  ])('names %s as the fault in %j', async (field, overrides) => {
    const data = await app.owner.run(op.CreateScheduleDocument, nightly(tenant, overrides));
    expect(data.createBackupSchedule).toMatchObject({
      backupSchedule: null,
      userErrors: [{ code: 'INVALID', field: expect.arrayContaining([field]) }],
    });
  });

  test('an update keeps what is omitted, and a slot that is waiting', async () => {
    const { id } = await addSchedule(tenant, { frequency: 'WEEKLY', daysOfWeek: ['FRIDAY'] });
    const update = async (changes: Partial<op.UpdateBackupScheduleInput>) => {
      const input = { backupScheduleId: id, ...changes };
      return (await app.owner.change(op.UpdateScheduleDocument, { input })).backupSchedule;
    };
    app.clock.set('2026-06-19T02:00:30Z');

    expect(await update({ name: 'Fridays' })).toMatchObject({
      daysOfWeek: ['FRIDAY'],
      policyTypes: ONE_TYPE,
      nextRunAt: '2026-06-19T02:00:00.000Z',
    });
    expect(await update({ frequency: 'DAILY', policyTypes: null })).toMatchObject({
      name: 'Fridays',
      daysOfWeek: [],
      policyTypes: null,
      nextRunAt: '2026-06-20T02:00:00.000Z',
    });
  });

  test('a disabled schedule rests, and owes nothing when enabled again', async () => {
    const { id } = await addSchedule(tenant);
    await app.owner.change(op.DisableScheduleDocument, { id });
    await tickAt('2026-06-16T02:00Z');
    await app.owner.change(op.EnableScheduleDocument, { id });
    await tickAt('2026-06-16T09:00Z');
    expect(await readSchedule(app, { id })).toMatchObject({
      nextRunAt: '2026-06-17T02:00:00.000Z',
      operationRuns: [],
      concerns: [],
    });
  });

  test('deleting one skips its waiting run', async () => {
    const { id } = await addSchedule(tenant);
    const started = await app.owner.change(op.RunScheduleNowDocument, { id });
    expect(await app.owner.change(op.DeleteScheduleDocument, { id })).toMatchObject({
      deletedBackupScheduleId: id,
    });
    expect(await finished(app, started)).toMatchObject({
      outcome: 'SKIPPED',
      reason: { internalCode: 'schedule_deleted' },
    });
  });

  test('applying one updates a namesake, and is all or nothing', async () => {
    const { id } = await addSchedule(tenant, { timeOfDay: '04:00' });
    const [bare, other] = [await workspace.addTenant('Bare'), await workspace.addTenant('Other')];
    const namesake = await addSchedule(other);
    const foreign = await (await TestWorkspace.create(app)).addTenant();

    expect(
      await app.owner.errorCodes(op.ApplyScheduleDocument, {
        id,
        tenantIds: [bare.id, foreign.id],
      }),
    ).toEqual(['NOT_FOUND']);
    const listed = await app.owner.run(op.SchedulesOfTenantDocument, { id: bare.id });
    expect(listed.tenant!.backupSchedules!.nodes).toEqual([]);

    const { backupSchedules } = await app.owner.change(op.ApplyScheduleDocument, {
      id,
      tenantIds: [bare.id, other.id, bare.id],
    });
    const nextRunAt = '2026-06-16T04:00:00.000Z';
    expect(backupSchedules).toMatchObject([{ nextRunAt }, { id: namesake.id, nextRunAt }]);
  });

  test('an operator runs a schedule but does not change it, and a guest does not see it', async () => {
    const { id } = await addSchedule(tenant);
    const [operator, guest] = [await workspace.member('OPERATOR'), await workspace.member('GUEST')];
    expect(await operator.errorCodes(op.DisableScheduleDocument, { id })).toEqual(['FORBIDDEN']);
    expect(await guest.errorCodes(op.ScheduleWithRunsDocument, { id })).toEqual(['FORBIDDEN']);

    const first = await operator.change(op.RunScheduleNowDocument, { id });
    expect(await operator.change(op.RunScheduleNowDocument, { id })).toEqual(first);
    await app.settle();
    expect(await historyOf({ id })).toEqual(['SUCCEEDED']);
    expect(await operator.errorCodes(op.RetryScheduleDocument, { id })).toEqual(['INVALID_STATE']);
  });
});

describe('a slot', () => {
  test('runs once, even a little late, and is audited', async () => {
    const schedule = await addSchedule(tenant);
    for (const time of ['01:59:59', '02:15', '02:15']) await tickAt(`2026-06-16T${time}Z`);

    expect(await readSchedule(app, schedule)).toMatchObject({
      nextRunAt: '2026-06-17T02:00:00.000Z',
      lastRunStatus: 'SUCCEEDED',
      operationRuns: [
        {
          type: 'SCHEDULED_BACKUP',
          scheduledFor: '2026-06-16T02:00:00.000Z',
          backupSchedule: { id: schedule.id },
          backupSet: { policyTypes: ONE_TYPE },
        },
      ],
    });
    expect(await auditSummaries(app, workspace.id, 'backup_schedule.run_started')).toHaveLength(1);
  });

  test('that was missed is recorded and not made up for', async () => {
    const schedule = await addSchedule(tenant);
    await tickAt('2026-06-19T02:05Z');
    expect(await historyOf(schedule)).toEqual([
      '06-16T02:00 SKIPPED schedule_slot_missed',
      '06-19T02:00 SUCCEEDED',
    ]);
  });

  test('is skipped while the previous run has not ended', async () => {
    const schedule = await addSchedule(tenant);
    await dispatchAt('2026-06-16T02:00Z');
    await dispatchAt('2026-06-17T02:00Z');
    await tickAt('2026-06-17T02:01Z');
    expect(await historyOf(schedule)).toEqual([
      '06-16T02:00 SUCCEEDED',
      '06-17T02:00 SKIPPED schedule_overlap',
    ]);
    expect(await readSchedule(app, schedule)).toMatchObject({ lastRunStatus: 'SUCCEEDED' });
  });

  test('cannot be given a second run, by a dispatcher or past it', async () => {
    const schedule = await addSchedule(tenant);
    await tickAt('2026-06-16T02:00Z');
    await overwrite(schedule, { nextRunAt: app.clock.now() });
    await app.tick();
    expect(await historyOf(schedule)).toEqual(['06-16T02:00 SUCCEEDED']);

    const other = await tenant.backUp(ONE_TYPE);
    const duplicate = app.services.db.query(
      `INSERT INTO schedule_runs (operation_run_id, workspace_id, tenant_id, backup_schedule_id, scheduled_for, created_at)
       SELECT $1, workspace_id, tenant_id, backup_schedule_id, scheduled_for, now() FROM schedule_runs`,
      [databaseId(other.id)],
    );
    await expect(duplicate).rejects.toThrow('schedule_runs_one_per_slot');
  });

  test('is not dispatched in an archived tenant or workspace', async () => {
    const elsewhere = await TestWorkspace.create(app);
    const schedules = [await addSchedule(tenant), await addSchedule(await elsewhere.addTenant())];
    await app.owner.change(op.ArchiveTenantDocument, { tenantId: tenant.id });
    await app.owner.change(op.ArchiveWorkspaceDocument, { workspaceId: elsewhere.id });
    await tickAt('2026-06-16T02:00Z');
    expect(await Promise.all(schedules.map(historyOf))).toEqual([[], []]);
  });

  test('is not held up by a schedule that cannot be dispatched', async () => {
    await overwrite(await addSchedule(tenant), { timezone: 'Europe/Atlantis' });
    const sound = await addSchedule(tenant);
    await tickAt('2026-06-16T02:00Z');
    expect(await historyOf(sound)).toEqual(['06-16T02:00 SUCCEEDED']);
  });

  test.each([
    [[...ONE_TYPE, 'retired'], 'PARTIALLY_SUCCEEDED', { policyTypes: ONE_TYPE }],
    [['retired'], 'SKIPPED', null],
  ])('of a schedule for %j ends %s', async (policyTypes, outcome, backupSet) => {
    const schedule = await addSchedule(tenant);
    await overwrite(schedule, { policyTypes });
    await tickAt('2026-06-16T02:00Z');
    expect((await readSchedule(app, schedule)).operationRuns).toMatchObject([
      { outcome, backupSet, reason: { internalCode: 'unknown_policy_type' } },
    ]);
  });
});

test("a schedule's history comes in pages", async () => {
  const { id } = await addSchedule(tenant);
  for (const day of [16, 17, 18]) await dispatchAt(`2026-06-${day}T02:00Z`);
  const page = async (after?: string | null) =>
    (await app.owner.run(op.ScheduleRunPageDocument, { id, after })).backupSchedule!.operationRuns;
  expect(await page((await page()).pageInfo.endCursor)).toMatchObject({
    totalCount: 3,
    nodes: [{ scheduledFor: '2026-06-16T02:00:00.000Z' }],
  });
});

describe('after a good night', () => {
  let schedule: { id: string };
  beforeEach(async () => {
    schedule = await addSchedule(tenant);
    await tickAt('2026-06-16T02:00Z');
  });

  const failWith = (status: number) =>
    tenant.microsoft.faults.add({ match: /configurationPolicies/, status });
  const runNow = (client: ApiClient) =>
    client.change(op.RunScheduleNowDocument, { id: schedule.id });
  const unreadOf = async (client: ApiClient) =>
    (await client.run(op.ViewerNotificationsDocument, {})).viewer.unreadNotificationCount;

  test('a run that is being retried asks for follow-up until it succeeds, and notifies nobody', async () => {
    const unread = await unreadOf(app.owner);
    failWith(503);
    await tickAt('2026-06-17T02:00Z');
    expect(await readSchedule(app, schedule)).toMatchObject({
      lastRunStatus: 'SUCCEEDED',
      concerns: ['LAST_RUN_UNSUCCESSFUL'],
    });
    expect(await tenant.health()).toMatchObject({ primaryReason: 'schedule_follow_up' });

    tenant.microsoft.faults.clear();
    await tickAt('2026-06-17T02:01Z');
    expect(await historyOf(schedule)).toEqual(['06-16T02:00 SUCCEEDED', '06-17T02:00 SUCCEEDED']);
    expect(await tenant.health()).toMatchObject({ primaryReason: 'no_full_backup' });
    expect(await unreadOf(app.owner)).toBe(unread);
  });

  test.each([
    [429, '02:21', 'FAILED'],
    [403, '02:00', 'BLOCKED'],
  ])('a run that keeps meeting %d ends at %s as %s', async (status, time, lastRunStatus) => {
    failWith(status);
    for (const tick of ['02:00', '02:01', '02:06', '02:21']) await tickAt(`2026-06-17T${tick}Z`);
    expect(await readSchedule(app, schedule)).toMatchObject({
      lastRunAt: `2026-06-17T${time}:00.000Z`,
      lastRunStatus,
    });
  });

  test('a run that no worker takes up makes the schedule overdue', async () => {
    await dispatchAt('2026-06-17T02:00Z');
    app.clock.set('2026-06-17T02:30Z');
    expect(await readSchedule(app, schedule)).toMatchObject({ concerns: [] });
    app.clock.set('2026-06-17T02:31Z');
    expect(await readSchedule(app, schedule)).toMatchObject({ concerns: ['OVERDUE'] });
  });

  test('each person who joins a scheduled run, queued or running, is notified once', async () => {
    const [first, second] = [await workspace.member('OPERATOR'), await workspace.member('MANAGER')];
    await dispatchAt('2026-06-17T02:00Z');
    for (const client of [first, first, second]) await runNow(client);
    await app.settle();

    const read = holdNextRead(tenant.microsoft);
    const night = tickAt('2026-06-18T02:00Z');
    await read.reached;
    await runNow(first).finally(read.release);
    await night;

    expect(await historyOf(schedule)).toHaveLength(3);
    expect([await unreadOf(first), await unreadOf(second)]).toEqual([2, 1]);
  });
});

// Each row has the slot before a clock change and the two after it, in UTC.
test.each([
  ['Europe/Berlin', '02:30', ['03-28T01:30', '03-30T00:30', '03-31T00:30']],
  ['Europe/Berlin', '02:30', ['10-24T00:30', '10-25T00:30', '10-26T01:30']],
  ['America/New_York', '02:30', ['03-07T07:30', '03-09T06:30', '03-10T06:30']],
  ['America/New_York', '01:30', ['10-31T05:30', '11-01T05:30', '11-02T06:30']],
  ['Australia/Lord_Howe', '02:15', ['10-02T15:45', '10-04T15:15', '10-05T15:15']],
  ['Australia/Lord_Howe', '01:45', ['04-03T14:45', '04-04T14:45', '04-05T15:15']],
])('in %s, %s runs at %j', async (timezone, timeOfDay, slots) => {
  app.clock.set(`2026-${slots[0].slice(0, 5)}T00:00Z`);
  const schedule = await addSchedule(tenant, { timezone, timeOfDay });
  for (const slot of slots) await tickAt(`2026-${slot}Z`);
  expect(await historyOf(schedule)).toEqual(slots.map((slot) => `${slot} SUCCEEDED`));
});
