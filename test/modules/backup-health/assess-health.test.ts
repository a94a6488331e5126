import 'reflect-metadata';
import { assessHealth } from '../../../src/modules/backup-health/assess-health';
import { summariseSchedules } from '../../../src/modules/backup-health/summarise-schedules';
import { basisOf } from '../../../src/modules/backups';
import { OperationRunOutcome } from '../../../src/modules/operations';
import { assessSchedule, ScheduleConcern } from '../../../src/modules/schedules/assess-schedule';
import { HOUR, MINUTE, shift } from '../../../src/platform/clock';

const now = new Date('2026-06-15T12:00Z');
const { OVERDUE, LAST_RUN_UNSUCCESSFUL, NEVER_SUCCESSFUL } = ScheduleConcern;

function set(hoursOld: number, facts: object = {}) {
  const reading = { policyTypes: ['a', 'b', 'empty'], unreadCoverage: [], unreadableFileCount: 0 };
  const items = { itemCount: 3, itemCountsByType: { a: 1, b: 2 } };
  const completedAt = shift(now, -hoursOld * HOUR);
  return {
    id: `set ${hoursOld}`,
    source: 'LIVE',
    isFull: true,
    completedAt,
    ...reading,
    ...items,
    ...facts,
  };
}

const narrow = (hoursOld: number, policyTypes: string[], source = 'LIVE') =>
  set(hoursOld, {
    source,
    isFull: false,
    policyTypes,
    itemCount: 1,
    itemCountsByType: { [policyTypes[0]]: 1 },
  });

const lackingB = (hoursOld: number, status = 'failed') =>
  set(hoursOld, { policyTypes: ['a', 'empty'], unreadCoverage: [{ type: 'b', status }] });

function schedule(facts: object = {}) {
  return {
    id: 'schedule',
    concerns: [],
    isUnderWay: false,
    nextRunAt: null,
    policyTypes: null,
    ...facts,
  };
}

function healthOf(sets, facts: object = {}) {
  const basis = basisOf(sets).map((part) => ({ ...part, groups: [] }));
  const place = { workspaceId: 'workspace', tenantId: 'tenant', isConnected: true };
  return assessHealth({
    ...place,
    basis,
    losses: [],
    schedules: [],
    freshnessHours: 24,
    now,
    ...facts,
  } as never);
}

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
  const unreadableFileCount = degraded ? 1 : 0;
  const health = healthOf(age ? [set(age / HOUR, { unreadableFileCount })] : [], {
    schedules: [schedule({ concerns: atFault ? [OVERDUE] : [] })],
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

test.each([
  [
    'a narrow backup leaves the rest stale',
    [set(60), narrow(1, ['a'])],
    true,
    'latest_backup_stale',
  ],
  ['so does an import', [set(60), narrow(1, ['a', 'b'], 'IMPORT')], true, 'latest_backup_stale'],
  [
    'narrow backups of every type refresh all',
    [set(60), narrow(2, ['a']), narrow(1, ['b', 'empty'])],
    true,
    null,
  ],
  [
    'a narrow backup mends no other type',
    [lackingB(2), narrow(1, ['a'])],
    true,
    'latest_backup_degraded',
  ],
  ['it mends its own', [lackingB(2), narrow(1, ['b'])], true, null],
  ['a skipped type does not age', [lackingB(60, 'skipped'), narrow(1, ['a', 'empty'])], true, null],
  [
    'nothing from before a full backup counts',
    [narrow(90, ['c']), lackingB(60), set(1)],
    true,
    null,
  ],
  ['narrow backups alone earn no claim', [narrow(1, ['a'])], true, 'no_full_backup'],
  [
    'nor does an import into a connected tenant',
    [narrow(1, ['a'], 'IMPORT')],
    true,
    'no_full_backup',
  ],
  [
    'an import replaces the last where that is all',
    [narrow(60, ['a'], 'IMPORT'), narrow(1, ['b'], 'IMPORT')],
    false,
    null,
  ],
  [
    'without a connection an empty type need not be refreshed',
    [set(60), narrow(1, ['a', 'b'], 'IMPORT')],
    false,
    null,
  ],
  [
    'but one with policies must',
    [set(60), narrow(1, ['a'], 'IMPORT')],
    false,
    'latest_backup_stale',
  ],
])('%s', (_, sets, isConnected, reason) => {
  expect(healthOf(sets, { isConnected }).primaryReason).toBe(reason);
});

test('each type is counted once, from its latest reading', () => {
  expect(healthOf([set(2), narrow(1, ['b'])]).qualitySummary!.totalItems).toBe(2);
});

test.each([
  [25.9, { nextRunAt: shift(now, 2 * HOUR) }, true],
  [25.9, { isUnderWay: true }, true],
  [26, { isUnderWay: true }, false],
  [25, { nextRunAt: shift(now, 2 * HOUR + 1) }, false],
  [25, { isUnderWay: true, policyTypes: ['a'] }, false],
  [25, { nextRunAt: shift(now, -HOUR), concerns: [OVERDUE] }, false],
])('a backup %s hours old with a schedule %j awaits it: %s', (hours, facts, isAwaitingSchedule) => {
  expect(healthOf([set(hours)], { schedules: [schedule(facts)] })).toMatchObject({
    posture: 'STALE',
    healthyClaimAllowed: false,
    isAwaitingSchedule,
  });
});

test('a backup that awaits its schedule does not hide that it is degraded', () => {
  const { problems } = healthOf([lackingB(25)], { schedules: [schedule({ isUnderWay: true })] });
  expect(problems.map(({ reason }) => reason)).toEqual([
    'latest_backup_stale',
    'latest_backup_degraded',
  ]);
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
