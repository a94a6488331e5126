import { FLAGGED } from '../../src/modules/backups';
import { degradationsOf } from '../../src/modules/policies';
import { HOUR } from '../../src/platform/clock';
import * as op from '../generated/operations';
import { useApp } from '../support/app';
import { addSchedule, ONE_TYPE } from '../support/schedules';
import { TestWorkspace, type TestTenant } from '../support/workspace';

const app = useApp();
let workspace: TestWorkspace;
let tenant: TestTenant;

beforeEach(async () => {
  app.clock.set('2026-06-15T12:00Z');
  workspace = await TestWorkspace.create(app);
  tenant = await workspace.addConnectedTenant();
});

async function backUpDegraded() {
  tenant.microsoft.faults.add({ match: /deviceCompliancePolicies/, status: 403 });
  return (await tenant.backUp([...ONE_TYPE, 'deviceCompliancePolicies'])).backupSet!;
}

async function followUp() {
  const data = await app.owner.run(op.ScheduleFollowUpDocument, { id: tenant.id });
  return data.tenant!.backupHealth.scheduleFollowUp;
}

test('a schedule is no evidence of a backup', async () => {
  await addSchedule(tenant);
  expect(await tenant.health()).toMatchObject({
    posture: 'ABSENT',
    primaryReason: 'no_backup_basis',
    healthyClaimAllowed: false,
    primaryActionTarget: { kind: 'BACKUP_SETS_INDEX' },
  });
});

test('the latest set governs until it is archived', async () => {
  const good = (await tenant.backUp(ONE_TYPE)).backupSet!;
  app.clock.advance(HOUR);
  const weak = await backUpDegraded();
  expect(await tenant.health()).toMatchObject({
    posture: 'DEGRADED',
    latestRelevantBackupSetId: weak.id,
    primaryActionTarget: { kind: 'BACKUP_SET_VIEW' },
  });

  await app.owner.change(op.ArchiveBackupSetDocument, { backupSetId: weak.id });
  expect(await tenant.health()).toMatchObject({
    posture: 'HEALTHY',
    latestRelevantBackupSetId: good.id,
  });
  await app.owner.change(op.ArchiveBackupSetDocument, { backupSetId: good.id });
  expect(await tenant.health()).toMatchObject({ posture: 'ABSENT' });
});

test('stale outranks degraded without hiding it, and a guest sees it but cannot open it', async () => {
  await backUpDegraded();
  app.clock.advance(25 * HOUR);
  expect(await tenant.health(await workspace.member('GUEST'))).toMatchObject({
    posture: 'STALE',
    supportingMessage: expect.stringMatching(/25 hours old.*1 unread policy type/),
    primaryActionTarget: { disabled: true, url: null, helperText: expect.stringMatching(/READER/) },
    dashboardSignal: { tone: 'WARNING', actionDisabled: true },
  });
});

test('a schedule that nobody dispatches withholds the healthy claim until it succeeds', async () => {
  await tenant.backUp();
  const { id } = await addSchedule(tenant);
  app.clock.set('2026-06-16T02:30Z');
  expect(await tenant.health()).toMatchObject({ primaryReason: null, healthyClaimAllowed: true });

  app.clock.set('2026-06-16T02:31Z');
  expect(await tenant.health()).toMatchObject({
    posture: 'HEALTHY',
    primaryReason: 'schedule_follow_up',
    healthyClaimAllowed: false,
    primaryActionTarget: { kind: 'BACKUP_SCHEDULES_INDEX', disabled: false },
    dashboardSignal: { tone: 'WARNING', badge: 'Backups' },
  });
  expect(await tenant.health(await workspace.member('GUEST'))).toMatchObject({
    primaryReason: 'schedule_follow_up',
    primaryActionTarget: { disabled: true },
  });
  expect(await followUp()).toMatchObject({
    overdueScheduleCount: 1,
    failedRecentRunCount: 0,
    neverSuccessfulCount: 1,
    primaryScheduleId: id,
  });

  await app.tick();
  await app.owner.change(op.UpdateScheduleDocument, {
    input: { backupScheduleId: id, timeOfDay: '04:00' },
  });
  expect(await followUp()).toMatchObject({
    overdueScheduleCount: 0,
    failedRecentRunCount: 1,
    neverSuccessfulCount: 1,
  });

  await app.owner.change(op.RetryScheduleDocument, { id });
  await app.settle();
  expect(await followUp()).toMatchObject({ enabledScheduleCount: 1, needsFollowUp: false });
  expect(await tenant.health()).toMatchObject({ healthyClaimAllowed: true });
});

test('the health of 50 tenants takes as many statements as that of 2', async () => {
  const { id } = await addSchedule(tenant);
  await tenant.backUp(ONE_TYPE);
  const statementsAfterAdding = async (count: number) => {
    const added = await Promise.all(Array.from({ length: count }, () => workspace.addTenant()));
    await app.owner.change(op.ApplyScheduleDocument, { id, tenantIds: added.map((it) => it.id) });
    for (const other of added.slice(0, 3)) {
      await other.connect();
      await other.backUp(ONE_TYPE);
    }
    return app.statementsOf(() =>
      app.owner.run(op.HealthOfAllTenantsDocument, { id: workspace.id }),
    );
  };

  const forTwo = await statementsAfterAdding(1);
  const forFifty = await statementsAfterAdding(48);

  expect(forTwo.join()).toContain('schedule_runs');
  expect(forFifty).toHaveLength(forTwo.length);
});

test('the index of flagged items holds exactly those that are degraded', async () => {
  const rows = await app.services.db.query(
    `SELECT content_complete AS "contentComplete",
       assignments_fetch_failed AS "assignmentsFetchFailed",
       has_orphaned_assignments AS "hasOrphanedAssignments",
       has_integrity_warning AS "hasIntegrityWarning",
       (${FLAGGED}) AS flagged
     FROM unnest(ARRAY[true, false, NULL]) content_complete,
       unnest(ARRAY[true, false]) assignments_fetch_failed,
       unnest(ARRAY[true, false]) has_orphaned_assignments,
       unnest(ARRAY[true, false]) has_integrity_warning`,
  );
  expect(rows).toHaveLength(24);
  expect(rows.filter((row) => row.flagged !== degradationsOf(row).length > 0)).toEqual([]);
});
