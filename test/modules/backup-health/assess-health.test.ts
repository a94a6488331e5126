import 'reflect-metadata';
import { assessHealth } from '../../../src/modules/backup-health/assess-health';
import { summariseSchedules } from '../../../src/modules/backup-health/summarise-schedules';
import { summariseSet } from '../../../src/modules/backups/quality/summarise-set';
import { OperationRunOutcome } from '../../../src/modules/operations';
import { assessSchedule, ScheduleConcern } from '../../../src/modules/schedules/assess-schedule';
import { HOUR, MINUTE, shift } from '../../../src/platform/clock';

const now = new Date('2026-06-15T12:00Z');
const { OVERDUE, LAST_RUN_UNSUCCESSFUL, NEVER_SUCCESSFUL } = ScheduleConcern;

test.each([
  // age, degraded, schedule at fault
  [null, false, false, 'ABSENT', 'no_backup_basis', 'DANGER'],
  [null, false, true, 'ABSENT', 'no_backup_basis', 'DANGER'],
  [24 * HOUR + 1, false, false, 'STALE', 'latest_backup_stale', 'WARNING'],
  [25 * HOUR, true, true, 'STALE', 'latest_backup_stale', 'WARNING'],
  [HOUR, true, false, 'DEGRADED', 'latest_backup_degraded', 'WARNING'],
  [HOUR, true, true, 'DEGRADED', 'latest_backup_degraded', 'WARNING'],
  [HOUR, false, true, 'HEALTHY', 'schedule_follow_up', 'WARNING'],
  [24 * HOUR, false, false, 'HEALTHY', null, 'SUCCESS'],
])('%s ms old, degraded %s, follow-up %s: %s', (age, degraded, atFault, posture, reason, tone) => {
  const quality = summariseSet(
    { itemCount: 1, unreadCoverage: [], unreadableFileCount: degraded ? 1 : 0 },
    [],
  );
  const health = assessHealth({
    workspaceId: 'workspace',
    tenantId: 'tenant',
    basis: age
      ? { set: { id: 'set', completedAt: shift(now, -age), policyTypes: [] }, quality }
      : null,
    schedules: [{ id: 'schedule', concerns: atFault ? [OVERDUE] : [] }],
    freshnessHours: 24,
    now,
  });
  expect(health).toMatchObject({
    posture,
    primaryReason: reason,
    tone,
    healthyClaimAllowed: reason === null,
    positiveClaimBoundary: expect.stringContaining('does not show that a restore'),
    freshnessEvaluation: {
      isFresh: ['DEGRADED', 'HEALTHY'].includes(posture),
      cutoffAt: shift(now, -24 * HOUR),
    },
    scheduleFollowUp: { needsFollowUp: atFault },
  });
});

const ago = (minutes: number) => shift(now, -minutes * MINUTE);
const working = {
  isEnabled: true,
  nextRunAt: ago(-60),
  firstDueAt: ago(9000),
  lastSucceededAt: ago(60),
};

test.each([
  ['working', {}, 'SUCCEEDED', []],
  ['late within the grace period', { nextRunAt: ago(30) }, 'SUCCEEDED', []],
  ['later', { nextRunAt: ago(31) }, 'SUCCEEDED', [OVERDUE]],
  ['partly successful', {}, 'PARTIALLY_SUCCEEDED', [LAST_RUN_UNSUCCESSFUL]],
  ['skipped', {}, 'SKIPPED', [LAST_RUN_UNSUCCESSFUL]],
  ['new', { lastSucceededAt: null, firstDueAt: ago(30) }, null, []],
  ['without result', { lastSucceededAt: null }, null, [NEVER_SUCCESSFUL]],
  [
    'always failing',
    { lastSucceededAt: null },
    'FAILED',
    [LAST_RUN_UNSUCCESSFUL, NEVER_SUCCESSFUL],
  ],
  ['disabled', { isEnabled: false, lastSucceededAt: null }, 'FAILED', []],
] as const)('the concerns of a schedule that is %s', (_name, changes, outcome, concerns) => {
  const lastOutcome = outcome && OperationRunOutcome[outcome];
  const schedule = { ...working, ...changes };
  expect(assessSchedule({ schedule, activeRun: null, lastOutcome, graceMinutes: 30, now })).toEqual(
    concerns,
  );
});

test('with several schedules at fault, all are counted and none is singled out', () => {
  const schedules = [[OVERDUE], [], [OVERDUE, NEVER_SUCCESSFUL]].map((concerns, index) => ({
    id: `${index}`,
    concerns,
  }));
  expect(summariseSchedules(schedules)).toEqual({
    hasEnabledSchedules: true,
    enabledScheduleCount: 3,
    overdueScheduleCount: 2,
    failedRecentRunCount: 0,
    neverSuccessfulCount: 1,
    needsFollowUp: true,
    primaryScheduleId: null,
    summaryMessage: '2 schedules are overdue. 1 schedule has never succeeded.',
  });
});
